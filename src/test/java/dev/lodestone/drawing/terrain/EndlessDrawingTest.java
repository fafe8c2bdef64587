package dev.lodestone.drawing.terrain;

import static dev.lodestone.drawing.terrain.EndlessScene.RIDGES;
import static dev.lodestone.drawing.terrain.EndlessScene.SWELL;
import static dev.lodestone.drawing.terrain.EndlessScene.fullDetail;
import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.light.DirectionalLight;
import com.jme3.material.Material;
import com.jme3.material.Materials;
import com.jme3.math.ColorRGBA;
import com.jme3.math.Vector3f;
import com.jme3.renderer.Camera;
import com.jme3.renderer.queue.RenderQueue.ShadowMode;
import com.jme3.scene.Node;
import com.jme3.scene.shape.Box;
import com.jme3.shadow.DirectionalLightShadowRenderer;
import com.jme3.texture.Image;
import com.jme3.texture.Texture;
import com.jme3.texture.Texture2D;
import com.jme3.texture.image.ColorSpace;
import com.jme3.util.BufferUtils;
import com.sun.management.ThreadMXBean;
import dev.lodestone.drawing.Warnings;
import dev.lodestone.height.HeightFunction;
import dev.lodestone.height.HeightTileLoader;
import dev.lodestone.terrain.CabttControl;
import dev.lodestone.terrain.EndlessTerrainControl;
import dev.lodestone.testing.EndlessCheck;
import dev.lodestone.testing.Fields;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.LitDifference;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Stage;
import dev.lodestone.testing.View;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;

class EndlessDrawingTest {
    private static final float FAR_OUT = 200_000;

    @Test
    void reachesTheFarPlaneWithinTheErrorFarFromTheOriginAndNeverAsksOnTheRenderThread() {
        Set<Thread> askers = ConcurrentHashMap.newKeySet();
        try (EndlessScene scene = new EndlessScene((x, z) -> {
            askers.add(Thread.currentThread());
            return RIDGES.height(x, z);
        })) {
            scene.far = 2500;
            scene.place(scene.view, FAR_OUT, -FAR_OUT, 250);
            askers.clear();
            EndlessCheck check = scene.settle().check();

            assertThat(askers).isNotEmpty().doesNotContain(Thread.currentThread());
            assertThat(check.openEdges()).isZero();
            assertThat(check.largestError(fullDetail(RIDGES))).isBetween(0.4, 1.0);
            assertThat(check.furthest()).isGreaterThan(2200);
            assertThat(scene.control.getStats().drawCalls()).isOne();
            assertThat(scene.control.getStats().notes()).isEmpty();
        }
    }

    @Test
    void findsAHillOnAPlainAndAPatternThatCoarseSamplesMiss() {
        HeightFunction hill = (x, z) -> Math.max(0, 40 - 2 * Math.hypot(x - 701, z - 83));
        HeightFunction furrows = (x, z) -> x > 600 && x < 700 && Math.abs(z) < 150 ? Math.abs(x % 8 - 4) * -4 + 16 : 0;
        for (HeightFunction function : new HeightFunction[] {hill, furrows}) {
            try (EndlessScene scene = new EndlessScene(function)) {
                scene.far = 1000;
                EndlessCheck check = scene.from(0, 0, 100).check();

                assertThat(check.highest()).isGreaterThan(12);
                assertThat(check.largestError(fullDetail(function))).isLessThan(1);
            }
        }
    }

