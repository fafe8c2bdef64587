package dev.lodestone.internal.gl;

import com.jme3.renderer.Caps;
import com.jme3.renderer.Renderer;
import com.jme3.scene.VertexBuffer;
import org.jspecify.annotations.Nullable;

/** Writes parts of buffers that the engine has uploaded once, and draws many parts of them in one call. */
public interface MultiDraw {
    /** More runs than this take more than one call. */
    int MOST_RUNS = 8192;

    /** Null where OpenGL 3.2 or LWJGL 3 is missing. */
    static @Nullable MultiDraw open(Renderer renderer) {
        return renderer.getCaps().contains(Caps.OpenGL32) ? Lwjgl3.ifPresent(() -> new Lwjgl3MultiDraw()) : null;
    }

    /** Gives a buffer new storage, whose content is undefined. */
    void allocate(VertexBuffer buffer, long bytes);

    void copy(VertexBuffer from, VertexBuffer to, long bytes);

    void write(VertexBuffer buffer, long offset, byte[] data);

    /** Adds a run of 16-bit indices to the next call. */
    void add(int indexCount, long indexOffset, int baseVertex);

    /** Draws the runs added since the last call, as triangles from the buffers that are bound. */
    void draw();
}
