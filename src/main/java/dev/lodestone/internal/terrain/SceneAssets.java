package dev.lodestone.internal.terrain;

import com.jme3.asset.AssetManager;
import com.jme3.material.Material;
import com.jme3.scene.Geometry;
import com.jme3.scene.Spatial;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The asset managers that a control can borrow, since it is never handed one. */
public final class SceneAssets {
    private SceneAssets() {}

    /** The manager given, those of the materials in a spatial's scene, and last one that has the class path. */
    public static Set<AssetManager> managers(@Nullable AssetManager given, @Nullable Spatial inScene) {
        Set<AssetManager> managers = new LinkedHashSet<>();
        if (given != null) {
            managers.add(given);
        }
        Spatial root = inScene;
        while (root != null && root.getParent() != null) {
            root = root.getParent();
        }
        if (root != null) {
            root.depthFirstTraversal(part -> {
                Material material = part instanceof Geometry geometry ? geometry.getMaterial() : null;
                if (material != null && material.getMaterialDef().getAssetManager() != null) {
                    managers.add(material.getMaterialDef().getAssetManager());
                }
            });
        }
        managers.remove(DefaultMaterial.ASSETS);
        managers.add(DefaultMaterial.ASSETS);
        return managers;
    }

    /** Says that none of them has an asset. */
    public static String notFound(String path) {
        return "\"" + path + "\" is neither on the class path nor known to the asset manager"
                + " of any material in its scene";
    }
}
