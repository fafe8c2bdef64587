package dev.lodestone.internal.render.gl;

import com.jme3.scene.Mesh;
import com.jme3.scene.VertexBuffer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.lwjgl.opengl.GL;
import org.lwjgl.opengl.GL31C;
import org.lwjgl.system.JNI;

/** The instanced draw calls of OpenGL 3.1 and OpenGL ES 3.0. */
final class Lwjgl3Instances {
    /** Found by name, since the binding loads no call of OpenGL 3.1 for a context that says it is 3.0. */
    private static final class Calls {
        static final long ARRAYS = addressOf("glDrawArraysInstanced");
        static final long ELEMENTS = addressOf("glDrawElementsInstanced");
    }

    private Lwjgl3Instances() {}

    private static long addressOf(String name) {
        return Objects.requireNonNull(GL.getFunctionProvider()).getFunctionAddress(name);
    }

    static boolean hasCoreCalls() {
        return Calls.ARRAYS != 0 && Calls.ELEMENTS != 0;
    }

    /** Throws an IllegalStateException unless the context is one of LWJGL's desktop binding. */
    static boolean hasExtension() {
        return GL.getCapabilities().GL_ARB_draw_instanced;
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
            JNI.callV(mode, 0, mesh.getVertexCount(), instances, Calls.ARRAYS);
            return;
        }
        int type =
                switch (indices.getFormat().getComponentSize()) {
                    case 1 -> GL31C.GL_UNSIGNED_BYTE;
                    case 2 -> GL31C.GL_UNSIGNED_SHORT;
                    default -> GL31C.GL_UNSIGNED_INT;
                };
        JNI.callPV(mode, indices.getData().limit(), type, 0L, instances, Calls.ELEMENTS);
    }
}
