/** What nearer ground hides: a horizon that all the terrains of a view feed, and the test of a box against it. */
@NullMarked
package dev.lodestone.internal.terrain.horizon;

import org.jspecify.annotations.NullMarked;
