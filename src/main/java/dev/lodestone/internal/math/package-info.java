/** Boxes, spheres, vectors and sets in flat arrays, and the error that a view allows. */
@NullMarked
package dev.lodestone.internal.math;

import org.jspecify.annotations.NullMarked;
