package dev.lodestone.internal.saving;

import com.jme3.export.InputCapsule;
import com.jme3.export.Savable;
import java.io.IOException;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * Lets the owner of a Savable get at it although its {@code read} threw. The engine's binary importer logs the
 * exception and hands back null, which cannot be told from a value that was saved as null.
 */
public final class FailedRead {
    private static final ThreadLocal<WeakReference<Savable>> LAST = new ThreadLocal<>();

    private FailedRead() {}

    /** For a Savable that is about to throw. */
    public static void report(Savable failed) {
        LAST.set(new WeakReference<>(failed));
    }

    /** The value of a field, also if it failed to load and has reported that. */
    public static @Nullable Savable orSound(InputCapsule capsule, String name) throws IOException {
        LAST.remove();
        Savable found = capsule.readSavable(name, null);
        WeakReference<Savable> failed = LAST.get();
        LAST.remove();
        return found != null || failed == null ? found : failed.get();
    }
}
