package dev.lodestone.drawing.terrain;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.collision.CollisionResults;
import com.jme3.export.binary.BinaryExporter;
import com.jme3.material.Materials;
import com.jme3.math.Ray;
import com.jme3.math.Vector2f;
import com.jme3.math.Vector3f;
import com.jme3.scene.Node;
import com.jme3.scene.VertexBuffer.Type;
import com.jme3.terrain.geomipmap.TerrainPatch;
import com.jme3.terrain.geomipmap.TerrainQuad;
import dev.lodestone.terrain.CabttControl;
import dev.lodestone.terrain.TerrainControl;
import dev.lodestone.testing.Fields;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.Picture;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A quad and the control that took it over hold the same heights, whichever is edited. */
class QuadEditsTest {
    private static final Vector2f SPOT = new Vector2f(20, -42);

    @ParameterizedTest
    @EnumSource(names = {"CABTT", "NSS"})
    void anEditOfTheQuadIsDrawnAndOneOfTheControlOutlastsIt(Setup setup) {
        TerrainQuad quad = quad(257);
        quad.addControl(setup.control());
        try (ControlledScene<TerrainControl> scene = Setup.show(quad)) {
            Picture before = scene.fromAbove().view.picture();

            quad.setHeight(SPOT, 120);

            assertThat(scene.settle().view.picture().differingPixels(before)).isPositive();
            scene.assertFaithful();
            quad.adjustHeight(SPOT, 5);
            scene.control.adjustHeight(SPOT, 1);
            assertThat(quad.getHeightmapHeight(SPOT)).isEqualTo(126);

            // On the corner of four patches.
            TerrainEditsTest.dig(scene.control, 128, 128, 6, -90);
            float[] heights = scene.control.getHeightMap();
            assertThat(quad.getHeightMap()).isEqualTo(heights);
            quad.removeControl(scene.control);
            TerrainQuad fresh = new TerrainQuad("fresh", Fields.PATCH_SIZE, 257, heights);
            fresh.setLocalTransform(quad.getLocalTransform());
            fresh.setMaterial(quad.getMaterial());
            assertThat(scene.view.picture().mismatchShare(scene.pictureOf(fresh)))
                    .isLessThan(0.001);
            CollisionResults results = new CollisionResults();
            quad.collideWith(new Ray(new Vector3f(3.3f, 300, 1.2f), new Vector3f(0, -1, 0)), results);
            assertThat(results.getClosestCollision().getGeometry()).isInstanceOf(TerrainPatch.class);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {129, 257})
    void clonesOfAQuadAreEditedAndSavedApart(int size) {
        TerrainQuad original = quad(size);
        original.addControl(new CabttControl());
        float before = original.getHeightmapHeight(SPOT);
        TerrainQuad edited = original.clone();
        TerrainQuad untouched = original.clone();

        edited.getControl(CabttControl.class).setHeight(SPOT, 99);
        original.setHeight(SPOT, -5);

        assertThat(heightOnceSaved(edited)).isEqualTo(99);
        assertThat(heightOnceSaved(original)).isEqualTo(-5);
        assertThat(heightOnceSaved(untouched)).isEqualTo(before);
        assertThat(untouched.getControl(CabttControl.class).getHeightmapHeight(SPOT))
                .isEqualTo(before);
    }

    @Test
    void aQuadThatIsEditedBeforeItsCloneIsFirstUsedKeepsThatEdit() {
        TerrainQuad original = quad(129);
        original.addControl(new CabttControl());
        TerrainQuad clone = original.clone();

        clone.setHeight(SPOT, 77);

        assertThat(clone.getControl(CabttControl.class).getHeightmapHeight(SPOT))
                .isEqualTo(77);
    }

    @Test
    void aTurnedQuadMakesNewNormalsOnlyNearAnEdit() {
        TerrainQuad quad = quad(257);
        quad.rotate(0, 0.4f, 0);
        quad.addControl(new CabttControl());
        quad.updateLogicalState(0);
        List<TerrainPatch> patches = new ArrayList<>();
        quad.getAllTerrainPatches(patches);
        patches.forEach(patch -> patch.getMesh().getBuffer(Type.Normal).clearUpdateNeeded());

        TerrainEditsTest.dig(quad.getControl(CabttControl.class), 30, 30, 3, 5);
        quad.updateLogicalState(0);

        assertThat(patches.stream()
                        .filter(patch -> patch.getMesh().getBuffer(Type.Normal).isUpdateNeeded())
                        .count())
                .isBetween(1L, 6L);
    }

    private static float heightOnceSaved(TerrainQuad quad) {
        TerrainQuad loaded = BinaryExporter.saveAndLoad(GlContext.assets(), quad);
        // The engine works out no world transform for what it has loaded until that is attached.
        new Node("root").attachChild(loaded);
        return loaded.getControl(CabttControl.class).getHeightmapHeight(SPOT);
    }

    private static TerrainQuad quad(int size) {
        TerrainQuad quad = Fields.quad(Fields.mountains(size, size));
        quad.setMaterial(Grounds.material(Materials.UNSHADED));
        quad.setLocalScale(2);
        return quad;
    }
}
