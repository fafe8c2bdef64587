package dev.lodestone.testing;

import java.util.Map;
import org.lwjgl.glfw.GLFW;

/** The contexts that users get, and how Mesa is made to imitate each. A process has one, named by a system property. */
public enum ContextKind {
    /** What the engine's default settings ask for, on whatever driver there is. */
    DEFAULT(Map.of()),
    /** NVIDIA's drivers give exactly the version that is asked for. */
    CORE_32(Map.of("MESA_GL_VERSION_OVERRIDE", "3.2", "MESA_GLSL_VERSION_OVERRIDE", "150")),
    MACOS(Map.of(
            "MESA_GL_VERSION_OVERRIDE",
            "4.1",
            "MESA_GLSL_VERSION_OVERRIDE",
            "410",
            "MESA_EXTENSION_OVERRIDE",
            "-GL_ARB_draw_instanced")),
    COMPATIBILITY(Map.of()),
    OPENGL_21(Map.of("MESA_GL_VERSION_OVERRIDE", "2.1", "MESA_GLSL_VERSION_OVERRIDE", "120")),
    ES_30(Map.of("MESA_GLES_VERSION_OVERRIDE", "3.0"));

    public static final String PROPERTY = "lodestone.context";

    @SuppressWarnings("ImmutableEnumChecker")
    private final Map<String, String> environment;

    ContextKind(Map<String, String> environment) {
        this.environment = environment;
    }

    /** Returns the kind of this process. */
    public static ContextKind current() {
        return valueOf(System.getProperty(PROPERTY, DEFAULT.name()));
    }

    /** Returns the variables that the process must be started with. */
    public Map<String, String> environment() {
        return environment;
    }

    boolean isCompatibilityProfile() {
        return this == COMPATIBILITY || this == OPENGL_21;
    }

    void hintWindow() {
        if (this == ES_30) {
            GLFW.glfwWindowHint(GLFW.GLFW_CLIENT_API, GLFW.GLFW_OPENGL_ES_API);
            GLFW.glfwWindowHint(GLFW.GLFW_CONTEXT_VERSION_MAJOR, 3);
        } else if (isCompatibilityProfile()) {
            GLFW.glfwWindowHint(GLFW.GLFW_CONTEXT_VERSION_MAJOR, 2);
        } else {
            GLFW.glfwWindowHint(GLFW.GLFW_CONTEXT_VERSION_MAJOR, 3);
            GLFW.glfwWindowHint(GLFW.GLFW_CONTEXT_VERSION_MINOR, 2);
            GLFW.glfwWindowHint(GLFW.GLFW_OPENGL_PROFILE, GLFW.GLFW_OPENGL_CORE_PROFILE);
            GLFW.glfwWindowHint(GLFW.GLFW_OPENGL_FORWARD_COMPAT, GLFW.GLFW_TRUE);
        }
    }
}
