/** The sample app: its command line, its window, and the three kinds of show that it puts on. */
@NullMarked
package dev.lodestone.demo;

import org.jspecify.annotations.NullMarked;
