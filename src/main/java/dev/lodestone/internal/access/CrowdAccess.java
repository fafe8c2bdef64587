package dev.lodestone.internal.access;

import com.jme3.scene.control.Control;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The copies of the controls in {@code crowd}, for physics and for the packages that those depend on. */
public final class CrowdAccess {
    private static volatile Function<Control, @Nullable CopyFinder> reader = control -> null;

    private CrowdAccess() {}

    /** Their base class does so before any of them exists. */
    public static void register(Function<Control, @Nullable CopyFinder> finderOf) {
        reader = finderOf;
    }

    /** Such a control draws copies of its own, and leaves the Geometries below it to others. */
    public static boolean isCrowd(Control control) {
        return finderOf(control) != null;
    }

    public static @Nullable CopyFinder finderOf(Control control) {
        return reader.apply(control);
    }
}
