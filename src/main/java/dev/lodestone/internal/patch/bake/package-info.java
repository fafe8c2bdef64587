/** Makes displacement patches from triangles; {@code PatchBaker} is the way in. No part of the API. */
@NullMarked
package dev.lodestone.internal.patch.bake;

import org.jspecify.annotations.NullMarked;
