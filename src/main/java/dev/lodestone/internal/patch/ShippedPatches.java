package dev.lodestone.internal.patch;

import dev.lodestone.internal.patch.baked.Patches;
import org.jspecify.annotations.Nullable;

/** A mesh that is patches already, since its source has been discarded. */
public interface ShippedPatches {
    /** Null if they are damaged. */
    @Nullable
    Patches patches();

    /** Which member of its bake it is. */
    int part();

    /** Why the mesh is empty, or null if it is sound. */
    @Nullable
    String damage();
}
