package dev.lodestone.demo.plants;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.jme3.asset.AssetManager;
import com.jme3.asset.DesktopAssetManager;
import com.jme3.scene.Geometry;
import com.jme3.scene.Node;
import com.jme3.scene.VertexBuffer.Type;
import com.jme3.texture.Image;
import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.util.List;
import org.junit.jupiter.api.Test;

class PlantsTest {
    private final AssetManager assets = new DesktopAssetManager(true);

    @Test
    void aTreeHasFiveThousandTrianglesInTwoMaterials() {
        for (Node tree : List.of(Plants.conifer(assets, 1), Plants.broadleaf(assets, 1))) {
            assertThat(tree.getTriangleCount()).isBetween(5_000, 7_000);
            assertThat(part(tree, "bark").getMaterial().getParam("AlphaDiscardThreshold"))
                    .isNull();
            assertThat(part(tree, "leaves").getMaterial().getParam("AlphaDiscardThreshold"))
                    .isNotNull();
        }
    }

    @Test
    void theSeedDecidesTheShape() {
        assertThat(leafPositions(1)).isEqualTo(leafPositions(1)).isNotEqualTo(leafPositions(2));
    }

    @Test
    void leavesCoverAsMuchInTheirMipmaps() {
        for (Image image : List.of(
                PlantTextures.needles().getImage(), PlantTextures.leaves().getImage())) {
            for (int level = 1; level <= 5; level++) {
                assertThat(coverage(image, level)).isCloseTo(coverage(image, 0), within(0.04));
            }
        }
    }

    private static double coverage(Image image, int level) {
        ByteBuffer bytes = image.getData(0);
        int start = 0;
        for (int finer = 0; finer < level; finer++) {
            start += image.getMipMapSizes()[finer];
        }
        int covered = 0;
        for (int at = 3; at < image.getMipMapSizes()[level]; at += 4) {
            covered += Byte.toUnsignedInt(bytes.get(start + at)) > 127 ? 4 : 0;
        }
        return (double) covered / image.getMipMapSizes()[level];
    }

    private Buffer leafPositions(long seed) {
        return part(Plants.broadleaf(assets, seed), "leaves")
                .getMesh()
                .getBuffer(Type.Position)
                .getDataReadOnly();
    }

    private static Geometry part(Node tree, String name) {
        return (Geometry) tree.getChild(name);
    }
}
