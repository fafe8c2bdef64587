/** Draws copies without Spatials: their meshes nearby, and their impostors beyond. */
@NullMarked
package dev.lodestone.internal.crowd.draw;

import org.jspecify.annotations.NullMarked;
