package dev.lodestone.internal.render.gl;

import com.jme3.scene.VertexBuffer;
import com.jme3.shader.Shader;
import org.lwjgl.opengl.GL;
import org.lwjgl.opengl.GL40C;
import org.lwjgl.opengl.GLCapabilities;

/** Apart from its interface, so that nothing else fails to load without LWJGL 3. */
final class Lwjgl3Feedback implements Feedback {
    private static final int BUFFER = GL40C.GL_TRANSFORM_FEEDBACK_BUFFER;
    private static final int WRITTEN = GL40C.GL_TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN;

    private final boolean reportsActivity;

    Lwjgl3Feedback() {
        GLCapabilities capabilities = GL.getCapabilities();
        reportsActivity = capabilities.OpenGL40 || capabilities.GL_ARB_transform_feedback2;
    }

    @Override
    public boolean isTaken() {
        return GL40C.glGetQueryi(WRITTEN, GL40C.GL_CURRENT_QUERY) != 0
                || GL40C.glIsEnabled(GL40C.GL_RASTERIZER_DISCARD)
                || (reportsActivity && GL40C.glGetBoolean(GL40C.GL_TRANSFORM_FEEDBACK_BUFFER_ACTIVE));
    }

    @Override
    public void createProgram(Shader shader, String[] outputs) {
        shader.setId(GL40C.glCreateProgram());
        GL40C.glTransformFeedbackVaryings(shader.getId(), outputs, GL40C.GL_INTERLEAVED_ATTRIBS);
    }

    @Override
    public void begin(VertexBuffer into, long bytes) {
        GL40C.glBindBufferBase(BUFFER, 0, into.getId());
        GL40C.glBufferData(BUFFER, bytes, GL40C.GL_STATIC_COPY);
        GL40C.glEnable(GL40C.GL_RASTERIZER_DISCARD);
        GL40C.glBeginTransformFeedback(GL40C.GL_POINTS);
    }

    @Override
    public void end() {
        GL40C.glEndTransformFeedback();
        GL40C.glDisable(GL40C.GL_RASTERIZER_DISCARD);
        GL40C.glBindBufferBase(BUFFER, 0, 0);
    }

    @Override
    public int startCounting() {
        int query = GL40C.glGenQueries();
        GL40C.glBeginQuery(WRITTEN, query);
        return query;
    }

    @Override
    public void stopCounting() {
        GL40C.glEndQuery(WRITTEN);
    }

    @Override
    public int poll(int query) {
        if (GL40C.glGetQueryObjecti(query, GL40C.GL_QUERY_RESULT_AVAILABLE) == GL40C.GL_FALSE) {
            return PENDING;
        }
        int count = GL40C.glGetQueryObjecti(query, GL40C.GL_QUERY_RESULT);
        GL40C.glDeleteQueries(query);
        return count;
    }
}
