package dev.lodestone.crowd;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.material.MatParamOverride;
import com.jme3.math.ColorRGBA;
import com.jme3.math.Quaternion;
import com.jme3.math.Vector3f;
import com.jme3.scene.Geometry;
import com.jme3.scene.Node;
import com.jme3.scene.shape.Box;
import com.jme3.shader.VarType;
import com.sun.management.ThreadMXBean;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.PixelCheck;
import dev.lodestone.testing.PixelReport;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Shapes;
import dev.lodestone.testing.View;
import java.lang.management.ManagementFactory;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Copies of a solid model, most of them near enough to be meshes. */
class CrowdMeshesTest {
    /** A lump that is baked, and a mirrored box that is too simple for that, in a model that is itself scaled. */
    private static final Node MODEL = new Node("model");

    static {
        MODEL.attachChild(Scenes.geometry("lump", Shapes.bumpySphere(3).mesh()).move(0, 1, 0));
        Geometry box = Scenes.geometry("box", new Box(0.3f, 0.5f, 0.8f));
        box.setMaterial(Scenes.lighting(ColorRGBA.Orange));
        MODEL.attachChild(box.move(1.5f, 0.5f, 0).rotate(0.3f, 0.2f, 0).scale(-1, 1, 1));
        MODEL.scale(1.5f);
    }

    @Test
    void theyLookAsClonesDoUnderAnyTransformAndOverrideAndInShadows() {
        try (ForestScene scene = new ForestScene(MODEL, 200, 120)) {
            Random random = new Random(1);
            scene.control.addAll(25, i -> Placement.at(7 * (i % 5 - 2), 3, 7 * (i / 5 - 2))
                    .withRotation(new Quaternion().fromAngles(random.nextFloat(7), random.nextFloat(7), 0))
                    .withScale(random.nextFloat(0.6f, 1.4f)));
            scene.node.move(500, 0, 0).rotate(0, 1, 0).scale(2);
            scene.node.addMatParamOverride(new MatParamOverride(VarType.Vector4, "Ambient", ColorRGBA.Green));
            scene.addGround(100).move(500, 0, 0);
            scene.look(new Vector3f(500, 0, 0), 70, 30).addShadows(512, 1);
            Picture full = scene.fullDetail();

            assertThat(scene.picture().mismatchShare(full)).isLessThan(0.015);
            assertThat(scene.control.getStats().drawnTriangles())
                    .isLessThan(scene.control.getStats().sourceTriangles() / 2);
            assertThat(scene.control.getStats().drawCalls()).isLessThan(13);
            assertThat(scene.control.getStats().notes()).isEmpty();
            scene.stage.view().makeParallel(70);
            assertThat(scene.picture().mismatchShare(scene.fullDetail())).isLessThan(0.015);
            // The shadow map is fitted to the bounds of its casters, which clones have tighter.
            scene.stage.view().viewPort().clearProcessors();
            scene.control.setPixelError(0);
            assertThat(scene.picture().mismatchShare(scene.fullDetail())).isLessThan(0.001);
            assertThat(scene.control.getStats().drawnTriangles()).isEqualTo(25L * MODEL.getTriangleCount());
        }
    }

    @Test
    void eachIsWithinThePixelErrorHoweverItIsScaled() {
        try (ForestScene scene = new ForestScene(MODEL.getChild("lump"), 240, 160)) {
            scene.control.addAll(12, i -> Placement.at(5 * (i % 3 - 1), 0, -7 * (i / 3))
                    .withYaw(i)
                    .withScale(new Vector3f(1 + i % 2, 0.5f + i % 3, 1)));
            scene.look(Vector3f.ZERO, 14, 25).picture();

            // The probe makes room for as many triangles as the scene graph has.
            Node unseen = scene.clones();
            unseen.setCullHint(Node.CullHint.Always);
            scene.stage.root().attachChild(unseen);

            PixelReport report = new PixelCheck(scene.clones()).measure(scene.stage.view(), 1);

            assertThat(report.largestError()).isBetween(0.3, 1 + PixelReport.RASTER_ALLOWANCE);
        }
    }

