/** Ground without end: its samples from a function or from tiles, in pages for each power of two, and its edits. */
@NullMarked
package dev.lodestone.internal.terrain.endless;

import org.jspecify.annotations.NullMarked;
