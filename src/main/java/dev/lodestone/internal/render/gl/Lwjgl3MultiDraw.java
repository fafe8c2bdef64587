package dev.lodestone.internal.render.gl;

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
    private final int indexType;
    private ByteBuffer staging = BufferUtils.createByteBuffer(1);

    Lwjgl3MultiDraw(boolean wideIndices) {
        indexType = wideIndices ? GL32C.GL_UNSIGNED_INT : GL32C.GL_UNSIGNED_SHORT;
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
    public void write(VertexBuffer buffer, long offset, byte[] data, int length) {
        send(buffer, offset, stage(length).put(data, 0, length));
    }

    @Override
    public void write(VertexBuffer buffer, long offset, int[] data, int length) {
        ByteBuffer bytes = stage(length * Integer.BYTES);
        for (int i = 0; i < length; i++) {
            bytes.putInt(data[i]);
        }
        send(buffer, offset, bytes);
    }

    private ByteBuffer stage(int bytes) {
        if (staging.capacity() < bytes) {
            staging = BufferUtils.createByteBuffer(bytes * 2);
        }
        return staging.clear();
    }

    private static void send(VertexBuffer buffer, long offset, ByteBuffer filled) {
        GL32C.glBindBuffer(TARGET, buffer.getId());
        GL32C.glBufferSubData(TARGET, offset, filled.flip());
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
                GL32C.GL_TRIANGLES, counts.flip(), indexType, offsets.flip(), baseVertices.flip());
        counts.clear();
        offsets.clear();
        baseVertices.clear();
    }
}
