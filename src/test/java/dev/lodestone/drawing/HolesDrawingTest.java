package dev.lodestone.drawing;

import static dev.lodestone.drawing.HoleScene.HEIGHT;
import static dev.lodestone.drawing.HoleScene.MASK;
import static dev.lodestone.drawing.HoleScene.WIDTH;
import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.material.Material;
import com.jme3.material.Materials;
import com.jme3.math.ColorRGBA;
import com.jme3.math.Vector3f;
import com.jme3.scene.Geometry;
import com.jme3.terrain.geomipmap.TerrainQuad;
import dev.lodestone.DebugView;
import dev.lodestone.height.HeightField;
import dev.lodestone.height.HeightFields;
import dev.lodestone.height.WorldFile;
import dev.lodestone.terrain.NssControl;
import dev.lodestone.testing.Controls;
import dev.lodestone.testing.Fields;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.Length;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.Scenes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Holes in the picture, against a plain mesh that lacks the same cells. */
class HolesDrawingTest {
    private static final String OWN = "dev/lodestone/drawing/";
    private static final HeightField HOLED = HoleScene.hills().withHoles(MASK);

    @ParameterizedTest
    @EnumSource(names = {"CABTT", "NSS"})
    void outlinesAreExactInEveryKindOfMaterial(Controls kind) {
        List<String> definitions = new ArrayList<>(List.of(Props.everyKindOfDefinition()));
        definitions.add("MatDefs/Lodestone/Terrain.j3md");
        definitions.add("Common/MatDefs/Terrain/TerrainLighting.j3md");
        // The last takes seconds to link in a software rasteriser, and is left to a long run.
        definitions.add("Common/MatDefs/Terrain/PBRTerrain.j3md");
        // The splice is the same for both controls, so each takes every other definition in a brief run.
        for (int i = Length.of(kind.ordinal() % 2, 0); i < definitions.size() - Length.of(1, 0); i += Length.of(2, 1)) {
            try (HoleScene scene = new HoleScene(kind, HOLED)) {
                scene.wear(Props.material(definitions.get(i)));
                scene.assertSameCoverage(definitions.get(i));
                assertThat(scene.control.getStats().notes()).isEmpty();
            }
        }
    }

