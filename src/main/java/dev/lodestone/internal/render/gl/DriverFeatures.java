package dev.lodestone.internal.render.gl;

import com.jme3.renderer.Caps;
import java.util.Set;

/** What a context can do. The engine's own capabilities leave out some things that its version of OpenGL has. */
public final class DriverFeatures {
    private DriverFeatures() {}

    public static boolean isEs(Set<Caps> caps) {
        return caps.contains(Caps.OpenGLES20);
    }

    public static boolean isCompatibilityProfile(Set<Caps> caps) {
        return !isEs(caps) && !caps.contains(Caps.CoreProfile);
    }

    /** They came with OpenGL 3.2, but the engine grants them only from 3.3. Those of OpenGL ES need another dialect. */
    public static boolean hasGeometryShaders(Set<Caps> caps) {
        return caps.contains(Caps.OpenGL33) ? caps.contains(Caps.GeometryShader) : caps.contains(Caps.OpenGL32);
    }

    /** Whether a vertex shader can know its vertex's number, and fetch integers and floats from textures. */
    public static boolean canSpliceVertices(Set<Caps> caps) {
        // A compatibility profile needs an instanced attribute to draw without vertex buffers; see AttributeZero.
        return caps.contains(Caps.OpenGLES30)
                || (caps.contains(Caps.GLSL150)
                        && (!isCompatibilityProfile(caps) || caps.contains(Caps.MeshInstancing)));
    }
}
