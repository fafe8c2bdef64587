package dev.lodestone.internal.formats;

import com.jme3.asset.AssetInfo;
import com.jme3.asset.AssetKey;
import com.jme3.asset.AssetLoadException;
import com.jme3.asset.AssetManager;
import com.jme3.asset.AssetNotFoundException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;

/** Opens assets as bytes, with no loader. */
final class AssetFiles {
    private AssetFiles() {}

    static ByteSource open(AssetManager assets, String path) throws IOException {
        return ByteSource.streamed(ByteSource.withoutFolders(path), () -> stream(assets, path));
    }

    /** Some locators give a stream that opens only once, so each pass over the file locates it again. */
    private static InputStream stream(AssetManager assets, String path) throws IOException {
        try {
            AssetInfo asset = assets.locateAsset(new AssetKey<>(path));
            if (asset == null) {
                throw new FileNotFoundException("none of the asset manager's locators has it");
            }
            return asset.openStream();
        } catch (AssetLoadException | AssetNotFoundException e) {
            throw new IOException(e.getMessage(), e);
        }
    }
}
