package dev.lodestone.internal.work;

import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * Finds what is already made, or being made, for an equal key, so that instances share it. An entry lasts for as long
 * as anything else refers to its value, since editors and games drop scenes without telling their controls.
 */
public final class BakeRegistry {
    private static final Map<Key<?>, WeakReference<Object>> ENTRIES = new WeakHashMap<>();

    /**
     * All that a value depends on, compared by {@code equals}. The value must hold its key, or the entry goes early.
     */
    @SuppressWarnings("UnusedTypeParameter") // It ties each class of key to its type of value.
    public interface Key<V> {}

    private BakeRegistry() {}

    public static <V> V obtain(Key<V> key, Supplier<V> make) {
        return obtain(key, known -> true, make);
    }

    /** Returns the known value if {@code usable} accepts it, and otherwise makes another in its place. */
    @SuppressWarnings("unchecked") // Equal keys are of one class, and so of one type of value.
    public static <V> V obtain(Key<V> key, Predicate<V> usable, Supplier<V> make) {
        synchronized (ENTRIES) {
            WeakReference<Object> entry = ENTRIES.get(key);
            V known = entry == null ? null : (V) entry.get();
            if (known != null && usable.test(known)) {
                return known;
            }
            V made = make.get();
            // Putting alone would keep the old key, which the new value does not hold.
            ENTRIES.remove(key);
            ENTRIES.put(key, new WeakReference<>(made));
            return made;
        }
    }
}
