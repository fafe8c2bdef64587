package dev.lodestone.crowd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.jme3.material.Material;
import com.jme3.math.ColorRGBA;
import com.jme3.math.Vector3f;
import com.jme3.renderer.Camera;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.texture.Image;
import com.sun.management.ThreadMXBean;
import dev.lodestone.LodestoneControl;
import dev.lodestone.Preloader;
import dev.lodestone.terrain.CabttControl;
import dev.lodestone.terrain.EndlessTerrainControl;
import dev.lodestone.testing.Fields;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.Length;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Stage;
import dev.lodestone.testing.View;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Red posts on blue ground. */
class ScatterDrawingTest {
    private static final int WIDTH = 240;
    private static final int HEIGHT = 160;

    private final Stage stage = new Stage(WIDTH, HEIGHT);
    private LodestoneControl terrain;
    private ScatterLand land;

    @AfterEach
    void close() {
        stage.close();
    }

    @Test
    void thePictureIsThatOfClonesAtTheCopiesPlacesOnAMovedAndStretchedTerrain() {
        show(hills());
        land.node.scale(1.5f, 0.5f, 1).rotate(0, 0.4f, 0).move(10, -3, 5);
        look(stage.view(), new Vector3f(20, 25, 50), Vector3f.ZERO, 500);
        land.scatter.setPixelError(0);
        Picture scattered = settled();

        Node clones = new Node();
        for (ScatteredCopy copy : land.all()) {
            Spatial clone = ScatterLand.post(ColorRGBA.Red);
            clone.setLocalTransform(copy.placement().toTransform());
            clones.attachChild(clone);
        }
        land.node.removeControl(land.scatter);
        stage.root().attachChild(clones);

        assertThat(red(scattered)).isGreaterThan(2000);
        assertThat(scattered.mismatchShare(stage.view().picture())).isLessThan(0.002);
    }

    @Test
    void thePictureIsTheSameWhereverTheEyeComesFrom() {
        show(new EndlessTerrainControl((x, z) -> 0));
        Vector3f eye = new Vector3f(40, 30, 0);
        look(stage.view(), eye, new Vector3f(40, 0, -200), 2500);
        Picture first = settled();
        long held = land.scatter.copies().held();

        for (int step = 2; step > 0; step--) {
            look(stage.view(), eye.add(700 * step, 0, 300 * step), Vector3f.ZERO, 2500);
            settled();
        }
        look(stage.view(), eye, new Vector3f(40, 0, -200), 2500);

        assertThat(red(first)).isGreaterThan(5000);
        assertThat(settled().differingPixels(first)).isZero();
        assertThat(land.scatter.copies().held()).isEqualTo(held);
    }

    @Test
    void farTilesHoldFewCopiesAndCoverAsMuchAsWholeOnes() {
        show(new CabttControl(Fields.of(513, 513, (x, z) -> 0)));
        land.node.scale(4);
        look(stage.view(), new Vector3f(0, 1500, 4000), Vector3f.ZERO, 9000);
        Picture thinned = settled();
        long held = land.scatter.copies().held();

        CrowdControl whole = new CrowdControl(ScatterLand.post(ColorRGBA.Red));
        whole.addAll(land.all().stream().map(ScatteredCopy::placement).toList());
        land.node.removeControl(land.scatter);
        stage.root().addControl(whole);
        stage.frameUntil(whole::isSettled);

        assertThat(held).isLessThan(whole.size() / 6);
        assertThat(red(thinned) / (double) red(stage.view().lastPicture())).isCloseTo(1, within(0.03));
    }

    @Test
    void aFlightOverEndlessGroundStaysWithinTheLimitAndReachesTheHorizon() {
        show(new EndlessTerrainControl((x, z) -> 0));
        land.scatter.setMaxCopies(100_000);
        for (int step = 0; step < Length.of(12, 2000); step++) {
            look(stage.view(), new Vector3f(100f * step, 60, 0), new Vector3f(100f * step + 1000, 60, 0), 20_000);
            stage.frame();
            assertThat(land.scatter.copies().held()).isLessThanOrEqualTo(100_000);
        }
        Picture last = settled();

        assertThat(land.scatter.getStats().notes())
                .anyMatch(note -> note.contains("maxCopies of 100,000, so those beyond"));
        // This row shows the ground nearly 8,000 units away.
        assertThat(red(last, HEIGHT / 2 - 2, HEIGHT / 2 - 1)).isEqualTo(WIDTH);
    }

    @Test
    void eachViewportHasItsOwnCopiesWithinTheDrawDistance() {
        show(new EndlessTerrainControl((x, z) -> 0));
        land.scatter.setDrawDistance(100);
        View other = stage.addView(WIDTH, HEIGHT);
        look(stage.view(), new Vector3f(0, 20, 0), new Vector3f(0, 20, -1), 2000);
        look(other, new Vector3f(9000, 20, 0), new Vector3f(9000, 20, -1), 2000);
        settled();

        for (View view : new View[] {stage.view(), other}) {
            // The top of a post at that distance is 30 pixels below the horizon.
            assertThat(red(view.lastPicture(), 0, HEIGHT / 2 - 30)).isGreaterThan(500);
            assertThat(red(view.lastPicture(), HEIGHT / 2 - 29, HEIGHT)).isZero();
        }
        assertThat(land.scatter.copies().held()).isLessThan(30_000);
    }

