/** Displacement patches, for scans of millions of triangles. Start at {@link dev.lodestone.patch.PatchLodControl}. */
@NullMarked
package dev.lodestone.patch;

import org.jspecify.annotations.NullMarked;
