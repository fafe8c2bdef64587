/** The running state of a terrain control: where its heights come from, and what draws them. */
@NullMarked
package dev.lodestone.internal.terrain;

import org.jspecify.annotations.NullMarked;
