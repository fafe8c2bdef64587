package dev.lodestone.drawing.terrain;

import static dev.lodestone.drawing.terrain.Setup.CABTT;
import static dev.lodestone.drawing.terrain.Setup.NSS;
import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.light.DirectionalLight;
import com.jme3.material.Material;
import com.jme3.material.Materials;
import com.jme3.material.RenderState;
import com.jme3.math.ColorRGBA;
import com.jme3.math.Vector3f;
import com.jme3.renderer.queue.RenderQueue;
import com.jme3.scene.Geometry;
import com.jme3.scene.shape.Box;
import com.jme3.shadow.DirectionalLightShadowRenderer;
import com.sun.management.ThreadMXBean;
import dev.lodestone.height.HeightField;
import dev.lodestone.testing.Fields;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.TerrainCheck;
import dev.lodestone.testing.TerrainViews;
import dev.lodestone.testing.View;
import java.lang.management.ManagementFactory;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Seams in shadow maps, second views and blended materials, and what they cost. */
class NeighbourPassesTest {
    private static final HeightField WHOLE = Fields.mountains(129, 129);

    @Test
    void noLightFallsThroughASeam() {
        try (TiledScene scene = uneven()) {
            Geometry cellar = new Geometry("cellar", new Box(20, 0.1f, 20), unshaded(ColorRGBA.White));
            cellar.setShadowMode(RenderQueue.ShadowMode.Receive);
            scene.stage.root().attachChild(cellar.move(0, -10, 0));
            scene.tiles.forEach(tile -> tile.setMaterial(unshaded(ColorRGBA.Black)));
            scene.land.setShadowMode(RenderQueue.ShadowMode.Cast);
            DirectionalLightShadowRenderer shadows = new DirectionalLightShadowRenderer(GlContext.assets(), 512, 1);
            shadows.setLight(new DirectionalLight(new Vector3f(0.5f, -1, 0.5f).normalizeLocal()));
            shadows.setShadowIntensity(1);
            shadows.setShadowZExtend(90);
            scene.view.viewPort().addProcessor(shadows);
            scene.look(new Vector3f(15, -2, 30), new Vector3f(8, -10, 8));
            IntPredicate lit = argb -> (argb & 0xff) > 128;

            assertThat(count(scene.settle().view.picture(), lit)).isZero();
            scene.unjoin();
            assertThat(count(scene.settle().view.picture(), lit)).isGreaterThan(5);
        }
    }

    @Test
    void aBlendedMaterialIsSeldomDoubledAndNeverMissingAlongASeam() {
        HeightField ripples = Fields.of(129, 129, (x, z) -> 0.4 * Math.sin(x / 2) * Math.cos(z / 3 + 1));
        try (TiledScene scene = TiledScene.quartered(ripples, 61, 66, CABTT, NSS, NSS, CABTT)) {
            Material glass = unshaded(new ColorRGBA(1, 1, 1, 0.5f));
            glass.getAdditionalRenderState().setBlendMode(RenderState.BlendMode.Alpha);
            glass.getAdditionalRenderState().setDepthWrite(false);
            scene.tiles.forEach(tile -> tile.setMaterial(glass));
            scene.land.setQueueBucket(RenderQueue.Bucket.Transparent);
            Picture picture = scene.look(new Vector3f(5, 55, 8), Vector3f.ZERO)
                    .settle()
                    .view
                    .picture();

            assertThat(count(picture, argb -> (argb & 0xff) < 100)).isZero();
            // The strips overlap the ground by 1/32 of each of the 500 pixels along the seams.
            assertThat(count(picture, argb -> (argb & 0xff) > 150)).isLessThan(26);
        }
    }

    @Test
    void eachViewportIsShutAlsoFarFromTheOriginAndAfterARestart() {
        try (TiledScene scene = uneven()) {
            scene.land.move(20_000.3f, 0, -9000.7f);
            View map = scene.stage.addView(ControlledScene.WIDTH, ControlledScene.HEIGHT);
            Vector3f middle = scene.land.getLocalTranslation();
            TerrainViews.look(map.camera(), WHOLE, middle.add(0, 100, 0), middle);
            map.makeParallel(60);
            scene.lookFrom(1, 40, 25).settle();
            for (int round = 0; round < 2; round++) {
                scene.assertShut();
                assertThat(TerrainCheck.of(map, WHOLE, scene.land.getWorldTransform())
                                .crackPixels())
                        .isZero();
                GlContext.get().restart();
            }
        }
    }

    @Test
    void aSteadyFrameOfManyTilesAllocatesNoMoreThanWithoutSeams() {
        try (TiledScene scene = new TiledScene(WHOLE)) {
            for (int tile = 0; tile < 64; tile++) {
                int x = tile % 8 * 16;
                int z = tile / 8 * 16;
                scene.add(tile % 3 == 0 ? NSS : CABTT, x, z, x + 16, z + 16).setMaterial(unshaded(ColorRGBA.White));
            }
            scene.lookFrom(1, 60, 40).settle().assertShut();
            long joined = leastBytesOfAFrame(scene);
            scene.unjoin();
            assertThat(joined).isLessThanOrEqualTo(leastBytesOfAFrame(scene));
        }
    }

    private static long leastBytesOfAFrame(TiledScene scene) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        scene.settle();
        return LongStream.range(0, 8)
                .map(frame -> {
                    long before = threads.getCurrentThreadAllocatedBytes();
                    scene.stage.frame();
                    return threads.getCurrentThreadAllocatedBytes() - before;
                })
                .min()
                .orElseThrow();
    }

    private static TiledScene uneven() {
        TiledScene scene = TiledScene.quartered(WHOLE, 64, 64, CABTT, NSS, NSS, CABTT);
        scene.tiles.get(1).setPixelError(30);
        scene.tiles.get(3).setPixelError(10);
        return scene;
    }

    private static Material unshaded(ColorRGBA colour) {
        Material material = new Material(GlContext.assets(), Materials.UNSHADED);
        material.setColor("Color", colour);
        return material;
    }

    private static long count(Picture picture, IntPredicate test) {
        return IntStream.range(0, ControlledScene.WIDTH * ControlledScene.HEIGHT)
                .map(pixel -> picture.argb(pixel % ControlledScene.WIDTH, pixel / ControlledScene.WIDTH))
                .filter(test)
                .count();
    }
}
