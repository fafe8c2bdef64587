/** A panel for watching and tuning the controls of a running scene. It needs Lemur on the class path. */
@NullMarked
package dev.lodestone.debug;

import org.jspecify.annotations.NullMarked;
