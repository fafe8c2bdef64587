/** What all of Lodestone's controls share: their base class, their statistics and their debug views. */
@NullMarked
package dev.lodestone;

import org.jspecify.annotations.NullMarked;
