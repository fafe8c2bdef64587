/** The self-check, which tells whether each technique draws properly on this machine's driver. */
@NullMarked
package dev.lodestone.demo.check;

import org.jspecify.annotations.NullMarked;
