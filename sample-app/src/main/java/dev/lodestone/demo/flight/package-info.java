/** A flight over a height field: its route, its controls and its sky. */
@NullMarked
package dev.lodestone.demo.flight;

import org.jspecify.annotations.NullMarked;
