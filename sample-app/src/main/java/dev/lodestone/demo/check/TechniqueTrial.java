package dev.lodestone.demo.check;

import com.jme3.asset.AssetManager;
import com.jme3.renderer.RenderManager;
import com.jme3.scene.Geometry;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import dev.lodestone.BakeState;
import dev.lodestone.LodestoneControl;
import dev.lodestone.terrain.TerrainControl;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.lwjgl.opengl.GL11;

/**
 * Draws one technique with a moving camera and at rest, which may take different paths, and compares both with full
 * detail.
 */
final class TechniqueTrial {
    /** The share of the subject's and its shadow's pixels that may be off. Mesa has up to 1%, and drivers differ. */
    private static final double MOST_OFF = 0.03;

    private static final int MOVING_FRAMES = 6;
    private static final float RADIANS_A_FRAME = 0.04f;

    /** Enough for a control to notice that the camera rests. */
    private static final int RESTING_FRAMES = 5;

    private static final long PATIENCE_SECONDS = 120;

    /** A context that has been lost reports errors without end. */
    private static final int MOST_GL_ERRORS = 8;

    final String name;

    /** The report, as labels and texts. */
    final List<Map.Entry<String, String>> lines = new ArrayList<>();

    private final CheckedTechnique technique;
    private final LodestoneControl control;
    private final @Nullable Path pictures;
    private boolean mismatch;
    private boolean error;

    TechniqueTrial(CheckedTechnique technique, float pixelError, @Nullable Path pictures) {
        this.technique = technique;
        this.pictures = pictures;
        control = technique.createControl();
        control.setPixelError(pixelError);
        name = control.getClass().getSimpleName();
    }

    boolean hasPassed() {
        return !mismatch && !error;
    }

    String verdict() {
        return mismatch ? "MISMATCH" : error ? "ERROR" : "ok";
    }

    /** Whatever goes wrong is put in the report, so that the other techniques still get their turn. */
    void run(AssetManager assets, RenderManager renderManager) {
        try (CheckStage stage = new CheckStage(assets, renderManager)) {
            compare(stage);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            fail("it was interrupted");
        } catch (IOException | RuntimeException | LinkageError e) {
            fail(e
                    + Arrays.stream(e.getStackTrace())
                            .limit(3)
                            .map(place -> " at " + place)
                            .collect(Collectors.joining()));
        }
        noteGlErrors("with the control", true);
        control.getStats().notes().forEach(note -> lines.add(Map.entry("note", note)));
    }

    private void compare(CheckStage stage) throws IOException, InterruptedException {
        Geometry source = new Geometry("subject", technique.fullDetail(), stage.material);
        stage.show(source);
        stage.frame();
        double fullMillis = move(stage);
        CheckPicture expected = keep(stage.picture(), "full-detail");
        stage.show(null);
        stage.frame();
        int covered = expected.pixelsOff(stage.picture());
        noteGlErrors("from the engine alone", false);
        if (covered == 0) {
            fail("the engine drew nothing even without a control");
            return;
        }

        long start = System.nanoTime();
        stage.show(controlled(source));
        control.awaitBake(progress -> {});
        double bakeMillis = millisSince(start);
        stage.turnTo(0);
        double settleMillis = settle(stage);
        double movingMillis = move(stage);
        judge("moving", stage.picture(), expected, covered);
        for (int frame = 0; frame < RESTING_FRAMES; frame++) {
            stage.frame();
        }
        settle(stage);
        judge("resting", stage.picture(), expected, covered);
        add(
                "times",
                "bake %.0f ms, settling %.0f ms, frame %.1f ms (full detail %.1f ms)",
                bakeMillis,
                settleMillis,
                movingMillis,
                fullMillis);
        if (control.getStats().bakeState() == BakeState.FAILED) {
            fail("the bake failed");
        }
    }

    private Spatial controlled(Geometry source) {
        Spatial subject = source;
        if (control instanceof TerrainControl terrain) {
            terrain.setMaterial(source.getMaterial());
            subject = new Node(source.getName());
        }
        subject.addControl(control);
        return subject;
    }

    /** Flies the same way every time, and returns the median time of a frame. */
    private static double move(CheckStage stage) {
        double[] millis = new double[MOVING_FRAMES];
        for (int frame = 0; frame < MOVING_FRAMES; frame++) {
            long start = System.nanoTime();
            stage.turnTo((frame + 1) * RADIANS_A_FRAME);
            stage.frame();
            millis[frame] = millisSince(start);
        }
        Arrays.sort(millis);
        return millis[MOVING_FRAMES / 2];
    }

    private double settle(CheckStage stage) {
        long start = System.nanoTime();
        do {
            stage.frame();
            if (System.nanoTime() - start > TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS)) {
                throw new IllegalStateException("it did not settle in " + PATIENCE_SECONDS + " seconds");
            }
        } while (!control.isSettled());
        return millisSince(start);
    }

    private void judge(String label, CheckPicture drawn, CheckPicture expected, int covered) throws IOException {
        double off = (double) keep(drawn, label).pixelsOff(expected) / covered;
        mismatch |= off > MOST_OFF;
        add(label, "%.1f%% of pixels off (limit %.0f%%); %s", 100 * off, 100 * MOST_OFF, control.getStats());
    }

    private CheckPicture keep(CheckPicture picture, String label) throws IOException {
        if (pictures != null) {
            picture.save(pictures.resolve(name + "-" + label + ".png"));
        }
        return picture;
    }

    private void noteGlErrors(String when, boolean failing) {
        for (int count = 0, code = GL11.glGetError(); code != GL11.GL_NO_ERROR && count < MOST_GL_ERRORS; count++) {
            add(failing ? "error" : "note", "OpenGL error 0x%04x %s", code, when);
            error |= failing;
            code = GL11.glGetError();
        }
    }

    private void fail(String cause) {
        error = true;
        lines.add(Map.entry("error", cause));
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation is not among the dependencies.
    private void add(String label, String format, Object... values) {
        lines.add(Map.entry(label, String.format(Locale.ROOT, format, values)));
    }

    private static double millisSince(long nanos) {
        return (System.nanoTime() - nanos) / 1e6;
    }
}
