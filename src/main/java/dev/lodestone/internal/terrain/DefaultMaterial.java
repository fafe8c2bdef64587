package dev.lodestone.internal.terrain;

import com.jme3.asset.AssetManager;
import com.jme3.asset.DesktopAssetManager;
import com.jme3.asset.plugins.ClasspathLocator;
import com.jme3.material.Material;
import com.jme3.material.plugins.J3MLoader;
import com.jme3.material.plugins.ShaderNodeDefinitionLoader;
import com.jme3.shader.plugins.GLSLLoader;

/** Makes the default terrain material with an asset manager of its own, since a control is never handed one. */
public final class DefaultMaterial {
    public static final AssetManager ASSETS = new DesktopAssetManager(false);

    static {
        ASSETS.registerLocator("/", ClasspathLocator.class);
        ASSETS.registerLoader(J3MLoader.class, "j3md");
        ASSETS.registerLoader(ShaderNodeDefinitionLoader.class, "j3sn");
        ASSETS.registerLoader(GLSLLoader.class, "vert", "frag", "geom", "glsl", "glsllib");
    }

    private DefaultMaterial() {}

    public static Material create() {
        return new Material(ASSETS, "MatDefs/Lodestone/Terrain.j3md");
    }
}
