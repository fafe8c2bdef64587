package dev.lodestone.internal.render.gl;

import com.jme3.scene.Mesh;
import com.jme3.scene.VertexBuffer;
import org.jspecify.annotations.Nullable;
import org.lwjgl.opengl.GL;
import org.lwjgl.opengl.GL31C;
import org.lwjgl.opengl.GLCapabilities;

/** The instanced draw calls of OpenGL 3.1. */
final class Lwjgl3Instances {
    private Lwjgl3Instances() {}

    static boolean hasOnlyTheCoreCall() {
        GLCapabilities driver = GL.getCapabilities();
        return driver.OpenGL31 && !(driver.GL_ARB_draw_instanced && driver.GL_ARB_instanced_arrays);
    }

    /** The mesh is a list, a strip or a fan of triangles. */
    static void draw(Mesh mesh, @Nullable VertexBuffer indices, int instances) {
        int mode =
                switch (mesh.getMode()) {
                    case TriangleStrip -> GL31C.GL_TRIANGLE_STRIP;
                    case TriangleFan -> GL31C.GL_TRIANGLE_FAN;
                    default -> GL31C.GL_TRIANGLES;
                };
        if (indices == null) {
            GL31C.glDrawArraysInstanced(mode, 0, mesh.getVertexCount(), instances);
            return;
        }
        int type =
                switch (indices.getFormat().getComponentSize()) {
                    case 1 -> GL31C.GL_UNSIGNED_BYTE;
                    case 2 -> GL31C.GL_UNSIGNED_SHORT;
                    default -> GL31C.GL_UNSIGNED_INT;
                };
        GL31C.glDrawElementsInstanced(mode, indices.getData().limit(), type, 0, instances);
    }
}
