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
     * The engine calls an extension that the driver lacks, as on macOS, so the core call is made through LWJGL
     * 3.
     */
    CORE,

    /** Each instance takes a call. */
    NONE;

    public static InstancedCalls of(Renderer renderer) {
        Set<Caps> caps = renderer.getCaps();
        Boolean hasExtension = Lwjgl3.ifPresent(() -> Lwjgl3Instances.hasExtension());
        // Engine 3.10 grants the capability by the version, and LWJGL then aborts on the extension's call.
        if (caps.contains(Caps.MeshInstancing) && (hasExtension == null || hasExtension)) {
            return ENGINE;
        }
        return hasExtension != null && DriverFeatures.canSpliceVertices(caps) && Lwjgl3Instances.hasCoreCalls()
                ? CORE
                : NONE;
    }

    /** For {@link #CORE}: draws more instances of the triangles that the engine has just drawn, and left bound. */
    public static void drawAgain(Mesh mesh, int lod, int instances) {
        Lwjgl3Instances.draw(
                mesh, mesh.getNumLodLevels() > 0 ? mesh.getLodLevel(lod) : mesh.getBuffer(Type.Index), instances);
    }
}