    @Test
    void aMaterialWithItsOwnGeometryStageHasThemToo() {
        try (HoleScene scene = new HoleScene(Controls.NSS, HOLED)) {
            scene.wear(Props.material(OWN + "OwnGeometryStage.j3md"));
            scene.terrain.scale(1.1f, 2, 0.8f).rotate(0.1f, 0.5f, 0);
            scene.rebuildReference();
            scene.assertSameCoverage("in perspective");

            scene.both(side -> side.view().makeParallel(50));
            scene.both(side -> side.view().camera().setViewPort(0.2f, 0.9f, 0.1f, 1));
            scene.assertSameCoverage("parallel, in a part of the window");
            assertThat(scene.control.getStats().notes()).isEmpty();
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"CABTT", "NSS"})
    void aMaterialThatCannotBeCutIsStillDrawnAndNamed(Controls kind) {
        try (HoleScene scene = new HoleScene(kind, HOLED);
                Warnings warnings = new Warnings()) {
            scene.wear(Props.material(OWN + "Uncuttable.j3md"));

            assertThat(scene.settled().drawnPixels())
                    .isGreaterThan(scene.plain.view().picture().drawnPixels());
            assertThat(scene.control.getStats().notes())
                    .singleElement()
                    .asString()
                    .contains("holes closed", "Uncuttable");
            assertThat(warnings.messages()).hasSize(1);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"CABTT", "NSS"})
    void sunlightFallsThroughAndNoShadowLiesInAHole(Controls kind) {
        try (HoleScene scene = new HoleScene(kind, HOLED)) {
            scene.wear(Scenes.lighting(ColorRGBA.White));
            scene.both(side -> {
                Geometry cellar = Scenes.geometry("cellar", Fields.mesh(Fields.of(2, 2, (x, z) -> -6)));
                side.root().attachChild(cellar.scale(90, 1, 90));
            });
            Picture unshadowed = scene.plain.view().picture();
            scene.both(side -> Props.addSunShadows(side, 1024));
            scene.control.setPixelError(0);

            Picture expected = scene.plain.view().picture();
            assertThat(expected.mismatchShare(unshadowed)).isGreaterThan(0.03);
            assertThat(scene.settled().mismatchShare(expected)).isLessThan(0.001);
            assertThat(expected.mismatchShare(scene.settled())).isLessThan(0.001);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"CABTT", "NSS"})
    void otherPassesAndViewsHaveThem(Controls kind) {
        try (HoleScene scene = new HoleScene(kind, HOLED)) {
            Material material = Scenes.lighting(ColorRGBA.White);
            material.setColor("GlowColor", ColorRGBA.Green);
            scene.wear(material);
            for (String technique : List.of("PreNormalPass", "Glow")) {
                scene.both(side -> side.renderManager().setForcedTechnique(technique));
                scene.assertSameCoverage(technique);
            }
            scene.both(side -> side.renderManager().setForcedTechnique(null));

            Material forced = Props.material(Materials.UNSHADED);
            scene.both(side -> side.renderManager().setForcedMaterial(forced));
            scene.assertSameCoverage("a forced material");
            for (DebugView view : List.of(DebugView.WIREFRAME, DebugView.ERROR)) {
                scene.control.setDebugView(view);
                scene.assertSameCoverage(view.name());
            }
            assertThat(scene.control.getStats().notes()).isEmpty();
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"CABTT", "NSS"})
    void editsShowInTheNextFrameAndRestoringLeavesNoCost(Controls kind) {
        try (HoleScene scene = new HoleScene(kind, HoleScene.hills())) {
            scene.wear(Props.material(Materials.UNSHADED));
            scene.control.setPixelError(0);
            Picture whole = scene.settled();
            long bytes = scene.control.getStats().gpuBytes();
            long builds = scene.control.getStats().builds();

            Random random = new Random(3);
            for (int round = 0; round < Length.of(12, 200); round++) {
                int x = random.nextInt(75) - 5;
                int z = random.nextInt(60) - 5;
                if (round % 3 < 2) {
                    scene.control.holes().cut(x, z, 1 + random.nextInt(36), 1 + random.nextInt(24));
                } else {
                    scene.control.holes().restoreCircle(new Vector3f(x - 35f, 0, z - 30f), 18);
                }
                scene.rebuildReference();
                Picture picture = scene.stage.view().picture();
                assertThat(HoleScene.coverageDifference(
                                picture, scene.plain.view().picture()))
                        .isLessThanOrEqualTo(8);
            }

            assertThat(scene.control.getStats().drawCalls()).isLessThanOrEqualTo(2);
            assertThat(scene.control.getStats().builds()).isEqualTo(builds);

            scene.control.holes().restoreAll();
            assertThat(scene.settled().differingPixels(whole)).isZero();
            assertThat(scene.control.getStats().drawCalls()).isEqualTo(1);
            assertThat(scene.control.getStats().gpuBytes()).isEqualTo(bytes);

            scene.control.holes().set(MASK);
            scene.stage.frame();
            scene.control.holes().cut(10, 20, 9, 9);
            Picture holed = scene.settled();
            GlContext.get().restart();
            assertThat(scene.settled().differingPixels(holed)).isZero();
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"CABTT", "NSS"})
    void aQuadHasThemUnderAnyTransform(Controls kind) {
        TerrainQuad quad = Fields.quad(Fields.mountains(129, 129));
        quad.setMaterial(Props.material(Materials.UNSHADED));
        quad.addControl(kind.create());
        quad.scale(0.7f, 0.3f, 0.5f).rotate(0, 2, 0.1f);
        try (HoleScene scene = new HoleScene(quad)) {
            scene.control.holes().set((x, z) -> MASK.isHole(x - 30, z - 30));
            scene.rebuildReference();
            scene.assertSameCoverage("quad");
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"CABTT", "NSS"})
    void aWorldHasThemFarFromItsOrigin(Controls kind, @TempDir Path folder) throws IOException {
        int first = 19_900;
        Path file = folder.resolve("strip.lwf");
        WorldFile.of(Fields.of(20_000, 54, (x, z) -> 0)).writeTo(file);
        HeightField near = Fields.of(100, 54, (x, z) -> 0).withHoles(MASK);
        try (HoleScene scene = new HoleScene(kind, near)) {
            scene.wear(Props.material(Materials.UNSHADED));
            scene.control.setHeightField(HeightFields.read(file));
            scene.control.holes().set(first, 0, 100, 54, (x, z) -> MASK.isHole(x - first, z));
            scene.terrain.move(50 - (20_000 / 2f), 0, 0);
            scene.from(new Vector3f(-10, 40, 6), new Vector3f(-10, 0, 3));

            assertThat(HoleScene.coverageDifference(
                            scene.settled(), scene.plain.view().picture()))
                    .isLessThanOrEqualTo(30);
            assertThat(scene.stage.view().picture().drawnPixels())
                    .isBetween(WIDTH * HEIGHT / 2L, WIDTH * HEIGHT * 9L / 10);
        }
    }

