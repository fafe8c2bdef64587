package dev.lodestone.internal.access;

import com.jme3.asset.AssetManager;
import com.jme3.scene.control.Control;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The controls in {@code crowd}, for physics, for tags, and for the packages that those controls depend on. */
public final class CrowdAccess {
    private static volatile Function<Control, @Nullable Crowd> reader = control -> null;

    /** What other packages need of such a control's state. */
    public interface Crowd {
        /** It changes nothing in the scene graph. */
        CopyFinder finder();

        /** Has files looked for with an asset manager before any other. */
        void lendAssets(AssetManager assets);

        /** Why files that the control names could not be read, in words that follow its name. */
        List<String> fileFailures();
    }

    private CrowdAccess() {}

    /** Their base class does so before any of them exists. */
    public static void register(Function<Control, @Nullable Crowd> stateOf) {
        reader = stateOf;
    }

    /** Such a control draws copies of its own, and leaves the Geometries below it to others. */
    public static boolean isCrowd(Control control) {
        return reader.apply(control) != null;
    }

    public static Crowd of(Control crowd) {
        return Objects.requireNonNull(reader.apply(crowd));
    }
}
