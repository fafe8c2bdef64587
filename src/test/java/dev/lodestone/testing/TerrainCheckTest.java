package dev.lodestone.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.jme3.math.Vector3f;
import com.jme3.scene.Geometry;
import dev.lodestone.height.HeightField;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Proves the terrain check on meshes that were damaged on purpose. */
class TerrainCheckTest {
    private static final HeightField FIELD = Fields.mountains(60, 41).withCellSize(2, 1.5f);
    private static final Shape FULL = Shape.of(Fields.mesh(FIELD));

    private final Stage stage = new Stage(480, 360);

    @AfterEach
    void close() {
        stage.close();
    }

    @Test
    void fullDetailIsFaultlessUnderAnyTransform() {
        Geometry ground = Scenes.geometry("ground", FULL.mesh());
        ground.move(7, -3, 5).rotate(0.2f, 1, 0.1f).scale(1.2f, 2, 0.7f);

        TerrainCheck check = measure(ground);

        assertThat(check.drawnPixels()).isGreaterThan(50_000);
        assertThat(check.pixelError()).isLessThan(0.02);
        assertThat(check.sampleError()).isLessThan(0.02);
        assertThat(check.missingSamples()).isZero();
        assertThat(check.cornersOutside()).isZero();
        assertThat(check.openEdges()).isZero();
        assertThat(check.crackPixels()).isZero();
    }

    @Test
    void measuresAKnownLift() {
        Geometry ground = Scenes.geometry(
                "ground", FULL.moved(p -> p.addLocal(0, 0.5f, 0)).mesh());
        measure(ground);
        stage.view().makeParallel(90);

        TerrainCheck check = TerrainCheck.of(stage.view(), FIELD, ground.getWorldTransform());

        assertThat(check.pixelError()).isCloseTo(2, within(0.02));
        assertThat(check.sampleError()).isCloseTo(2, within(0.02));
        assertThat(TerrainCheck.pixelErrorOfAnyTerrain(stage.view(), FIELD)).isCloseTo(2, within(0.02));
    }

    @Test
    void findsOneMissingTriangle() {
        int middle = 2 * (20 * 59 + 30);

        TerrainCheck check = measure(FULL.keeping(triangle -> triangle != middle));

        assertThat(check.openEdges()).isEqualTo(3);
        assertThat(check.crackPixels()).isPositive();
    }

    @Test
    void findsATearTooThinToSee() {
        Shape west = FULL.keeping(triangle -> FULL.centre(triangle).x < 1);
        Shape east = FULL.keeping(triangle -> FULL.centre(triangle).x > 1);

        TerrainCheck check = measure(west.plus(east.moved(p -> p.addLocal(0, 1e-4f, 0))));

        assertThat(check.pixelError()).isLessThan(0.02);
        assertThat(check.openEdges()).isPositive();
    }

    @Test
    void findsGroundThatIsMissingOrTooWide() {
        assertThat(measure(FULL.keeping(t -> FULL.centre(t).x < 10)).missingSamples())
                .isPositive();
        assertThat(measure(FULL.moved(p -> p.multLocal(1.01f, 1, 1))).cornersOutside())
                .isPositive();
    }

    private TerrainCheck measure(Shape drawn) {
        return measure(Scenes.geometry("ground", drawn.mesh()));
    }

    private TerrainCheck measure(Geometry ground) {
        stage.show(ground);
        TerrainViews.look(stage.view().camera(), FIELD, new Vector3f(10, 50, 40), Vector3f.ZERO);
        return TerrainCheck.of(stage.view(), FIELD, ground.getWorldTransform());
    }
}
