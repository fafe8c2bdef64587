package dev.lodestone.drawing.terrain;

import static dev.lodestone.drawing.terrain.EndlessScene.RIDGES;
import static dev.lodestone.drawing.terrain.EndlessScene.SWELL;
import static dev.lodestone.drawing.terrain.EndlessScene.nodeWith;
import static dev.lodestone.drawing.terrain.EndlessScene.tilesOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.jme3.bounding.BoundingBox;
import com.jme3.bounding.BoundingSphere;
import com.jme3.collision.Collidable;
import com.jme3.collision.CollisionResults;
import com.jme3.math.Quaternion;
import com.jme3.math.Ray;
import com.jme3.math.Vector3f;
import com.jme3.scene.Node;
import dev.lodestone.BakeState;
import dev.lodestone.height.HeightFunction;
import dev.lodestone.height.HeightTileLoader;
import dev.lodestone.internal.access.TerrainAccess;
import dev.lodestone.internal.terrain.field.GroundSnapshot;
import dev.lodestone.internal.terrain.field.LiveHeights;
import dev.lodestone.internal.terrain.field.SampleRegion;
import dev.lodestone.terrain.CabttControl;
import dev.lodestone.terrain.EndlessTerrainControl;
import dev.lodestone.testing.EndlessCheck;
import dev.lodestone.testing.Fields;
import java.io.IOException;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** Nothing here is ever drawn, so no ground has been loaded. */
class EndlessQueriesTest {
    @Test
    void answersAsAFiniteTerrainOfTheSameHeightsUnderAnyTransform() {
        CabttControl finite = new CabttControl(Fields.of(129, 129, (x, z) -> RIDGES.height(x - 64, z - 64)));
        EndlessTerrainControl endless = new EndlessTerrainControl(RIDGES);
        Node twin = new Node();
        twin.addControl(finite);
        Node land = nodeWith(endless);
        Random random = new Random(1);
        for (float tilt : new float[] {0, 0.1f}) {
            for (Node node : new Node[] {twin, land}) {
                node.setLocalTranslation(3, -20, 5);
                node.setLocalScale(2, 0.5f, -3);
                node.setLocalRotation(new Quaternion().fromAngles(tilt, 0.7f, 0));
            }
            for (int i = 0; i < 50; i++) {
                float x = random.nextFloat(-50, 50);
                float z = random.nextFloat(-50, 50);
                Vector3f on = new Vector3f(x, finite.getWorldHeight(x, z), z);
                Ray ray = new Ray(on.add(-20, 3, 5), new Vector3f(20, -3, -5).normalizeLocal());
                ray.setLimit(40);

                assertThat(endless.getWorldHeight(x, z)).isCloseTo(on.y, within(1e-4f));
                assertThat(endless.getWorldNormal(x, z, null).distance(finite.getWorldNormal(x, z, null)))
                        .isLessThan(1e-4f);
                for (Collidable other :
                        new Collidable[] {ray, new BoundingSphere(2, on), new BoundingBox(on, 3, 1, 2)}) {
                    CollisionResults expected = hits(twin, other);
                    assertThat(hits(land, other)).isNotEmpty().hasSize(expected.size());
                    assertThat(hits(land, other).getClosestCollision().getDistance())
                            .isCloseTo(expected.getClosestCollision().getDistance(), within(1e-4f));
                }
            }
        }
    }

    @Test
    void theFunctionGetsExactPlacesFarOut() {
        HeightFunction fine = (x, z) -> Math.sin(100 * x) + Math.cos(100 * z);
        EndlessTerrainControl control = new EndlessTerrainControl(fine);
        control.setCellSize(0.3f);

        assertThat((double) control.getWorldHeight(200_000.5f, -150_000.25f))
                .isCloseTo(
                        EndlessCheck.triangulated(fine::height, 0.3f).applyAsDouble(200_000.5, -150_000.25),
                        within(1e-6));
        assertThat(control.getWorldHeight(6e6f, 0)).isNaN();
    }

