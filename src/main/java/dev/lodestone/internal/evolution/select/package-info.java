/** Chooses the floors of a baked mesh that a view draws. */
@NullMarked
package dev.lodestone.internal.evolution.select;

import org.jspecify.annotations.NullMarked;