    @Test
    void viewportsFarApartEachGetTheirGroundAndNoFrameOfATeleportHasACrack() {
        try (EndlessScene scene = new EndlessScene(SWELL)) {
            scene.control.setPixelError(3);
            scene.far = 1000;
            View other = scene.stage.addView(96, 54);
            other.viewPort().setEnabled(false);
            scene.from(0, 0, 40);
            other.viewPort().setEnabled(true);
            scene.place(other, -3e6f, 5e5f, 400);
            scene.settle();

            assertThat(new EndlessCheck(other).largestError(fullDetail(SWELL))).isLessThan(3);
            other.viewPort().setEnabled(false);
            scene.place(scene.view, 20_000, 3000, 80);
            Stage.await(() -> {
                scene.frame();
                scene.frame();
                EndlessCheck check = scene.check();
                assertThat(check.openEdges()).isZero();
                assertThat(check.drawnPixels()).isGreaterThan(160 * 90 / 3);
                return scene.control.isSettled();
            });
            assertThat(scene.check().largestError(fullDetail(SWELL))).isLessThan(3);
        }
    }

    @Test
    void leavesOutWhatItsHillsHideAndDrawsTheSamePictureFromTheFirstFrameOn() {
        try (EndlessScene scene = new EndlessScene(SWELL)) {
            scene.far = 1500;
            scene.control.setMaterial(Scenes.lighting(ColorRGBA.White));
            scene.control.setPixelNormals(false);
            scene.place(scene.view, -FAR_OUT, 900, 2);
            scene.control.holes().cut((int) -FAR_OUT + 10, 897, 12, 6);
            long[] triangles = new long[2];
            for (boolean settled = false; !settled; ) {
                // A disabled control keeps its detail, so both pictures are of one surface.
                scene.control.setEnabled(false);
                scene.control.setOcclusionCulling(false);
                Picture whole = scene.view.picture();
                triangles[0] = scene.control.getStats().drawnTriangles();
                scene.control.setOcclusionCulling(true);
                assertThat(scene.view.picture().differingPixels(whole)).isZero();
                triangles[1] = scene.control.getStats().drawnTriangles();
                scene.control.setEnabled(true);
                scene.frame();
                settled = scene.control.isSettled();
            }

            assertThat(triangles[1]).isLessThan(triangles[0] * 7 / 10);
        }
    }

    @Test
    void aParallelCameraGetsTheGroundThatItShows() {
        try (EndlessScene scene = new EndlessScene(SWELL)) {
            Camera camera = scene.view.camera();
            camera.setFrustumFar(50_000);
            scene.view.makeParallel(200);
            camera.setLocation(new Vector3f(-9000, 10_000, 0));
            camera.lookAtDirection(new Vector3f(1, -1, 0).normalizeLocal(), Vector3f.UNIT_Y);
            EndlessCheck check = scene.settle().check();

            assertThat(check.drawnPixels()).isEqualTo(160 * 90);
            assertThat(check.largestError(fullDetail(SWELL))).isLessThan(1);
            assertThat(scene.control.getStats().cacheBytes()).isLessThan(8 << 20);
        }
    }

    @Test
    void isLitAsAFiniteTerrainOfTheSameHeightsAtFullDetail() {
        Material white = Scenes.lighting(ColorRGBA.White);
        CabttControl finite = new CabttControl(Fields.of(513, 513, (x, z) -> RIDGES.height(x - 256, z - 256)));
        finite.setPixelError(0.25f);
        finite.setMaterial(white);
        try (EndlessScene scene = new EndlessScene(RIDGES)) {
            scene.control.setMaterial(white);
            scene.far = 350;
            Picture endless = scene.from(-200, -20, 40).view.picture();
            scene.control.setPixelNormals(false);
            Picture byVertices = scene.settle().view.picture();
            Node land = new Node();
            land.addControl(finite);
            scene.stage.show(land);
            scene.stage.frameUntil(finite::isSettled);
            Picture reference = scene.view.picture();

            assertThat(LitDifference.between(endless, reference).offShare()).isLessThan(0.005);
            assertThat(LitDifference.between(byVertices, reference).offShare()).isGreaterThan(0.01);
        }
    }