    @Test
    void aCopyOutOfViewIsNotDrawnAndStillCastsItsShadow() {
        try (ForestScene scene = new ForestScene(MODEL, 100, 60)) {
            scene.addGround(100);
            scene.look(Vector3f.ZERO, 20, 60).addShadows(512, 1);
            scene.control.add(Placement.at(0, -30, 0));
            double unshadowed = scene.sums(scene.picture()).blue();
            long triangles = scene.control.getStats().drawnTriangles();

            scene.control.add(Placement.at(scene.sun.getDirection().mult(-40)).withScale(2));

            assertThat(scene.sums(scene.picture()).blue()).isLessThan(0.95 * unshadowed);
            assertThat(scene.control.getStats().drawnTriangles()).isEqualTo(triangles);
            assertThat(scene.picture().mismatchShare(scene.fullDetail())).isLessThan(0.005);
        }
    }

    @Test
    void theImpostorsOfSolidAndMirroredPartsHaveTheirColoursAndFollowAMirroredNode() {
        try (ForestScene scene = new ForestScene(MODEL, 160, 100)) {
            scene.node.scale(1, 1, -1);
            scene.plant(400, 150).look(Vector3f.ZERO, 200, 30);

            scene.againstFullDetail().assertWithin(0.025, 0.025);
            assertThat(scene.control.getStats().path()).isEqualTo("impostors");
        }
    }

    @Test
    void anEditShowsInTheNextFrameAndATintOnlyOnItsCopy() {
        try (ForestScene scene = new ForestScene(MODEL, 100, 60)) {
            int id = scene.control.add(Placement.at(-4, 0, 0));
            scene.control.add(Placement.at(4, 0, 0));
            Picture before = scene.look(Vector3f.ZERO, 20, 10).picture();

            scene.control.set(id, scene.control.get(id).withTint(new ColorRGBA(1, 0, 1, 1)));
            ForestScene.Sums tinted = scene.sums(scene.stage.view().picture()).over(scene.sums(before));
            scene.control.move(id, new Vector3f(0, 0, 500));
            ForestScene.Sums moved = scene.sums(scene.stage.view().picture()).over(scene.sums(before));

            assertThat(tinted.red()).isEqualTo(1);
            assertThat(tinted.green()).isBetween(0.45, 0.65);
            assertThat(moved.pixels()).isBetween(0.45, 0.65);
        }
    }

    @Test
    void eachViewportHasItsOwnDetailAndAtRestNothingIsUploadedOrAllocated() {
        try (ForestScene scene = new ForestScene(MODEL, 100, 60)) {
            scene.plant(3000, 400).look(Vector3f.ZERO, 60, 10);
            Picture alone = scene.picture();
            View far = scene.stage.addView(100, 60);
            far.lookAt(scene.node, 2);

            assertThat(scene.picture().differingPixels(alone)).isZero();
            assertThat(scene.control.getStats().path()).isEqualTo("impostors");
            assertThat(far.lastPicture().drawnPixels()).isGreaterThan(100);

            long uploaded = GlContext.get().uploadedBytes();
            long with = leastAllocatedByAFrame(scene);
            assertThat(GlContext.get().uploadedBytes()).isEqualTo(uploaded);
            GlContext.get().restart();
            assertThat(scene.picture().differingPixels(alone)).isZero();
            scene.stage.show(MODEL.clone());
            assertThat(with).isLessThanOrEqualTo(leastAllocatedByAFrame(scene));
        }
    }

    private static long leastAllocatedByAFrame(ForestScene scene) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Runnable frame = scene.stage::frame;
        return LongStream.range(0, 10)
                .map(unused -> {
                    long before = threads.getCurrentThreadAllocatedBytes();
                    GlContext.get().withoutDrawing(frame);
                    return threads.getCurrentThreadAllocatedBytes() - before;
                })
                .min()
                .orElseThrow();
    }
}
