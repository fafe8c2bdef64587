/** Baking for shipping, which needs no window. */
@NullMarked
package dev.lodestone.demo.bake;

import org.jspecify.annotations.NullMarked;
