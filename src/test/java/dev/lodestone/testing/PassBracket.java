package dev.lodestone.testing;

import com.jme3.post.SceneProcessor;
import com.jme3.profile.AppProfiler;
import com.jme3.renderer.RenderManager;
import com.jme3.renderer.ViewPort;
import com.jme3.renderer.queue.RenderQueue;
import com.jme3.texture.FrameBuffer;

/** Brackets one viewport's drawing, so that a query leaves out the other viewports. */
public final class PassBracket implements SceneProcessor {
    private final Runnable before;
    private final Runnable after;
    private boolean open;

    public PassBracket(Runnable before, Runnable after) {
        this.before = before;
        this.after = after;
    }

    @Override
    public void postQueue(RenderQueue queue) {
        before.run();
        open = true;
    }

    @Override
    public void postFrame(FrameBuffer out) {
        cleanup();
    }

    /** Also closes a bracket that an exception left open, which would break every later test. */
    @Override
    public void cleanup() {
        if (open) {
            open = false;
            after.run();
        }
    }

    @Override
    public boolean isInitialized() {
        return true;
    }

    @Override
    public void initialize(RenderManager renderManager, ViewPort viewPort) {}

    @Override
    public void reshape(ViewPort viewPort, int width, int height) {}

    @Override
    public void preFrame(float tpf) {}

    @Override
    public void setProfiler(AppProfiler profiler) {}
}
