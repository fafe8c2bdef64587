/** A framed model, under a sky and a sun. */
@NullMarked
package dev.lodestone.demo.scene;

import org.jspecify.annotations.NullMarked;
