/** Controls for spatials that are marked with stock user data, so that the SDK can open and save their scenes. */
@NullMarked
package dev.lodestone.scene;

import org.jspecify.annotations.NullMarked;
