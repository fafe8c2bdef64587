package dev.lodestone.sdk;

import com.jme3.asset.AssetManager;
import com.jme3.export.binary.BinaryExporter;
import com.jme3.scene.control.Control;
import dev.lodestone.mesh.MeshLodControl;
import dev.lodestone.patch.PatchLodControl;
import org.jspecify.annotations.Nullable;

/** Makes controls for a scene that is being edited. */
final class ControlFactory {
    private static final String MINIE_PACKAGE = "com/jme3/bullet/";

    private ControlFactory() {}

    /**
     * Returns a control that has been saved and loaded once. That proves that a scene with it will open again, and it
     * is how a terrain control learns where the project's assets are.
     */
    static Control create(String className, @Nullable AssetManager assets) {
        Control control = instantiate(className);
        // A scene is saved often while it is edited, and its bakes can be ten times its own size.
        if (control instanceof MeshLodControl mesh) {
            mesh.setSavingBakes(false);
        } else if (control instanceof PatchLodControl patches) {
            patches.setSavingBakes(false);
        }
        Control loaded = BinaryExporter.saveAndLoad(assets, control);
        if (loaded == null) {
            throw new IllegalStateException("the SDK's engine could not load it again once saved");
        }
        return loaded;
    }

    private static Control instantiate(String className) {
        try {
            return Class.forName(className)
                    .asSubclass(Control.class)
                    .getConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException | NoClassDefFoundError e) {
            boolean needsMinie = String.valueOf(e.getMessage()).contains(MINIE_PACKAGE);
            throw new IllegalStateException(
                    needsMinie
                            ? "it needs Minie, which this SDK's engine lacks. Add the control in your game instead."
                            : "it could not be made, because of " + e,
                    e);
        }
    }
}
