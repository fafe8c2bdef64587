/** Chooses the front of patches that a view draws, and which of their maps are in video memory. */
@NullMarked
package dev.lodestone.internal.patch.select;

import org.jspecify.annotations.NullMarked;