    /** A lid of the hole's own triangles stands for a cave mesh that was fitted to the rim at full detail. */
    @ParameterizedTest
    @EnumSource(names = {"CABTT", "NSS"})
    void aMeshFittedToTheRimLeavesNoGapWiderThanTheErrorInFlight(Controls kind) {
        HeightField field = Fields.mountains(257, 257).withHoles((x, z) -> Math.hypot(x - 128, z - 128) < 14);
        try (HoleScene scene = new HoleScene(kind, field)) {
            Material material = Props.material(Materials.UNSHADED);
            scene.wear(material);
            Geometry lid = Props.geometry(HoleScene.mesh(field, true), material);
            scene.stage.root().attachChild(lid);
            Vector3f middle = Fields.point(field, 128, 128);
            for (float away = 20; away < 200; away *= 1.15f) {
                scene.from(middle.add(0.1f * away, away, 0.5f * away), middle);
                Picture picture = scene.settled();
                // A gap under a pixel never covers a square of two pixels, and the terrain fills the middle.
                assertThat(IntStream.range(0, 120 * 80).filter(i -> isOpenSquare(picture, 60 + i % 120, 40 + i / 120)))
                        .as("from %s", away)
                        .isEmpty();
            }
            lid.removeFromParent();
            assertThat(isOpenSquare(scene.settled(), WIDTH / 2, HEIGHT / 2)).isTrue();
        }
    }

    @Test
    void aHoleStaysOpenDownToTheErrorAndThenClosesForGood() {
        for (int width : new int[] {1, 2, 3, 6, 8}) {
            // 17 apart, they lie in every way on the blocks of the quadtree.
            HeightField field = Fields.of(513, 513, (x, z) -> 0).withHoles((x, z) -> x % 17 < width && z % 17 < width);
            try (HoleScene scene = new HoleScene(Controls.CABTT, HoleScene.hills())) {
                scene.wear(Props.material(Materials.UNSHADED));
                scene.control.setHeightField(field);
                double share = (double) width * width / (17 * 17);

                assertThat(openShare(scene, width / 1.05f, 0.37f))
                        .as("%s cells", width)
                        .isGreaterThan(share / 6);
                for (float shift = 0; shift < 1; shift += 0.3f) {
                    assertThat(openShare(scene, width * (width == 1 ? 2.05f : 4f), shift * width))
                            .isZero();
                }
            }
        }
    }

    @Test
    void aSteadyFrameAllocatesNoMoreThanTwoPlainMeshes() {
        try (HoleScene scene = new HoleScene(Controls.CABTT, HOLED)) {
            scene.wear(Props.material(Materials.UNSHADED));
            scene.plain.root().attachChild(scene.reference.clone(false));
            scene.both(side -> side.view().lookAt(side.root(), 40));
            scene.settled();
            long[] with = new long[60];
            long[] without = new long[with.length];
            for (int frame = 0; frame < with.length; frame++) {
                with[frame] = SteadyFrameTest.bytesAllocatedByFrame(scene.stage, 40);
                without[frame] = SteadyFrameTest.bytesAllocatedByFrame(scene.plain, 40);
            }
            assertThat(SteadyFrameTest.median(with)).isLessThanOrEqualTo(SteadyFrameTest.median(without));
        }
    }

    @Test
    void proceduralDetailKeepsTheOutline() {
        try (HoleScene scene = new HoleScene(Controls.NSS, HOLED)) {
            scene.wear(Props.material(Materials.UNSHADED));
            NssControl control = (NssControl) scene.control;
            control.setDetailLevels(3);
            control.setDetailAmplitude(0.05f);
            control.setPixelError(0.2f);
            scene.from(new Vector3f(-4, 12, 8), new Vector3f(-4, 0, 7.9f));

            assertThat(scene.settled().mismatchShare(scene.plain.view().picture()))
                    .isZero();
        }
    }

    /** Of the ground seen from above, the share of pixels that show background. */
    private static double openShare(HoleScene scene, float cellsAPixel, float shift) {
        Vector3f target = new Vector3f(shift, 0, shift);
        scene.from(target.add(0, 100, 0), target);
        scene.stage.view().makeParallel(cellsAPixel * HEIGHT);
        Picture picture = scene.settled();
        int side = (int) Math.min(HEIGHT, 480 / cellsAPixel);
        return IntStream.range(0, side * side)
                        .filter(i -> picture.argb((WIDTH - side) / 2 + i % side, (HEIGHT - side) / 2 + i / side) == 0)
                        .count()
                / (double) (side * side);
    }

    private static boolean isOpenSquare(Picture picture, int x, int y) {
        return IntStream.range(0, 4).allMatch(i -> picture.argb(x + i % 2, y + i / 2) == 0);
    }
}
