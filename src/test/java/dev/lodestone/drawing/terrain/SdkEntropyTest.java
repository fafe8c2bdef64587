package dev.lodestone.drawing.terrain;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.material.Materials;
import com.jme3.terrain.geomipmap.TerrainQuad;
import dev.lodestone.terrain.TerrainControl;
import dev.lodestone.testing.Fields;
import dev.lodestone.testing.Picture;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The SDK's terrain editor has the quad work out entropies, which visits every child that is a patch. */
class SdkEntropyTest {
    @ParameterizedTest
    @CsvSource({"CABTT, 33", "NSS, 33", "CABTT, 17", "NSS, 17"})
    void generatingEntropiesChangesNothing(Setup setup, int patchSize) {
        TerrainQuad quad = new TerrainQuad("terrain", patchSize, 65, Fields.heights(Fields.mountains(65, 65)));
        quad.setMaterial(Grounds.material(Materials.UNSHADED));
        quad.addControl(setup.control());
        try (ControlledScene<TerrainControl> scene = Setup.show(quad)) {
            Picture before = scene.fromAbove().view.picture();

            quad.generateEntropy(null);

            assertThat(scene.settle().view.picture().differingPixels(before)).isZero();
        }
    }
}
