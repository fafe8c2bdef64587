/** Reads a user's model file into a spatial that is ready to be lit. Needs no window. */
@NullMarked
package dev.lodestone.demo.load;

import org.jspecify.annotations.NullMarked;
