package dev.lodestone.drawing.terrain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.jme3.export.binary.BinaryExporter;
import com.jme3.math.ColorRGBA;
import com.jme3.math.Vector2f;
import com.jme3.math.Vector3f;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import dev.lodestone.height.HeightField;
import dev.lodestone.internal.access.TerrainAccess;
import dev.lodestone.internal.terrain.field.GroundSnapshot;
import dev.lodestone.internal.terrain.field.LiveHeights;
import dev.lodestone.internal.terrain.field.SampleRegion;
import dev.lodestone.terrain.NssControl;
import dev.lodestone.terrain.TerrainControl;
import dev.lodestone.testing.Fields;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.Scenes;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Edits are drawn whole in every frame, cost what they touch, and belong to one terrain. */
class TerrainEditsTest {
    private static final HeightField HILLS = Fields.mountains(200, 141);

    static void dig(TerrainControl control, int x, int z, int radius, float depth) {
        int side = 2 * radius + 1;
        float[] bowl = new float[side * side];
        for (int i = 0; i < bowl.length; i++) {
            int row = i / side;
            bowl[i] = -depth * (float) Math.max(0, 1 - Math.hypot(i % side - radius, row - radius) / (radius + 0.5));
        }
        control.adjustSamples(x - radius, z - radius, side, side, bowl);
    }