    @Test
    void aRayWithoutALimitGivesItsNearestCrossingAndOneIntoTheSkyEnds() {
        AtomicInteger calls = new AtomicInteger();
        Node land = nodeWith(new EndlessTerrainControl((x, z) -> {
            calls.incrementAndGet();
            return x % 30_000 == 0 && x != 0 ? 100 : 0;
        }));
        Ray level = new Ray(new Vector3f(5, 50, 0.5f), Vector3f.UNIT_X);

        assertThat(hits(land, level)).singleElement().matches(hit -> hit.getDistance() == 29_994.5f);
        level.setLimit(70_000);
        assertThat(hits(land, level)).hasSize(4);
        assertThat(hits(land, new Ray(new Vector3f(-7e6f, 9, 4), new Vector3f(0, -1, 0))))
                .hasSize(1);
        calls.set(0);
        assertThat(hits(land, new Ray(new Vector3f(0, 2, 0), new Vector3f(1, 0.3f, 0.4f).normalizeLocal())))
                .isEmpty();
        assertThat(calls.get()).isBetween(4096, 12_000);
    }

    @Test
    void voidsTakeTheHeightsAroundThem() {
        EndlessTerrainControl control = new EndlessTerrainControl(
                (x, z) -> x == 0 || Math.hypot(x - 256, z) < 12 || z > 5000 ? Double.NaN : 500 + 0.1 * x);

        for (int x = -3; x < 280; x++) {
            assertThat(control.getWorldHeight(x, 0)).isCloseTo(500 + 0.1f * x, within(1.3f));
        }
        assertThat(control.getWorldHeight(100, 5003)).isCloseTo(510, within(0.1f));
        assertThat(control.getWorldHeight(100, 50_000)).isZero();
        assertThat(control.getStats().notes()).singleElement().asString().contains("returned NaN at x = 0.0");
    }

    @Test
    void aTileThatIsMissingOrFailsIsMadeOfTheCoarserLevel() {
        HeightFunction ramp = (x, z) -> 0.5 * x - z;
        HeightTileLoader tiles = tilesOf(ramp, 16);
        AtomicInteger tries = new AtomicInteger();
        EndlessTerrainControl control = new EndlessTerrainControl(
                (level, column, row) -> {
                    if (level == 0 && column == 2 && tries.incrementAndGet() > 0) {
                        throw new IOException("disk full");
                    }
                    return (level < 3 && column < 0) || row > 100 ? null : tiles.load(level, column, row);
                },
                16,
                4);

        for (int x = -40; x < 60; x++) {
            assertThat(control.getWorldHeight(x, 7)).isEqualTo((float) ramp.height(x, 7));
        }
        assertThat(control.getWorldHeight(5, 1e5f)).isZero();
        assertThat(tries).hasValue(1);
        assertThat(control.getStats().notes()).singleElement().asString().contains("(2, 0) of level 0", "disk full");
    }

    @Test
    void tilesOfTheWrongSizeAndLevelsThatDisagreeAreNoted() {
        EndlessTerrainControl control = new EndlessTerrainControl((level, column, row) -> new float[100], 16, 1);
        assertThat(control.getWorldHeight(3, 3)).isZero();
        assertThat(control.getStats().notes()).singleElement().asString().contains("has 100 heights", "16 x 16");

        control.setLoader((level, column, row) -> tilesOf((x, z) -> level, 17).load(level, column, row), 16, 2);
        assertThat(control.getWorldHeight(3, 3)).isZero();
        assertThat(control.getStats().notes()).singleElement().asString().contains("has spikes", "every second");

        control.setLoader((level, column, row) -> level == 0 ? new float[256] : null, 16, 2);
        assertThat(control.getWorldHeight(3, 3)).isZero();
        assertThat(control.getStats().notes()).singleElement().asString().contains("has spikes", "fewer levels");
    }

