/** Terrains whose edges meet: finding them, and what they share there. No part of the API. */
@NullMarked
package dev.lodestone.internal.terrain.seam;

import org.jspecify.annotations.NullMarked;
