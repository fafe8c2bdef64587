package dev.lodestone.internal.terrain;

import com.jme3.asset.AssetKey;
import com.jme3.asset.AssetManager;
import com.jme3.material.Material;
import com.jme3.scene.Geometry;
import com.jme3.scene.Spatial;
import dev.lodestone.height.HeightField;
import dev.lodestone.height.HeightFields;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads a height file by its asset path. A control is never handed an asset manager, so this borrows one. */
final class HeightAssets {
    private HeightAssets() {}

    /** Tries the manager given, those of the materials in a spatial's scene, and then the class path. */
    static HeightField read(String path, @Nullable AssetManager given, Geometry surface) throws IOException {
        Set<AssetManager> managers = new LinkedHashSet<>();
        if (given != null) {
            managers.add(given);
        }
        Spatial root = surface;
        while (root.getParent() != null) {
            root = root.getParent();
        }
        root.depthFirstTraversal(part -> {
            Material material = part instanceof Geometry geometry ? geometry.getMaterial() : null;
            if (material != null && material.getMaterialDef().getAssetManager() != null) {
                managers.add(material.getMaterialDef().getAssetManager());
            }
        });
        managers.remove(DefaultMaterial.ASSETS);
        managers.add(DefaultMaterial.ASSETS);
        for (AssetManager assets : managers) {
            if (assets.locateAsset(new AssetKey<>(path)) != null) {
                return HeightFields.read(assets, path);
            }
        }
        throw new FileNotFoundException("\"" + path + "\" is neither on the class path nor known to the asset manager"
                + " of any material in its scene");
    }
}
