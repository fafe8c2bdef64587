package dev.lodestone.demo;

import com.jme3.post.SceneProcessor;
import com.jme3.profile.AppProfiler;
import com.jme3.renderer.RenderManager;
import com.jme3.renderer.Renderer;
import com.jme3.renderer.ViewPort;
import com.jme3.renderer.queue.RenderQueue;
import com.jme3.texture.FrameBuffer;
import java.util.function.BooleanSupplier;

/**
 * Clips a viewport to one pixel in frames that nobody will see. Detail settles just the same, and a software rasteriser
 * is spared most of its work. It must be the last processor, since the engine clips anew whenever the camera changes.
 */
record PixelSparer(Renderer renderer, BooleanSupplier unseen) implements SceneProcessor {
    @Override
    public void postQueue(RenderQueue queue) {
        if (unseen.getAsBoolean()) {
            renderer.setClipRect(0, 0, 1, 1);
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
    public void postFrame(FrameBuffer out) {}

    @Override
    public void cleanup() {}

    @Override
    public void setProfiler(AppProfiler profiler) {}
}
