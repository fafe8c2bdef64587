package dev.lodestone.internal.patch;

import dev.lodestone.internal.patch.baked.Patches;
import dev.lodestone.internal.render.NormalTextures;
import org.jspecify.annotations.Nullable;

/** A mesh that is patches already, since its source has been discarded. */
public interface ShippedPatches {
    /** Null if they are damaged. */
    @Nullable
    Patches patches();

    /** Null if the model needs none, or was saved without them. */
    @Nullable
    NormalTextures normals();

    /** Which member of its bake it is. */
    int part();

    /** Why the mesh is empty, or null if it is sound. */
    @Nullable
    String damage();
}
