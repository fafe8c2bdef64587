package dev.lodestone.drawing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import com.jme3.material.MatParamOverride;
import com.jme3.material.RenderState.FaceCullMode;
import com.jme3.math.FastMath;
import com.jme3.math.Quaternion;
import com.jme3.renderer.queue.RenderQueue.ShadowMode;
import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.shader.VarType;
import dev.lodestone.patch.PatchSampler;
import dev.lodestone.testing.ModelFiles;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.PixelReport;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Shape;
import dev.lodestone.testing.Shapes;
import dev.lodestone.testing.SharedData;
import dev.lodestone.testing.Stage;
import dev.lodestone.testing.View;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Patches keep to the error and stay closed, whatever they are made from and however they are seen. */
class PatchErrorTest {
    @ParameterizedTest
    @CsvSource({"9, NAIVE", "17, SIMPLIFICATION_GUIDED", "33, INTERPOLATION_BASED"})
    void everyDegreeAndSamplerKeepsThePromises(int degree, PatchSampler sampler) {
        Geometry rock = Scenes.geometry("rock", PatchScene.ROCK);
        try (PatchScene scene = new PatchScene(rock, control -> {
            control.setTileDegree(degree);
            control.setSampler(sampler);
            control.setResidual(0.002f);
        })) {
            List<PixelReport> reports = new ArrayList<>();
            for (float radii : LodScene.NEAR_TO_FAR) {
                reports.add(scene.from(radii).assertWithinError());
                assertThat(scene.openEdges())
                        .as("open edges from %s radii", radii)
                        .isZero();
                assertThat(scene.stats.drawCalls()).isBetween(1, 7);
            }

            LodScene.assertFewFlips(reports);
            assertThat(scene.stats.drawnDegree()).as("the degree far away").isEqualTo(2);
            assertThat(scene.view.submittedTriangles()).isLessThan(60);
        }
    }

    @Test
    void closeByTheErrorIsTheReportedResidualAndTilesAreFull() {
        Shape shape = Shapes.rock(180);
        Geometry rock = Scenes.geometry("rock", shape.mesh());
        try (PatchScene scene = new PatchScene(rock, control -> control.setResidual(0.003f))) {
            scene.control.setPixelError(0.01f);
            scene.from(2);
            scene.view.makeParallel(1);
            scene.stage.frameUntil(scene.control::isSettled);

            double lengthOfError =
                    scene.measure().largestError() / scene.view.camera().getHeight();

            assertThat(scene.stats.residualError())
                    .isLessThanOrEqualTo(0.0031f * shape.boundingSphere().getRadius());
            assertThat(lengthOfError).isBetween(scene.stats.residualError() * 0.88, scene.stats.residualError() * 1.04);
            assertThat(scene.stats.drawnDegree()).isEqualTo(scene.control.getTileDegree());
            assertThat(scene.openEdges()).isZero();
            assertThat(scene.stats.geometryBytes()).isLessThan(2L * shape.triangleCount() / 3);
        }
    }

    static Stream<Arguments> awkwardShapes() {
        Shape ball = Shapes.bumpySphere(5);
        Shape fingers = Shapes.cube(48).moved(p -> {
            float finger = p.z > 0.99f ? Math.max(0, FastMath.sin(9 * p.x) * FastMath.sin(9 * p.y)) : 0;
            return p.addLocal(0.3f * finger * finger, 0, 1.5f * FastMath.sqrt(finger));
        });
        return Stream.of(
                argumentSet(
                        "a thin, wavy sheet",
                        ball.moved(p -> p.setZ(0.004f * p.z + 0.2f * FastMath.sin(5 * p.x))),
                        495),
                argumentSet("leaning fingers, close together", fingers, 515),
                argumentSet("one shell just inside another", ball.plus(ball.moved(p -> p.multLocal(0.99f))), 380),
                argumentSet("an open sheet with holes", Shapes.hills(90, 90).keeping(face -> face % 977 > 2), 117),
                argumentSet("a box with sharp edges", Shapes.cube(30), 190));
    }

    @ParameterizedTest
    @MethodSource("awkwardShapes")
    void whatIsNoElevationOfCoarseFacesKeepsFinerOnes(Shape shape, int mostTriangles) {
        try (PatchScene scene = new PatchScene(shape.mesh())) {
            for (float radii : new float[] {1.5f, 4, 16}) {
                scene.from(radii).assertWithinError();
            }

            assertThat(scene.view.submittedTriangles()).isLessThan(mostTriangles);
        }
    }