    @ParameterizedTest
    @EnumSource
    void noFrameCracksWhileEditsRainOnAMovingView(Setup setup) {
        Random random = new Random(7);
        try (ControlledScene<TerrainControl> scene = setup.scene(HILLS)) {
            scene.fromAbove();
            // The corners of the coarsest triangles, the cut edges, and then anywhere.
            int[][] places = {{128, 128}, {0, 0}, {199, 140}, {199, 64}, {64, 140}, {128, 64}};
            for (int frame = 0; frame < 12; frame++) {
                int[] at = frame < places.length ? places[frame] : new int[] {random.nextInt(200), random.nextInt(141)};
                dig(scene.control, at[0], at[1], random.nextInt(6), 60 * random.nextFloat() - 30);
                scene.view
                        .camera()
                        .setLocation(scene.view.camera().getLocation().mult(0.95f));

                assertThat(scene.check().openEdges()).isZero();
            }

            scene.fromAbove().assertFaithful();
            scene.from(0).assertFaithful();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void subdividedAndDetailedMeshesFollowEdits(int subdivisions) {
        try (NssScene scene = new NssScene(HILLS)) {
            scene.control.setSubdivisions(subdivisions);
            scene.control.setDetailLevels(2);
            scene.control.setDetailAmplitude(0);
            scene.fromAbove();

            dig(scene.control, 101, 67, 0, -25);
            dig(scene.control, 196, 33, 4, 12);

            scene.settle().assertFaithful();
        }
    }

    @ParameterizedTest
    @EnumSource
    void aCraterIsLitAsIfItHadAlwaysBeenThere(Setup setup) {
        try (ControlledScene<TerrainControl> scene = setup.scene(HILLS)) {
            Vector3f crater = Fields.point(HILLS, 63, 64);
            Vector3f eye = crater.add(3, 14, 9);
            scene.control.setPixelError(0.1f);
            // The default material takes its normals from the samples on the GPU. White shows them best.
            for (String colour : List.of("LowColor", "HighColor", "RockColor", "SnowColor")) {
                scene.control.getMaterial().setColor(colour, ColorRGBA.White);
            }
            Picture before = scene.from(eye, crater).view.picture();

            dig(scene.control, 63, 64, 4, 4);

            HeightField edited = scene.field();
            HeightField fresh = HeightField.of(Fields.heights(edited), edited.width(), edited.depth(), 1);
            try (ControlledScene<TerrainControl> reference = setup.scene(fresh)) {
                reference.control.setPixelError(0.1f);
                reference.control.setMaterial(scene.control.getMaterial());
                Picture expected = reference.from(eye, crater).view.picture();
                assertThat(before.mismatchShare(expected)).isGreaterThan(0.01);
                assertThat(scene.settle().view.picture().mismatchShare(expected))
                        .isLessThan(0.001);

                GlContext.get().restart();
                assertThat(scene.settle().view.picture().mismatchShare(expected))
                        .isLessThan(0.001);

                scene.control.setMaterial(Scenes.lighting(ColorRGBA.White));
                reference.control.setMaterial(Scenes.lighting(ColorRGBA.White));
                assertThat(scene.settle()
                                .view
                                .picture()
                                .mismatchShare(reference.settle().view.picture()))
                        .isLessThan(0.003);
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"CABTT", "NSS"})
    void aCraterSendsLittleToTheGpuAndShowsInTheNextFrame(Setup setup) {
        HeightField field = Fields.mountains(513, 513);
        try (ControlledScene<TerrainControl> scene = setup.scene(field)) {
            Vector3f crater = Fields.point(field, 301, 203);
            Picture before = scene.from(crater.add(0, 30, 20), crater).view.picture();
            long whole = scene.stats.builds();

            dig(scene.control, 301, 203, 4, 3);

            assertThat(scene.control.isSettled()).isFalse();
            assertThat(scene.view.picture().mismatchShare(before)).isGreaterThan(0.005);
            scene.settle().assertFaithful();
            assertThat(scene.stats.builds() - whole).isLessThan(whole / 4);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aSpikeOnAPlainIsDrawnFromAboveItsTipAndLeavesNoTrianglesBehind(Setup setup) {
        try (ControlledScene<TerrainControl> scene = setup.scene(Fields.of(257, 257, (x, z) -> 0))) {
            long plain =
                    scene.from(new Vector3f(0, 200, 200), Vector3f.ZERO).stats.drawnTriangles();

            scene.control.setHeight(new Vector2f(41, -33), 200);

            Vector3f tip = new Vector3f(41, 200, -33);
            scene.from(tip.add(0, -10, 4), tip.add(0, -10, 0));
            assertThat(scene.view.picture().drawnPixels()).isPositive();
            scene.from(tip.add(3, 5, 4), tip).assertFaithful();

            scene.control.setHeight(new Vector2f(41, -33), 0);

            assertThat(scene.from(new Vector3f(0, 200, 200), Vector3f.ZERO)
                            .stats
                            .drawnTriangles())
                    .isEqualTo(plain);
            assertThat(scene.field().maxHeight()).isZero();
        }
    }

    @ParameterizedTest
    @EnumSource
    void anEditOfEverythingAndOneBeforeTheFirstFrameAreDrawn(Setup setup) {
        Node node = setup.node(HILLS);
        dig(node.getControl(TerrainControl.class), 90, 70, 9, -30);
        try (ControlledScene<TerrainControl> scene = Setup.show(node)) {
            scene.fromAbove().assertFaithful();

            scene.control.setSamples(0, 0, 200, 141, Fields.heights(Fields.mountains(141, 200)));

            assertThat(scene.check().openEdges()).isZero();
            scene.fromAbove().assertFaithful();
        }
    }

    @ParameterizedTest
    @EnumSource
    void clonesAndSavedCopiesKeepTheirOwnEdits(Setup setup) {
        try (ControlledScene<TerrainControl> scene = setup.scene(HILLS)) {
            dig(scene.control, 100, 70, 6, 9);
            Picture picture = scene.fromAbove().view.picture();
            float[] heights = scene.control.getHeightMap();

            for (Spatial copy :
                    List.of(scene.terrain.clone(), BinaryExporter.saveAndLoad(GlContext.assets(), scene.terrain))) {
                try (ControlledScene<TerrainControl> other = Setup.show(copy)) {
                    assertThat(other.control.getHeightMap()).isEqualTo(heights);
                    copy.move(30, 4, 0);
                    dig(other.control, 103, 72, 8, -70);
                    other.fromAbove().assertFaithful();
                }
            }

            assertThat(scene.control.getHeightMap()).isEqualTo(heights);
            assertThat(scene.settle().view.picture().differingPixels(picture)).isZero();
            assertThat(scene.terrain.getWorldBound().contains(new Vector3f(0, 60, 0)))
                    .isFalse();
        }
    }

    @Test
    void aBadEditIsRefusedWhole() {
        NssControl control = new NssControl(HILLS);

        assertThatIllegalArgumentException()
                .isThrownBy(() -> control.setSamples(0, 0, 2, 1, new float[] {5, Float.NaN}))
                .withMessageContaining("height 1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> control.adjustSamples(0, 0, 2, 2, new float[3]))
                .withMessageContaining("3 heights");
        control.setSamples(Integer.MAX_VALUE, -5, 2, 1, new float[] {1, 2});

        assertThat(control.getHeightField()).isSameAs(HILLS);
    }

    @Test
    void aFieldThatWasHandedOutStaysAsItWasAndScalesWithItsEdits() {
        NssControl control = new NssControl(HILLS);
        float[] raised = new float[4];
        Arrays.fill(raised, 500);
        control.setSamples(63, 63, 2, 2, raised);
        HeightField first = control.getHeightField();

        control.setSamples(63, 63, 1, 1, new float[] {-7});

        assertThat(first.sample(63, 63)).isEqualTo(500);
        assertThat(control.getHeightField().minHeight()).isEqualTo(-7);
        HeightField scaled = first.withVerticalScale(-2, 1);
        assertThat(scaled.sample(64, 64)).isEqualTo(-999);
        assertThat(scaled.sample(5, 5)).isEqualTo(HILLS.sample(5, 5) * -2 + 1);
        assertThat(scaled.minHeight()).isEqualTo(-999);
    }

    @Test
    void physicsLearnsWhichSamplesChanged() {
        NssControl control = new NssControl(HILLS);
        LiveHeights live = TerrainAccess.heightsOf(control);
        GroundSnapshot before = live.ground();

        control.setSamples(10, 20, 2, 1, new float[] {99, 99});

        assertThat(live.ground().changesSince(before)).containsExactly(new SampleRegion(10, 20, 11, 20));
        assertThat(before.height(10, 20)).isEqualTo(HILLS.sample(10, 20));
        assertThat(live.ground()).isSameAs(live.ground());
        assertThat(TerrainAccess.heightsOf(control)).isSameAs(live);
        control.setHeightField(HILLS);
        assertThat(TerrainAccess.heightsOf(control)).isNotSameAs(live);
    }
}
