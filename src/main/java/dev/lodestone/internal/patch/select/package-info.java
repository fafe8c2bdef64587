/**
 * Chooses the patches that a view draws, and which of their displacement maps are in video memory. No part of the API.
 */
@NullMarked
package dev.lodestone.internal.patch.select;

import org.jspecify.annotations.NullMarked;
