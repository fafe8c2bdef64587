package dev.lodestone.testing;

import com.jme3.renderer.lwjgl.LwjglGL;
import com.jme3.renderer.lwjgl.LwjglGLExt;
import com.jme3.renderer.opengl.GLExt;
import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.nio.ShortBuffer;
import java.util.function.UnaryOperator;
import org.lwjgl.opengl.GL11;
import org.lwjgl.opengl.GL20;
import org.lwjgl.opengl.GL30;

/** The engine's OpenGL binding, counting calls, checking draws, and telling a capture about shader programs. */
final class ObservedGl extends LwjglGL {
    private final TriangleCapture capture = new TriangleCapture();
    private final GlCalls calls = new GlCalls();

    private StrictDriver strict = new StrictDriver(ContextKind.current());
    private int program;
    private boolean drawing = true;
    private UnaryOperator<String> shaderEdit = UnaryOperator.identity();

    GlCalls calls() {
        return calls;
    }

    void setDrawing(boolean on) {
        drawing = on;
    }

    void stopChecking() {
        strict = null;
    }

    TriangleCapture capture() {
        return capture;
    }

    void editShaders(UnaryOperator<String> edit) {
        shaderEdit = edit;
    }

    /** The engine uploads 32-bit indices through this second interface. */
    GLExt extensions() {
        return new LwjglGLExt() {
            @Override
            public void glDrawElementsInstancedARB(int mode, int count, int type, long indices, int instances) {
                if (beforeDraw()) {
                    super.glDrawElementsInstancedARB(mode, count, type, indices, instances);
                }
            }

            @Override
            public void glBufferData(int target, IntBuffer data, int usage) {
                count(data, Integer.BYTES);
                super.glBufferData(target, data, usage);
            }

            @Override
            public void glBufferSubData(int target, long offset, IntBuffer data) {
                count(data, Integer.BYTES);
                super.glBufferSubData(target, offset, data);
            }
        };
    }

    @Override
    public void glShaderSource(int shader, String[] text, IntBuffer lengths) {
        GL20.glShaderSource(shader, shaderEdit.apply(String.join("", text)));
    }

    @Override
    public void glDrawRangeElements(int mode, int start, int end, int count, int type, long indices) {
        if (beforeDraw()) {
            super.glDrawRangeElements(mode, start, end, count, type, indices);
        }
    }

    @Override
    public void glDrawArrays(int mode, int first, int count) {
        if (beforeDraw()) {
            super.glDrawArrays(mode, first, count);
        }
    }

    @Override
    public void glLinkProgram(int linked) {
        calls.links++;

        if (strict != null) {
            strict.forget(linked);
        }
        capture.beforeLink(linked);
        super.glLinkProgram(linked);
    }

    @Override
    public void glUseProgram(int next) {
        program = next;
        capture.leaveProgram();
        super.glUseProgram(program);
        capture.enterProgram(program);
    }

    @Override
    public void glBufferData(int target, FloatBuffer data, int usage) {
        count(data, Float.BYTES);
        super.glBufferData(target, data, usage);
    }

    @Override
    public void glBufferSubData(int target, long offset, FloatBuffer data) {
        count(data, Float.BYTES);
        super.glBufferSubData(target, offset, data);
    }

    @Override
    public void glBufferData(int target, ShortBuffer data, int usage) {
        count(data, Short.BYTES);
        super.glBufferData(target, data, usage);
    }

    @Override
    public void glBufferSubData(int target, long offset, ShortBuffer data) {
        count(data, Short.BYTES);
        super.glBufferSubData(target, offset, data);
    }

    @Override
    public void glBufferData(int target, ByteBuffer data, int usage) {
        count(data, Byte.BYTES);
        super.glBufferData(target, data, usage);
    }

    @Override
    public void glBufferSubData(int target, long offset, ByteBuffer data) {
        count(data, Byte.BYTES);
        super.glBufferSubData(target, offset, data);
    }

    @Override
    public void glTexImage2D(
            int target, int level, int storage, int w, int h, int border, int format, int type, ByteBuffer data) {
        count(data, Byte.BYTES);
        super.glTexImage2D(target, level, storage, w, h, border, format, type, data);
    }

    @Override
    public void glTexImage3D(
            int target,
            int level,
            int storage,
            int w,
            int h,
            int d,
            int border,
            int format,
            int type,
            ByteBuffer data) {
        count(data, Byte.BYTES);
        super.glTexImage3D(target, level, storage, w, h, d, border, format, type, data);
    }

    @Override
    public void glTexSubImage2D(
            int target, int level, int x, int y, int w, int h, int format, int type, ByteBuffer data) {
        // The buffer may be far longer than the rectangle.
        calls.uploadedBytes += (long) w * h * texelBytes(format, type);
        calls.textureWrites++;
        calls.drawsBeforeLastTextureWrite = calls.draws;
        super.glTexSubImage2D(target, level, x, y, w, h, format, type, data);
    }

    @Override
    public void glTexSubImage3D(
            int target, int level, int x, int y, int z, int w, int h, int d, int format, int type, ByteBuffer data) {
        count(data, Byte.BYTES);
        super.glTexSubImage3D(target, level, x, y, z, w, h, d, format, type, data);
    }

    /** Returns whether the driver is to draw. */
    private boolean beforeDraw() {
        calls.draws++;
        if (strict != null) {
            strict.checkDraw(program);
        }
        return drawing;
    }

    private static int texelBytes(int format, int type) {
        int channels =
                switch (format) {
                    case GL11.GL_RGBA, GL30.GL_RGBA_INTEGER -> 4;
                    case GL11.GL_RGB, GL30.GL_RGB_INTEGER -> 3;
                    case GL30.GL_RG, GL30.GL_RG_INTEGER, GL11.GL_LUMINANCE_ALPHA -> 2;
                    default -> 1;
                };
        return switch (type) {
            case GL11.GL_BYTE, GL11.GL_UNSIGNED_BYTE -> channels;
            case GL11.GL_SHORT, GL11.GL_UNSIGNED_SHORT, GL30.GL_HALF_FLOAT -> channels * Short.BYTES;
            default -> channels * Integer.BYTES;
        };
    }

    private void count(Buffer data, int bytesEach) {
        if (data != null) {
            calls.uploadedBytes += (long) data.remaining() * bytesEach;
        }
    }
}
