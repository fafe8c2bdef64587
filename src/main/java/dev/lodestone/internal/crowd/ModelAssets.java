package dev.lodestone.internal.crowd;

import com.jme3.asset.AssetKey;
import com.jme3.asset.AssetLoadException;
import com.jme3.asset.AssetManager;
import com.jme3.asset.AssetNotFoundException;
import com.jme3.asset.DesktopAssetManager;
import com.jme3.scene.Spatial;
import com.jme3.system.JmeSystem;
import com.jme3.texture.Texture;
import dev.lodestone.internal.terrain.DefaultMaterial;
import dev.lodestone.internal.terrain.SceneAssets;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Loads a model by its asset path. A control is never handed an asset manager, so this borrows one. */
public final class ModelAssets {
    private static @Nullable AssetManager classPath;

    private ModelAssets() {}

    /**
     * Tries the manager given, those of the materials in a spatial's scene, and then the class path.
     *
     * @throws AssetNotFoundException if none has it
     * @throws AssetLoadException if it is there and cannot be read
     */
    public static Spatial load(String path, @Nullable AssetManager given, @Nullable Spatial inScene) {
        return load(path, "model", given, inScene, AssetManager::loadModel);
    }

    /** Likewise. */
    static Texture loadTexture(String path, @Nullable AssetManager given, @Nullable Spatial inScene) {
        return load(path, "texture", given, inScene, AssetManager::loadTexture);
    }

    private static <T> T load(
            String path,
            String kind,
            @Nullable AssetManager given,
            @Nullable Spatial inScene,
            BiFunction<AssetManager, String, T> reader) {
        for (AssetManager assets : SceneAssets.managers(given, inScene)) {
            if (assets.locateAsset(new AssetKey<>(path)) != null) {
                try {
                    // The library's own manager has loaders only for materials.
                    return reader.apply(assets == DefaultMaterial.ASSETS ? classPath() : assets, path);
                } catch (RuntimeException e) {
                    throw new AssetLoadException("\"" + path + "\" is no " + kind + " that can be loaded: " + e, e);
                }
            }
        }
        throw new AssetNotFoundException(SceneAssets.notFound(path));
    }

    private static synchronized AssetManager classPath() {
        if (classPath == null) {
            classPath = new DesktopAssetManager(JmeSystem.getPlatformAssetConfigURL());
        }
        return classPath;
    }
}
