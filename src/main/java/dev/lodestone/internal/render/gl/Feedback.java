package dev.lodestone.internal.render.gl;

import com.jme3.renderer.Caps;
import com.jme3.renderer.Renderer;
import com.jme3.scene.VertexBuffer;
import com.jme3.shader.Shader;
import org.jspecify.annotations.Nullable;

/**
 * Transform feedback on the present thread's context. Buffers stay the engine's objects, which it frees and
 * restores; no state that it caches is touched.
 */
public interface Feedback {
    int PENDING = -1;

    /** Null where geometry shaders or LWJGL 3 are missing. */
    static @Nullable Feedback open(Renderer renderer) {
        if (!renderer.getCaps().contains(Caps.OpenGL32) || !DriverFeatures.hasGeometryShaders(renderer.getCaps())) {
            return null;
        }
        return Lwjgl3.ifPresent(() -> new Lwjgl3Feedback());
    }

    /** Whether the application is itself capturing, or counting what it captures. */
    boolean isTaken();

    /** Gives a new shader a program whose named outputs are captured, interleaved, once the engine has linked it. */
    void createProgram(Shader shader, String[] outputs);

    /**
     * Gives an uploaded buffer new, empty storage, and captures points into it. Nothing is drawn until {@link #end}.
     */
    void begin(VertexBuffer into, long bytes);

    void end();

    /** Starts counting the points captured, and returns a query to pass to {@link #poll}. */
    int startCounting();

    void stopCounting();

    /** The count, which ends the query; or {@link #PENDING}. It never waits for the GPU. */
    int poll(int query);
}
