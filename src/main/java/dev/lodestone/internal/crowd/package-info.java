/** The running state of the controls that draw copies without Spatials. */
@NullMarked
package dev.lodestone.internal.crowd;

import org.jspecify.annotations.NullMarked;
