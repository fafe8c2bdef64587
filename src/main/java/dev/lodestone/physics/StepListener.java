package dev.lodestone.physics;

import com.jme3.bullet.PhysicsSpace;
import com.jme3.bullet.PhysicsTickListener;
import org.jspecify.annotations.Nullable;

/** Runs something before each step of one space at a time, on the thread that steps it. */
final class StepListener implements PhysicsTickListener {
    private final Runnable beforeStep;
    private @Nullable PhysicsSpace source;

    StepListener(Runnable beforeStep) {
        this.beforeStep = beforeStep;
    }

    void listenTo(@Nullable PhysicsSpace next) {
        if (source != null) {
            source.removeTickListener(this);
        }
        source = next;
        if (next != null) {
            next.addTickListener(this);
        }
    }

    @Override
    public void prePhysicsTick(PhysicsSpace ticking, float seconds) {
        beforeStep.run();
    }

    @Override
    public void physicsTick(PhysicsSpace ticking, float seconds) {}
}
