package dev.lodestone.internal.terrain;

import com.jme3.asset.AssetKey;
import com.jme3.asset.AssetManager;
import com.jme3.scene.Geometry;
import dev.lodestone.height.HeightField;
import dev.lodestone.height.HeightFields;
import java.io.FileNotFoundException;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Reads a height file by its asset path. A control is never handed an asset manager, so this borrows one. */
final class HeightAssets {
    private HeightAssets() {}

    /** Tries the manager given, those of the materials in a spatial's scene, and then the class path. */
    static HeightField read(String path, @Nullable AssetManager given, Geometry surface) throws IOException {
        for (AssetManager assets : SceneAssets.managers(given, surface)) {
            if (assets.locateAsset(new AssetKey<>(path)) != null) {
                return HeightFields.read(assets, path);
            }
        }
        throw new FileNotFoundException(SceneAssets.notFound(path));
    }
}
