/** Vertex evolutions and floors over flat arrays, and the choice of floors for a view. No part of the API. */
@NullMarked
package dev.lodestone.internal.evolution.bake;

import org.jspecify.annotations.NullMarked;
