/**
 * Livny, Bauman and El-Sana, "Displacement Patches for GPU-Oriented View-Dependent Rendering": the baked hierarchy, its
 * front, and the policy of the video memory manager. No part of the API.
 */
@NullMarked
package dev.lodestone.internal.patch.baked;

import org.jspecify.annotations.NullMarked;
