package dev.lodestone.drawing.terrain;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.scene.control.Control;
import com.jme3.terrain.geomipmap.TerrainQuad;
import dev.lodestone.height.HeightField;
import dev.lodestone.terrain.CabttControl;
import dev.lodestone.terrain.NssControl;
import dev.lodestone.testing.Fields;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Stage;
import dev.lodestone.testing.TerrainCheck;
import dev.lodestone.testing.TerrainViews;
import dev.lodestone.testing.WithoutLwjgl;
import java.net.URLClassLoader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Terrain on a machine that has less, or that loses what it had. */
class TerrainFallbackTest {
    @ParameterizedTest
    @ValueSource(classes = {CabttControl.class, NssControl.class})
    void withoutLwjgl3ItIsAsFaithful(Class<?> kind) throws Exception {
        HeightField field = Fields.mountains(257, 257);
        try (URLClassLoader loader = WithoutLwjgl.library();
                Stage stage = new Stage(TerrainScene.WIDTH, TerrainScene.HEIGHT)) {
            Control control =
                    (Control) loader.loadClass(kind.getName()).getConstructor().newInstance();
            TerrainQuad quad = Fields.quad(field);
            quad.setMaterial(Grounds.material(Grounds.TERRAIN_LIGHTING));
            quad.addControl(control);
            Scenes.light(stage.root());
            stage.show(quad);

            for (int number = 0; number < 2; number++) {
                TerrainViews.standard(stage.view().camera(), field, number);
                stage.frameUntil(() -> WithoutLwjgl.call(control, "isSettled").equals(true));

                TerrainCheck check =
                        TerrainScene.assertWhole(TerrainCheck.of(stage.view(), field, quad.getWorldTransform()));
                assertThat(check.sampleError()).isBetween(0.3, 1.0);
                assertThat(check.missingSamples()).isZero();
            }
            assertThat(WithoutLwjgl.call(control, "getStats").toString()).contains("LWJGL 3");
            quad.removeControl(control);
        }
    }

    @Test
    void aMorphingTerrainSurvivesAContextRestart() {
        try (NssScene scene = new NssScene()) {
            scene.control.setDetailLevels(2);
            Picture before = scene.from(2).view.picture();

            GlContext.get().restart();

            assertThat(NssScene.assertWhole(scene.check()).missingSamples()).isZero();
            assertThat(scene.settle().view.picture().differingPixels(before)).isZero();
        }
    }
}