    @Test
    void allocatesNothingAtRestAndCastsShadows() {
        HeightFunction wall = (x, z) -> Math.abs(z - 10) < 2 ? 3 : 0;
        try (EndlessScene scene = new EndlessScene(wall)) {
            scene.control.setPixelError(3);
            scene.far = 100;
            scene.control.setMaterial(Scenes.lighting(ColorRGBA.White));
            scene.land.setShadowMode(ShadowMode.CastAndReceive);
            scene.view.camera().setFrustumFar(scene.far);
            scene.view.camera().setLocation(new Vector3f(3000, 30, 10));
            scene.view.camera().lookAtDirection(new Vector3f(0, -1, 0), Vector3f.UNIT_X);
            Picture plain = scene.settle().view.picture();
            assertAllocatesNoMoreThanABox(scene.stage);
            DirectionalLightShadowRenderer shadows = new DirectionalLightShadowRenderer(GlContext.assets(), 512, 1);
            shadows.setLight(new DirectionalLight(new Vector3f(0, -1, 2).normalizeLocal()));
            scene.view.viewPort().addProcessor(shadows);
            Picture shaded = scene.settle().view.picture();

            // From the wall's edge at z = 11 to z = 17, at 3.6 pixels a unit.
            assertThat(shaded.differingPixels(plain) / 90).isBetween(19L, 25L);
        }
    }

    @Test
    void textureCoordinatesFollowThePlaceAndThePictureIsTheSameFarOut() {
        HeightFunction repeating = (x, z) -> 4 * Math.abs(x / 64 - Math.rint(x / 64));
        try (EndlessScene scene = new EndlessScene(repeating)) {
            scene.far = 150;
            scene.control.setTextureSize(32);
            scene.control.setMaterial(chequered());
            Picture near = scene.from(5, 3, 10).view.picture();
            Picture farOut =
                    scene.from(3 * 65_536 + 5, -3 * 65_536 + 3, 10).view.picture();

            assertThat(farOut.differingPixels(near)).isLessThan(near.drawnPixels() / 200);
            scene.view.makeParallel(90);
            scene.view.camera().setLocation(new Vector3f(0, 50, 0));
            scene.view.camera().lookAtDirection(new Vector3f(0, -1, 0), new Vector3f(0, 0, -1));
            Picture above = scene.settle().view.picture();
            for (int pixel = 0; pixel < 160 * 90; pixel++) {
                int square = Math.floorDiv(pixel % 160 - 80, 16) + Math.floorDiv(pixel / 160 - 45, 16);
                assertThat(above.argb(pixel % 160, pixel / 160) == above.argb(80, 45))
                        .isEqualTo(square % 2 == 0);
            }
        }
    }

    @Test
    void anEditAndAHoleShowAndAreThereAfterFlyingAwayAndBack() {
        try (EndlessScene scene = new EndlessScene((x, z) -> 0)) {
            scene.far = 600;
            scene.from(FAR_OUT, 0, 30);
            float[] tower = new float[9];
            Arrays.fill(tower, 45);
            int x = (int) FAR_OUT + 301;
            scene.control.setSamples(x, 41, 3, 3, tower);
            int whole = scene.settle().check().drawnPixels();
            scene.control.holes().cut(x - 240, -4, 21, 15);
            Picture edited = scene.settle().view.picture();
            EndlessCheck check = scene.check();

            assertThat(check.highest()).isGreaterThan(40);
            assertThat(check.openEdges()).isZero();
            assertThat(whole - check.drawnPixels()).isBetween(150, 400);
            assertThat(check.largestError((at, z) -> scene.control.getWorldHeight((float) at, (float) z)))
                    .isLessThan(1);

            scene.from(0, 0, 30).from(FAR_OUT, 0, 30);
            assertThat(scene.view.picture().mismatchShare(edited)).isLessThan(0.002);
            scene.control.resetSamples(-1 << 29, -1 << 29, 1 << 30, 1 << 30);
            assertThat(scene.settle().check().highest()).isZero();
        }
    }

