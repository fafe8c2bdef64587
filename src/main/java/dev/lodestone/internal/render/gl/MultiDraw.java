package dev.lodestone.internal.render.gl;

import com.jme3.renderer.Caps;
import com.jme3.renderer.Renderer;
import com.jme3.scene.VertexBuffer;
import org.jspecify.annotations.Nullable;

/** Writes parts of buffers that the engine has uploaded once, and draws many parts of them in one call. */
public interface MultiDraw {
    /** More runs than this take more than one call. */
    int MOST_RUNS = 8192;

    /** Null where OpenGL 3.2 or LWJGL 3 is missing. Indices have 32 bits if wide, and otherwise 16. */
    static @Nullable MultiDraw open(Renderer renderer, boolean wideIndices) {
        return renderer.getCaps().contains(Caps.OpenGL32)
                ? Lwjgl3.ifPresent(() -> new Lwjgl3MultiDraw(wideIndices))
                : null;
    }

    static int callsFor(int runs) {
        return (runs + MOST_RUNS - 1) / MOST_RUNS;
    }

    /** Gives a buffer new storage, whose content is undefined. */
    void allocate(VertexBuffer buffer, long bytes);

    void copy(VertexBuffer from, VertexBuffer to, long bytes);

    void write(VertexBuffer buffer, long offset, byte[] data, int length);

    void write(VertexBuffer buffer, long offset, int[] data, int length);

    /** Adds a run of indices to the next call. */
    void add(int indexCount, long indexOffset, int baseVertex);

    /** Draws the runs added since the last call, as triangles from the buffers that are bound. */
    void draw();
}
