package dev.lodestone.bench;

import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.Stage;

/** One way of drawing a scene, in the comparison. */
interface Entrant extends AutoCloseable {
    Stage stage();

    /** Takes the settings for an error: a control is told it, and a peer is tuned until it measures no more. */
    void tuneTo(float pixels);

    /** The 99.99th percentile in the worst of the scene's test views. */
    double measuredError();

    /** Draws until all work for the present view is done. */
    void settle();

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

    @Override
    default void close() {
        stage().close();
    }
}
