/** Chooses, for one pass, which copies are meshes, which are impostors and how far those are thinned. */
@NullMarked
package dev.lodestone.internal.crowd.select;

import org.jspecify.annotations.NullMarked;