    @Test
    void editsAndHolesAreSeenAtOnceAndBelongToOneControl() {
        EndlessTerrainControl control = new EndlessTerrainControl(SWELL);
        Node land = nodeWith(control);
        LiveHeights live = TerrainAccess.heightsOf(control);
        GroundSnapshot before = live.ground();
        control.setSamples(-1, -70, 1, 1, new float[] {7});
        EndlessTerrainControl clone = land.clone().getControl(EndlessTerrainControl.class);
        control.adjustSamples(-2, -70, 2, 1, new float[] {1, 2});
        control.holes().cutCircle(new Vector3f(-5000.5f, 0, 9000.5f), 1);

        assertThat(control.getWorldHeight(-2, -70)).isEqualTo((float) SWELL.height(-2, -70) + 1);
        assertThat(control.getWorldHeight(-1, -70)).isEqualTo(9);
        assertThat(clone.getWorldHeight(-1, -70)).isEqualTo(7);
        assertThat(before.height(-1, -70)).isEqualTo((float) SWELL.height(-1, -70));
        assertThat(control.holes().count()).isEqualTo(5);
        assertThat(control.holes().contains(-5001, 9000)).isTrue();
        assertThat(control.getWorldHeight(-5000.5f, 9000.5f)).isNaN();
        Ray down = new Ray(new Vector3f(-5000.5f, 99, 9000.5f), new Vector3f(0, -1, 0));
        assertThat(hits(land, down)).isEmpty();
        assertThat(hits((Node) clone.getSpatial(), down)).hasSize(1);
        assertThat(live.ground().changesSince(before))
                .hasSize(2)
                .contains(new SampleRegion(-2, -70, -1, -70))
                .anyMatch(region -> region.meets(-5001, 9000, -5001, 9000));

        control.setFunction((x, z) -> 1);
        assertThat(control.getWorldHeight(-1, -70)).isEqualTo(9);
        control.resetSamples(-1, -70, 1, 1);
        assertThat(control.getWorldHeight(-1, -70)).isOne();
        assertThat(control.getWorldHeight(-2, -70)).isEqualTo((float) SWELL.height(-2, -70) + 1);
    }

    @Test
    void refusesWhatMakesNoSenseAndSaysWhatItLacks() throws InterruptedException {
        EndlessTerrainControl control = new EndlessTerrainControl();
        Node land = nodeWith(control);

        assertThat(control.getStats().bakeState()).isEqualTo(BakeState.FAILED);
        assertThat(control.getStats().notes()).singleElement().asString().contains("setFunction");
        assertThat(control.getWorldHeight(0, 0)).isNaN();
        assertThatIllegalStateException().isThrownBy(() -> control.setSamples(0, 0, 1, 1, new float[1]));
        assertThatIllegalArgumentException().isThrownBy(() -> control.setCellSize(Float.NaN));
        assertThatIllegalArgumentException().isThrownBy(() -> control.setLoader(tilesOf(SWELL, 4), 4, 1));
        assertThatIllegalArgumentException().isThrownBy(() -> control.setLoader(tilesOf(SWELL, 16), 16, 0));

        control.setFunction(SWELL);
        control.awaitBake(progress -> {});
        assertThat(control.getStats().bakeState()).isEqualTo(BakeState.READY);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> control.setSamples(0, 0, 2, 1, new float[] {5, Float.NaN}));
        assertThat(control.getWorldHeight(0, 0)).isZero();
        assertThatThrownBy(() -> control.holes().set((x, z) -> true)).hasMessageContaining("rectangle");
        land.removeControl(control);
        assertThat(land.getChildren()).isEmpty();
    }

    private static CollisionResults hits(Node land, Collidable other) {
        CollisionResults results = new CollisionResults();
        land.collideWith(other, results);
        return results;
    }
}