    @Test
    void aFunctionThatThrowsOrReturnsNanIsFilledInWithOneNote() {
        HeightFunction faulty = (x, z) -> {
            if (Math.hypot(x - 128, z) < 20) {
                throw new ArithmeticException("no ground here");
            }
            return x > 280 ? Double.NaN : 100 + SWELL.height(x, z);
        };
        try (Warnings warnings = new Warnings();
                EndlessScene scene = new EndlessScene(faulty)) {
            scene.control.setPixelError(3);
            scene.far = 350;
            EndlessCheck check = scene.from(0, 0, 60).check();

            assertThat(check.openEdges()).isZero();
            assertThat(check.largestError((x, z) -> scene.control.getWorldHeight((float) x, (float) z)))
                    .isLessThan(3);
            assertThat(scene.control.getStats().notes())
                    .singleElement()
                    .asString()
                    .contains("land", "filled in", "x =");
            assertThat(warnings.messages()).isEqualTo(scene.control.getStats().notes());
        }
    }

    @Test
    void aLoaderIsAskedForFineTilesOnlyNearTheEye() {
        HeightTileLoader tiles = EndlessScene.tilesOf(SWELL, 50);
        Set<Integer> fineColumns = ConcurrentHashMap.newKeySet();
        HeightTileLoader watched = (level, column, row) -> {
            fineColumns.add(level == 0 ? column : 0);
            return tiles.load(level, column, row);
        };
        try (EndlessScene scene = new EndlessScene(new EndlessTerrainControl(watched, 50, 8))) {
            scene.control.setPixelError(3);
            EndlessCheck check = scene.from(0, 0, 60).check();

            assertThat(check.openEdges()).isZero();
            assertThat(check.largestError(fullDetail(SWELL))).isLessThan(3);
            assertThat(check.furthest()).isGreaterThan(2500);
            assertThat(fineColumns).allMatch(column -> Math.abs(column) <= 8);
            assertThat(scene.control.getStats().notes()).isEmpty();

            scene.control.setLoader(EndlessScene.tilesOf(SWELL, 16), 16, 1);
            scene.far = 200;
            assertThat(scene.from(0, 0, 60).check().largestError(fullDetail(SWELL)))
                    .isLessThan(3);
            scene.far = 5000;
            scene.place(scene.view, 0, 0, 60);
            scene.control.setWorkBudget(1);
            scene.stage.frame();
            assertThat(scene.control.getStats().notes())
                    .singleElement()
                    .asString()
                    .contains("ends 3,072 units");
        }
    }

    /** The engine allocates a little for anything that it draws. Taking turns gives both the same compiled code. */
    private static void assertAllocatesNoMoreThanABox(Stage stage) {
        try (Stage plain = new Stage(16, 16)) {
            Node still = new Node();
            still.attachChild(Scenes.geometry("box", new Box(1, 1, 1)).move(0, 0, 5));
            Scenes.light(plain.root());
            plain.show(still);
            ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
            long[] least = {Long.MAX_VALUE, Long.MAX_VALUE};
            for (int frame = 0; frame < 21; frame++) {
                long before = threads.getCurrentThreadAllocatedBytes();
                (frame % 2 == 0 ? stage : plain).frame();
                least[frame % 2] = Math.min(least[frame % 2], threads.getCurrentThreadAllocatedBytes() - before);
            }
            assertThat(least[0]).isLessThanOrEqualTo(least[1]);
        }
    }

    private static Material chequered() {
        byte[] texels = {-1, 0, 0, -1, 0, -1, 0, -1, 0, -1, 0, -1, -1, 0, 0, -1};
        Texture2D texture = new Texture2D(
                new Image(Image.Format.RGBA8, 2, 2, BufferUtils.createByteBuffer(texels), ColorSpace.Linear));
        texture.setWrap(Texture.WrapMode.Repeat);
        texture.setMagFilter(Texture.MagFilter.Nearest);
        texture.setMinFilter(Texture.MinFilter.NearestNoMipMaps);
        Material material = new Material(GlContext.assets(), Materials.UNSHADED);
        material.setTexture("ColorMap", texture);
        return material;
    }
}
