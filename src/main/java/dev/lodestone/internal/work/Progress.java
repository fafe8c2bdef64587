package dev.lodestone.internal.work;

/** Receives the progress of a long computation, and may stop it. */
@FunctionalInterface
public interface Progress {
    Progress NONE = fraction -> {};

    /**
     * Called many times a second, with a fraction from 0 to 1.
     *
     * @throws java.util.concurrent.CancellationException to abandon the work
     */
    void report(float fraction);

    /** The progress of a step that spans the given part of this one. */
    default Progress between(float from, float to) {
        return fraction -> report(from + (to - from) * fraction);
    }
}