    @Test
    void thePictureFollowsEditsHolesPaintingAndRemovals() {
        CabttControl hills = hills();
        show(hills);
        Material painted = new Material(GlContext.assets(), "Common/MatDefs/Misc/Unshaded.j3md");
        painted.setTexture("ColorMap", ScatterLand.image(16, (u, v) -> 0xffff));
        hills.setMaterial(painted);
        land.scatter.setMaskParameter("ColorMap");
        land.scatter.setMaskChannel(MaskChannel.ALPHA);
        land.scatter.setDensity(0.5f);
        land.scatter.setMaxScale(0.8f);
        look(stage.view(), new Vector3f(0, 90, 90), Vector3f.ZERO, 500);
        Picture before = settled();
        float[] rises = new float[30 * 30];
        Arrays.fill(rises, 12);
        Image alphaMap = painted.getTextureParam("ColorMap").getTextureValue().getImage();

        for (Runnable change : new Runnable[] {
            () -> hills.adjustSamples(30, 60, 30, 30, rises),
            () -> hills.holes().cut(70, 70, 30, 30),
            () -> land.scatter.copies().near(new Vector3f(0, 0, -20), 15).forEach(copy -> land.scatter
                    .copies()
                    .remove(copy.id())),
            () -> {
                alphaMap.getData(0).put(4 * (16 * 2 + 9) + 3, (byte) 0);
                alphaMap.setUpdateNeeded();
            }
        }) {
            change.run();
            Picture followed = settled();
            // Off its Node and on again, it makes everything afresh.
            land.node.removeControl(land.scatter);
            land.node.addControl(land.scatter);

            assertThat(followed.differingPixels(before)).isGreaterThan(20);
            assertThat(settled().differingPixels(followed)).isZero();
            before = followed;
        }
    }

    @Test
    void aPreloadedSceneIsWholeInItsFirstFrameAndThenAllocatesNothing() throws InterruptedException {
        show(hills());
        ScatterControl second = new ScatterControl(ScatterLand.post(ColorRGBA.Green));
        second.setSeed(1);
        land.node.addControl(second);
        look(stage.view(), new Vector3f(20, 25, 50), Vector3f.ZERO, 500);

        Preloader.run(stage.renderManager(), stage.view().viewPort(), stage.root(), progress -> {});
        Picture first = stage.view().picture();

        assertThat(red(first)).isGreaterThan(2000);
        assertThat(second.getStats().drawnTriangles()).isPositive();
        assertThat(settled().differingPixels(first)).isZero();
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long least = Long.MAX_VALUE;
        for (int frame = 0; frame < 20; frame++) {
            long start = threads.getCurrentThreadAllocatedBytes();
            land.scatter.update(0.02f);
            land.scatter.render(stage.renderManager(), stage.view().viewPort());
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - start);
        }
        assertThat(least).isZero();
    }

    private static CabttControl hills() {
        return new CabttControl(Fields.of(129, 129, (x, z) -> 5 * Math.sin(x / 11) * Math.cos(z / 17)));
    }

    private void show(LodestoneControl ground) {
        terrain = ground;
        Material blue = new Material(GlContext.assets(), "Common/MatDefs/Misc/Unshaded.j3md");
        blue.setColor("Color", ColorRGBA.Blue);
        if (ground instanceof CabttControl finite) {
            finite.setMaterial(blue);
        } else {
            ((EndlessTerrainControl) ground).setMaterial(blue);
        }
        land = new ScatterLand(ground);
        land.scatter.setDensity(0.02f);
        Scenes.light(stage.root());
        stage.show(land.root);
    }

    private static void look(View view, Vector3f eye, Vector3f target, float far) {
        Camera camera = view.camera();
        camera.setFrustumPerspective(45, (float) WIDTH / HEIGHT, far / 500, far);
        camera.setLocation(eye);
        camera.lookAt(target, Vector3f.UNIT_Y);
    }

    private Picture settled() {
        stage.frameUntil(() -> land.scatter.isSettled() && terrain.isSettled());
        return stage.view().lastPicture();
    }

    private static int red(Picture picture) {
        return red(picture, 0, HEIGHT);
    }

    /** The pixels of posts in some rows, counted from the bottom. */
    private static int red(Picture picture, int fromRow, int toRow) {
        int count = 0;
        for (int at = fromRow * WIDTH; at < toRow * WIDTH; at++) {
            count += (picture.argb(at % WIDTH, at / WIDTH) & 0xff0000) != 0 ? 1 : 0;
        }
        return count;
    }
}
