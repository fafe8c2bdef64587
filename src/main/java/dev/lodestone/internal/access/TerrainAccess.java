package dev.lodestone.internal.access;

import com.jme3.scene.Spatial;
import com.jme3.scene.control.Control;
import dev.lodestone.internal.terrain.field.LiveHeights;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/**
 * The heights of any terrain control, for physics and for what stands on the ground. Java has no way to share a member
 * with some packages only.
 */
public final class TerrainAccess {
    /** Gives the heights of one class of control. */
    @FunctionalInterface
    public interface HeightsGetter<C> {
        @Nullable
        LiveHeights get(C control);
    }

    private record Reader<C extends Control>(Class<C> type, HeightsGetter<C> heightsOf) {
        @Nullable
        LiveHeights read(Control control) {
            return heightsOf.get(type.cast(control));
        }
    }

    private static final List<Reader<?>> READERS = new CopyOnWriteArrayList<>();

    private static final Set<Control> TILES =
            Collections.newSetFromMap(Collections.synchronizedMap(new WeakHashMap<>()));

    private TerrainAccess() {}

    /** Whether a control was given to a tile by another, whose settings it has and in whose statistics it counts. */
    public static boolean isTile(Control control) {
        return TILES.contains(control);
    }

    public static void markTile(Control control) {
        TILES.add(control);
    }

    /** Each class of control does so before any instance of it exists. */
    public static <C extends Control> void register(Class<C> type, HeightsGetter<C> heightsOf) {
        READERS.add(new Reader<>(type, heightsOf));
    }

    public static boolean isTerrain(Control control) {
        return readerOf(control) != null;
    }

    /** The first terrain control of a spatial, finite or endless. */
    public static @Nullable Control terrainOf(Spatial spatial) {
        for (int i = 0; i < spatial.getNumControls(); i++) {
            if (isTerrain(spatial.getControl(i))) {
                return spatial.getControl(i);
            }
        }
        return null;
    }

    /**
     * Null for anything but a terrain control that has heights. The object stays the same through edits, and is another
     * once the field or the source is replaced.
     */
    public static @Nullable LiveHeights heightsOf(@Nullable Control control) {
        Reader<?> reader = control == null ? null : readerOf(control);
        return control == null || reader == null ? null : reader.read(control);
    }

    private static @Nullable Reader<?> readerOf(Control control) {
        for (int i = 0; i < READERS.size(); i++) {
            if (READERS.get(i).type().isInstance(control)) {
                return READERS.get(i);
            }
        }
        return null;
    }
}
