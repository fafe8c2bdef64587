package dev.lodestone.internal.render.shader;

import com.jme3.asset.AssetManager;
import com.jme3.light.LightList;
import com.jme3.material.Material;
import com.jme3.material.TechniqueDef;
import com.jme3.material.logic.TechniqueDefLogic;
import com.jme3.renderer.Caps;
import com.jme3.renderer.RenderManager;
import com.jme3.scene.Geometry;
import com.jme3.shader.DefineList;
import com.jme3.shader.Shader;
import java.util.EnumSet;
import java.util.IdentityHashMap;

/** A technique's own logic, with the technique's geometry nodes added to every shader that it chooses. */
public final class GeometryNodeLogic implements TechniqueDefLogic {
    private final TechniqueDef technique;
    private final TechniqueDefLogic logic;
    private final IdentityHashMap<Shader, Shader> withStage = new IdentityHashMap<>();

    private GeometryNodeLogic(TechniqueDef technique) {
        this.technique = technique;
        logic = technique.getLogic();
    }

    public static void install(TechniqueDef technique) {
        if (!(technique.getLogic() instanceof GeometryNodeLogic)
                && !GeometryNodes.of(technique).isEmpty()) {
            technique.setLogic(new GeometryNodeLogic(technique));
        }
    }

    /** The logic that yields shaders without the stage, for those who add it after edits of their own. */
    public static TechniqueDefLogic beneath(TechniqueDefLogic logic) {
        return logic instanceof GeometryNodeLogic wrapper ? wrapper.logic : logic;
    }

    @Override
    public Shader makeCurrent(
            AssetManager assets, RenderManager manager, EnumSet<Caps> caps, LightList lights, DefineList defines) {
        Shader original = logic.makeCurrent(assets, manager, caps, lights, defines);

        Shader shader = withStage.get(original);
        if (shader == null) {
            Program program = new Program(original, caps);
            GeometryNodes.addStage(program, technique, assets, false, false);
            shader = program.isEdited() ? program.toShader() : original;
            withStage.put(original, shader);
        }
        return shader;
    }

    @Override
    public void render(
            RenderManager manager, Shader shader, Geometry geometry, LightList lights, Material.BindUnits units) {
        logic.render(manager, shader, geometry, lights, units);
    }
}
