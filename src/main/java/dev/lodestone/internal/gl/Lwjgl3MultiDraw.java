package dev.lodestone.internal.gl;

import com.jme3.scene.VertexBuffer;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import org.lwjgl.BufferUtils;
import org.lwjgl.PointerBuffer;
import org.lwjgl.opengl.GL;
import org.lwjgl.opengl.GL32C;

/** Works through the two copy targets, which the engine never uses and so does not cache. */
final class Lwjgl3MultiDraw implements MultiDraw {
    private static final int TARGET = GL32C.GL_COPY_WRITE_BUFFER;

    private final IntBuffer counts = BufferUtils.createIntBuffer(MOST_RUNS);
    private final IntBuffer baseVertices = BufferUtils.createIntBuffer(MOST_RUNS);
    private final PointerBuffer offsets = BufferUtils.createPointerBuffer(MOST_RUNS);
    private ByteBuffer staging = BufferUtils.createByteBuffer(1);

    Lwjgl3MultiDraw() {
        if (!GL.getCapabilities().OpenGL32) {
            throw new IllegalStateException("Base vertices need OpenGL 3.2");
        }
    }

    @Override
    public void allocate(VertexBuffer buffer, long bytes) {
        GL32C.glBindBuffer(TARGET, buffer.getId());
        GL32C.glBufferData(TARGET, bytes, GL32C.GL_DYNAMIC_DRAW);
    }

    @Override
    public void copy(VertexBuffer from, VertexBuffer to, long bytes) {
        GL32C.glBindBuffer(GL32C.GL_COPY_READ_BUFFER, from.getId());
        GL32C.glBindBuffer(TARGET, to.getId());
        GL32C.glCopyBufferSubData(GL32C.GL_COPY_READ_BUFFER, TARGET, 0, 0, bytes);
    }

    @Override
    public void write(VertexBuffer buffer, long offset, byte[] data) {
        if (staging.capacity() < data.length) {
            staging = BufferUtils.createByteBuffer(data.length * 2);
        }
        GL32C.glBindBuffer(TARGET, buffer.getId());
        GL32C.glBufferSubData(TARGET, offset, staging.clear().put(data).flip());
    }

    @Override
    public void add(int indexCount, long indexOffset, int baseVertex) {
        if (!counts.hasRemaining()) {
            draw();
        }
        counts.put(indexCount);
        offsets.put(indexOffset);
        baseVertices.put(baseVertex);
    }

    @Override
    public void draw() {
        GL32C.glMultiDrawElementsBaseVertex(
                GL32C.GL_TRIANGLES, counts.flip(), GL32C.GL_UNSIGNED_SHORT, offsets.flip(), baseVertices.flip());
        counts.clear();
        offsets.clear();
        baseVertices.clear();
    }
}
