package dev.lodestone.internal.formats;

import com.jme3.asset.AssetInfo;
import com.jme3.asset.AssetKey;
import com.jme3.asset.AssetLoadException;
import com.jme3.asset.AssetManager;
import com.jme3.asset.AssetNotFoundException;
import com.jme3.asset.cache.AssetCache;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Opens assets as bytes, with no loader. */
final class AssetFiles {
    /** A key that no loader takes and no cache keeps. */
    private static final class UnloadableKey extends AssetKey<Object> {
        UnloadableKey(String path) {
            super(path);
            extension = "lodestone-side-file";
        }

        @Override
        public @Nullable Class<? extends AssetCache> getCacheType() {
            return null;
        }
    }

    private AssetFiles() {}

    static ByteSource open(AssetManager assets, String path) throws IOException {
        String name = ByteSource.withoutFolders(path);
        String folder = path.substring(0, path.length() - name.length());
        return ByteSource.streamed(
                name,
                () -> stream(assets, path),
                other -> exists(assets, folder + other) ? open(assets, folder + other) : null);
    }

    /**
     * Most side files do not exist, and {@code locateAsset} logs a warning for each that does not. Loading is silent,
     * and fails in one way if no locator has the asset, and in another if it then finds no loader.
     */
    private static boolean exists(AssetManager assets, String path) {
        try {
            assets.loadAsset(new UnloadableKey(path));
            return true;
        } catch (AssetNotFoundException e) {
            return false;
        } catch (AssetLoadException e) {
            return true;
        }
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
