package dev.lodestone.testing;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.lwjgl.opengl.GL11;
import org.lwjgl.opengl.GL15;
import org.lwjgl.opengl.GL20;
import org.lwjgl.opengl.GL30;

/**
 * Records, by transform feedback, the triangles that leave the probe's vertex shader. It sees what
 * the GPU computed, whoever issued the draw and whatever was spliced into the shader.
 */
final class TriangleCapture {
    /** Three corners, each a world position and a vertex number. */
    static final int FLOATS_PER_TRIANGLE = 12;

    private static final String OUTPUT = "probeCorner";

    private final Set<Integer> probePrograms = new HashSet<>();
    private float[] corners = new float[0];
    private int capacity;
    private int buffer;
    private int query;
    private boolean recording;
    private boolean feeding;

    void beforeLink(int program) {
        // Outputs cannot be named during feedback, which resumes when the new program is bound.
        leaveProgram();
        int[] count = new int[1];
        int[] shaders = new int[8];
        GL20.glGetAttachedShaders(program, count, shaders);
        probePrograms.remove(program);
        if (Arrays.stream(shaders, 0, count[0])
                .anyMatch(shader -> GL20.glGetShaderSource(shader).contains(OUTPUT))) {
            GL30.glTransformFeedbackVaryings(program, OUTPUT, GL30.GL_INTERLEAVED_ATTRIBS);
            probePrograms.add(program);
        }
    }

    void start(int maxTriangles) {
        if (buffer == 0) {
            buffer = GL15.glGenBuffers();
            query = GL15.glGenQueries();
        }
        GL30.glBindBufferBase(GL30.GL_TRANSFORM_FEEDBACK_BUFFER, 0, buffer);
        if (capacity <= maxTriangles) {
            // One spare, so that a full buffer always means that triangles were lost.
            capacity = maxTriangles + 1;
            long bytes = (long) capacity * FLOATS_PER_TRIANGLE * Float.BYTES;
            GL15.glBufferData(GL30.GL_TRANSFORM_FEEDBACK_BUFFER, bytes, GL15.GL_STREAM_READ);
        }
        corners = new float[0];
        recording = true;
        enterProgram(GL11.glGetInteger(GL20.GL_CURRENT_PROGRAM));
    }

    float[] stop() {
        recording = false;
        leaveProgram();
        return corners;
    }

    void enterProgram(int program) {
        if (recording && probePrograms.contains(program)) {
            GL15.glBeginQuery(GL30.GL_TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN, query);
            GL30.glBeginTransformFeedback(GL11.GL_TRIANGLES);
            feeding = true;
        }
    }

    /** OpenGL forbids a change of program during feedback, so each program is read back apart. */
    void leaveProgram() {
        if (!feeding) {
            return;
        }
        feeding = false;
        GL30.glEndTransformFeedback();
        GL15.glEndQuery(GL30.GL_TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN);
        int written = GL15.glGetQueryObjecti(query, GL15.GL_QUERY_RESULT);
        if (written == capacity) {
            throw new IllegalStateException("More triangles were drawn than the scene has: " + written);
        }
        if (written > 0) {
            float[] batch = new float[written * FLOATS_PER_TRIANGLE];
            GL15.glGetBufferSubData(GL30.GL_TRANSFORM_FEEDBACK_BUFFER, 0, batch);
            corners = Arrays.copyOf(corners, corners.length + batch.length);
            System.arraycopy(batch, 0, corners, corners.length - batch.length, batch.length);
        }
    }
}
