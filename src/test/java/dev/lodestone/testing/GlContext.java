package dev.lodestone.testing;

import com.jme3.asset.AssetManager;
import com.jme3.asset.DesktopAssetManager;
import com.jme3.renderer.Renderer;
import com.jme3.renderer.lwjgl.LwjglGLFboEXT;
import com.jme3.renderer.lwjgl.LwjglGLFboGL3;
import com.jme3.renderer.opengl.GLRenderer;
import com.jme3.system.JmeVersion;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.lwjgl.glfw.GLFW;
import org.lwjgl.opengl.GL;
import org.lwjgl.opengl.GL11;
import org.lwjgl.opengl.GL13;
import org.lwjgl.opengl.GL15;
import org.lwjgl.opengl.GL30;

/**
 * The process's one OpenGL context, of its {@link ContextKind}, in a hidden window. It belongs to the thread that first
 * asks for it, so tests draw with plain calls and their stack traces stay whole.
 */
public final class GlContext {
    /** Held, since a logger that nothing refers to forgets its level. */
    private static final Logger ENGINE_LOG = Logger.getLogger("com.jme3");

    static {
        ENGINE_LOG.setLevel(Level.WARNING);
    }

    private static final AssetManager ASSETS = new DesktopAssetManager(true);
    private static GlContext shared;

    private final Thread owner = Thread.currentThread();
    private final ObservedGl gl = new ObservedGl();
    private final Renderer renderer;
    private int emptyQuery;

    private GlContext() {
        GLFW.glfwMakeContextCurrent(openHiddenWindow());
        ContextKind kind = ContextKind.current();
        GL.createCapabilities(!kind.isCompatibilityProfile());
        boolean bridged = kind == ContextKind.ES_30 || !engineVersion().startsWith("3.8");
        renderer = new GLRenderer(
                bridged ? BindingBridge.over(kind == ContextKind.ES_30, gl, gl.extensions()) : gl,
                gl.extensions(),
                kind == ContextKind.OPENGL_21 ? new LwjglGLFboEXT() : new LwjglGLFboGL3());
        renderer.initialize();
        // The engine's survey of the driver asks for limits that a core context no longer has.
        while (GL11.glGetError() != GL11.GL_NO_ERROR) {
            Thread.onSpinWait();
        }
    }

    /** Returns the context, opening it on first use; fails if there is no display. */
    public static synchronized GlContext get() {
        if (shared == null) {
            shared = new GlContext();
        }
        if (shared.owner != Thread.currentThread()) {
            throw new IllegalStateException(
                    "The OpenGL context belongs to thread '" + shared.owner.getName() + "'; draw from there");
        }
        return shared;
    }

    /** Returns the version of the engine on the class path. */
    public static String engineVersion() {
        return JmeVersion.VERSION_NUMBER;
    }

    /** Returns an asset manager for the class path. It needs no display. */
    public static AssetManager assets() {
        return ASSETS;
    }

    /** Returns the engine's renderer. */
    public Renderer renderer() {
        return renderer;
    }

    /** Does what the engine does to its renderer on a restart, with the old objects really gone. */
    public void restart() {
        renderer().cleanup();
        renderer().resetGLObjects();
        // As in a new context, which is what the engine now takes this one for.
        GL13.glActiveTexture(GL13.GL_TEXTURE0);
    }

    /** Returns the driver's name for the device. */
    public String rendererName() {
        return GL11.glGetString(GL11.GL_RENDERER);
    }

    /** Tells whether the CPU draws, in which case frame times say little about a GPU. */
    public boolean isSoftware() {
        String name = rendererName().toLowerCase(Locale.ROOT);
        return Stream.of("llvmpipe", "softpipe", "swiftshader", "software", "basic render")
                .anyMatch(name::contains);
    }

    /** Returns the bytes that the renderer has sent to buffers and textures so far. */
    public long uploadedBytes() {
        return gl.calls().uploadedBytes;
    }

    /** Returns the running totals of the renderer's calls. */
    public GlCalls calls() {
        return gl.calls();
    }

    /** Stops checking each draw call for what strict drivers reject, as that would be timed with it. */
    public void stopChecking() {
        gl.stopChecking();
    }

    /** Runs some frames in which the text of every new shader passes through a function on its way to the driver. */
    public void editingShaders(UnaryOperator<String> edit, Runnable frames) {
        gl.editShaders(edit);
        try {
            frames.run();
        } finally {
            gl.editShaders(UnaryOperator.identity());
        }
    }

    /**
     * Runs some frames whose draw calls are counted and never reach the driver. Those that go past the engine, as
     * CABTT's multi-draw does, are not counted, and the driver drops them at once under a condition that fails.
     */
    public void withoutDrawing(Runnable frames) {
        boolean conditional = ContextKind.current() != ContextKind.ES_30 && GL.getCapabilities().OpenGL30;
        if (conditional) {
            GL30.glBeginConditionalRender(emptyQuery(), GL30.GL_QUERY_WAIT);
        }
        gl.setDrawing(false);
        try {
            frames.run();
        } finally {
            gl.setDrawing(true);
            if (conditional) {
                GL30.glEndConditionalRender();
            }
        }
    }

    private int emptyQuery() {
        if (emptyQuery == 0) {
            emptyQuery = GL15.glGenQueries();
            GL15.glBeginQuery(GL15.GL_SAMPLES_PASSED, emptyQuery);
            GL15.glEndQuery(GL15.GL_SAMPLES_PASSED);
        }
        return emptyQuery;
    }

    TriangleCapture capture() {
        return gl.capture();
    }

    void failOnError() {
        int error = GL11.glGetError();
        if (error != GL11.GL_NO_ERROR) {
            throw new IllegalStateException("OpenGL error 0x" + Integer.toHexString(error));
        }
    }

    private static long openHiddenWindow() {
        if (!GLFW.glfwInit()) {
            throw new IllegalStateException(
                    "No display to draw on. Use scripts/test or scripts/bench, or run under xvfb-run");
        }
        GLFW.glfwWindowHint(GLFW.GLFW_VISIBLE, GLFW.GLFW_FALSE);
        ContextKind.current().hintWindow();
        long window = GLFW.glfwCreateWindow(64, 64, "Lodestone", 0, 0);
        if (window == 0) {
            throw new IllegalStateException("The display offers no context of the kind " + ContextKind.current()
                    + ". Install a GPU driver or Mesa");
        }
        return window;
    }
}
