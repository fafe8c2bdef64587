package dev.lodestone.sdk;

import com.jme3.asset.AssetManager;
import com.jme3.scene.Spatial;
import org.jspecify.annotations.Nullable;

/**
 * A spatial's row in the SDK's Scene Explorer. It belongs to the AWT thread.
 *
 * @param node the SDK's {@code JmeSpatial}
 * @param file the {@code DataObject} of the scene, if that has a file
 */
record ExplorerNode(Object node, @Nullable Object file) {
    Spatial spatial() {
        return (Spatial) SdkCalls.get(lookup(), "lookup", Spatial.class);
    }

    /** The asset manager of the scene's project, if it is in one. */
    @Nullable
    AssetManager assets() {
        return (AssetManager) SdkCalls.call(lookup(), "lookup", AssetManager.class);
    }

    /** Marks the scene as unsaved, and lists the spatial's controls again. */
    void showChange() {
        if (file != null) {
            SdkCalls.call(file, "setModified", true);
        }
        SdkCalls.call(node, "refresh", true);
    }

    private Object lookup() {
        return SdkCalls.get(node, "getLookup");
    }
}
