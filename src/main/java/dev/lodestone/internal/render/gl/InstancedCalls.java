package dev.lodestone.internal.render.gl;

import com.jme3.renderer.Caps;
import com.jme3.renderer.Renderer;
import com.jme3.scene.Mesh;
import com.jme3.scene.VertexBuffer.Type;
import java.util.Set;

/** How a context draws a mesh many times in one call. The shader tells the instances apart by their numbers alone. */
public enum InstancedCalls {
    /** The engine's renderer does it. */
    ENGINE,

    /**
     * The engine calls an extension that the driver lacks, as on macOS, so the call of OpenGL 3.1 is made through LWJGL
     * 3.
     */
    CORE,

    /** Each instance takes a call. */
    NONE;

    public static InstancedCalls of(Renderer renderer) {
        Set<Caps> caps = renderer.getCaps();
        boolean lacksExtension = !DriverFeatures.isEs(caps)
                && Boolean.TRUE.equals(Lwjgl3.ifPresent(() -> Lwjgl3Instances.hasOnlyTheCoreCall()));
        return lacksExtension ? CORE : caps.contains(Caps.MeshInstancing) ? ENGINE : NONE;
    }

    /** For {@link #CORE}: draws more instances of the triangles that the engine has just drawn, and left bound. */
    public static void drawAgain(Mesh mesh, int lod, int instances) {
        Lwjgl3Instances.draw(
                mesh, mesh.getNumLodLevels() > 0 ? mesh.getLodLevel(lod) : mesh.getBuffer(Type.Index), instances);
    }
}
