package dev.lodestone.bench;

import dev.lodestone.BakeState;
import dev.lodestone.LodestoneControl;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.Stage;
import java.util.List;

/** One way of drawing a scene, in the comparison. */
interface Entrant extends AutoCloseable {
    Stage stage();

    /** Lodestone's controls in the scene. A peer has none. */
    List<LodestoneControl> controls();

    /** Tells Lodestone the error. */
    default void setPixelError(float pixels) {
        controls().forEach(control -> control.setPixelError(pixels));
    }

    /** Tunes a peer until it measures no worse. */
    void tuneTo(Quality target);

    /** The 99.99th percentile in the worst of the scene's test views. */
    double measuredError();

    /** The share of the lit picture's pixels that are off, pooled over the scene's test views. */
    double offShare();

    /** Has Lodestone shade from its vertices from now on, with the bake that it has. */
    default void dropPixelNormals() {
        Stages.dropPixelNormals(stage());
    }

    default boolean isBaking() {
        return controls().stream().anyMatch(control -> control.getStats().bakeState() == BakeState.BAKING);
    }

    default boolean isSettled() {
        return controls().stream().allMatch(LodestoneControl::isSettled);
    }

    /** Runs frames, which need not be drawn, until all work for the present view is done. */
    default void settle() {
        GlContext.get().withoutDrawing(() -> stage().frameUntil(this::isSettled));
    }

    /** A running total of the render thread's time for choosing detail. */
    long lodNanos();

    /** Of the last frame; negative if the engine's own count holds. */
    default int drawCalls() {
        return -1;
    }

    /** A running total. The default is what has gone through the engine. */
    default long uploadedBytes() {
        return GlContext.get().uploadedBytes();
    }

    /** False for full detail, which has one error only. */
    default boolean isTunable() {
        return true;
    }

    /** What a reader of its row must know, once it is measured; empty if nothing. */
    default String remark() {
        return "";
    }

    @Override
    default void close() {
        stage().close();
    }
}
