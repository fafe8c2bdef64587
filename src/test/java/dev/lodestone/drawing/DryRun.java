package dev.lodestone.drawing;

import com.jme3.math.Vector3f;
import com.jme3.renderer.Camera;
import com.jme3.renderer.Caps;
import com.jme3.renderer.Limits;
import com.jme3.renderer.RenderManager;
import com.jme3.renderer.Renderer;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.shader.Shader;
import com.jme3.system.NanoTimer;
import com.jme3.system.NullRenderer;
import com.jme3.texture.Texture;
import dev.lodestone.LodestoneControl;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Stage;
import java.lang.reflect.Proxy;
import java.util.Collections;
import java.util.EnumSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Draws a scene with no driver, and keeps what a driver would have been given. It takes no time to compile. */
final class DryRun extends NullRenderer {
    final Node root = new Node("root");

    /** Behind a proxy, as a manager draws nothing for a renderer of this class. */
    final RenderManager manager = new RenderManager((Renderer) Proxy.newProxyInstance(
            Renderer.class.getClassLoader(),
            new Class<?>[] {Renderer.class},
            (proxy, method, arguments) -> method.invoke(this, arguments)));

    /** The stages of each program. */
    final Set<List<String>> programs = new LinkedHashSet<>();

    int tallestTexture;

    /** Those of OpenGL 3.3, but for the one by which the library would call LWJGL itself. */
    private final EnumSet<Caps> caps = EnumSet.of(
            Caps.GLSL100,
            Caps.GLSL110,
            Caps.GLSL120,
            Caps.GLSL130,
            Caps.GLSL140,
            Caps.GLSL150,
            Caps.GLSL330,
            Caps.OpenGL33,
            Caps.CoreProfile,
            Caps.GeometryShader,
            Caps.IntegerTexture,
            Caps.MeshInstancing,
            Caps.TextureArray);

    private final Set<Shader> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Camera camera = new Camera(64, 64);

    DryRun() {
        getLimits().put(Limits.TextureSize, 8192);
        getLimits().put(Limits.VertexAttributes, 16);
        manager.setTimer(new NanoTimer());
        manager.createMainView("view", camera).attachScene(root);
        root.setCullHint(Spatial.CullHint.Never);
        Scenes.light(root);
    }

    /** Makes a spatial with a control the whole scene, and draws it until that has settled. */
    void settle(Spatial subject) {
        root.detachAllChildren();
        root.attachChild(subject);
        root.updateGeometricState();
        camera.setFrustumPerspective(45, 1, 0.1f, 1000);
        camera.setLocation(subject.getWorldBound().getCenter().add(0, 1, 2));
        camera.lookAt(subject.getWorldBound().getCenter(), Vector3f.UNIT_Y);
        Stage.await(() -> {
            root.updateLogicalState(0.02f);
            root.updateGeometricState();
            manager.render(0.02f, true);
            return subject.getControl(LodestoneControl.class).isSettled();
        });
    }

    @Override
    public EnumSet<Caps> getCaps() {
        return caps;
    }

    @Override
    public void setShader(Shader shader) {
        if (seen.add(shader)) {
            programs.add(shader.getSources().stream().map(DryRun::text).toList());
        }
    }

    @Override
    public void setTexture(int unit, Texture texture) {
        tallestTexture = Math.max(tallestTexture, texture.getImage().getHeight());
    }

    /** With the lines that the engine's renderer puts on top. */
    private static String text(Shader.ShaderSource source) {
        int version = Integer.parseInt(source.getLanguage().substring("GLSL".length()));
        String stage = source.getType().name().toUpperCase(Locale.ROOT);
        return "#version " + Math.max(version, 110) + (version >= 150 ? " core" : "") + "\n#define " + stage
                + "_SHADER 1\n" + source.getDefines() + source.getSource();
    }
}
