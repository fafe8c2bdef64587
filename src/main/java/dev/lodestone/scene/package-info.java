/** Level of detail for whole scenes: with one control, or by marking spatials with stock user data. */
@NullMarked
package dev.lodestone.scene;

import org.jspecify.annotations.NullMarked;