    @Test
    void holdsUnderAMovedTurnedAndUnevenlyScaledParent() {
        Node parent = new Node("parent");
        parent.attachChild(Scenes.geometry("rock", PatchScene.ROCK));
        parent.setLocalTranslation(900, -300, 50);
        parent.setLocalRotation(new Quaternion().fromAngles(0.4f, 2, 1));
        parent.setLocalScale(30, 10, 20);
        try (PatchScene scene = new PatchScene(parent, control -> control.setResidual(0.002f))) {
            scene.from(2).assertWithinError();
            scene.from(8).assertWithinError();
            assertThat(scene.openEdges()).isZero();
        }
    }

    @Test
    void aParallelCameraGetsTheSameTrianglesFromAnyDistance() {
        try (PatchScene scene = PatchScene.ofTiledRock(control -> {})) {
            Set<Integer> counts = new HashSet<>();
            for (float radii : new float[] {5, 50}) {
                scene.from(radii).view.makeParallel(6);
                scene.control.setPixelError(0.01f);
                scene.stage.frame();
                scene.control.setPixelError(1);
                scene.stage.frameUntil(scene.control::isSettled);
                counts.add(scene.assertWithinError().submittedTriangles());
            }

            assertThat(counts).hasSize(1);
        }
    }

    @Test
    void twoViewportsEachGetTheirOwnFrontWithoutThrashing() {
        try (PatchScene scene = PatchScene.ofTiledRock(control -> {})) {
            View far = scene.stage.addView(640, 360);
            far.lookAt(scene.model, 30);
            scene.from(1.5f).assertWithinError();
            scene.stage.frame();
            long changes = scene.stats.splits() + scene.stats.merges();

            assertThat(far.submittedTriangles()).isLessThan(scene.view.submittedTriangles() / 10);
            assertThat(scene.stats.splits() + scene.stats.merges()).isEqualTo(changes);
        }
    }

    @Test
    void cullingByConesAndFrustumSavesTrianglesAndChangesNoPixel() {
        try (PatchScene scene = PatchScene.ofTiledRock(control -> {})) {
            // A caster keeps its far side as fine as its near one, so all three pictures are of one front.
            scene.model.setShadowMode(ShadowMode.Cast);
            Picture culled = scene.from(1.1f).view.picture();
            long fewest = scene.view.submittedTriangles();
            ((Geometry) scene.model).getMaterial().getAdditionalRenderState().setFaceCullMode(FaceCullMode.Off);
            long inFrustum = scene.view.submittedTriangles();
            scene.model.setCullHint(Spatial.CullHint.Never);

            assertThat(scene.view.picture().differingPixels(culled)).isLessThan(10);
            assertThat(fewest).isLessThan(inFrustum * 2 / 3);
            assertThat(inFrustum).isLessThan(scene.view.submittedTriangles() * 99 / 100);
        }
    }

    @Test
    void orientationCoarsensTheFarSideAndWithASilhouetteWeightTheNearOne() {
        try (PatchScene scene = PatchScene.ofTiledRock(control -> {})) {
            int hiddenBack = scene.from(3).stats.frontFaces();
            scene.model.setShadowMode(ShadowMode.Cast);
            int whole = scene.from(3).stats.frontFaces();
            scene.model.addMatParamOverride(new MatParamOverride(VarType.Float, "LodSilhouetteWeight", 1f));

            assertThat(hiddenBack).isLessThan(whole);
            assertThat(scene.from(3).stats.frontFaces()).isLessThan(whole * 9 / 10);
            assertThat(scene.openEdges()).isZero();
        }
    }

    /** The counts are those of meshoptimizer's best case at 1280 by 720, from the benchmark. */
    @ParameterizedTest
    @EnabledIf("dev.lodestone.testing.SharedData#isPresent")
    @CsvSource({
        "armadillo.obj, 86482 43240 10810 2702 674, 1.02",
        "lucy.ply, 49982 24988 6246 1560 390, 1.79",
        "pig.stl, 16848 8424 4211 1050 524, 1.12"
    })
    void realScansStayCloseToTheBestChain(String name, String chain, double mostRatio) throws IOException {
        Mesh mesh = ModelFiles.readScan(SharedData.scan(name));
        try (PatchScene scene = new PatchScene(new Stage(), Scenes.geometry(name, mesh), control -> {})) {
            double logRatio = 0;
            for (int view = 0; view < LodScene.NEAR_TO_FAR.length; view++) {
                scene.view.lookAt(Shape.of(mesh).boundingSphere(), LodScene.NEAR_TO_FAR[view]);
                scene.stage.frameUntil(scene.control::isSettled);
                double triangles = scene.assertWithinError().submittedTriangles();
                logRatio += Math.log(triangles / Integer.parseInt(chain.split(" ")[view]));
            }

            assertThat(Math.exp(logRatio / LodScene.NEAR_TO_FAR.length)).isLessThan(mostRatio);
        }
    }
}
