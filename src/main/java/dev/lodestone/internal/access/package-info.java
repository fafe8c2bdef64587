/** Typed access to members that the library needs from its public classes, and users do not. */
@NullMarked
package dev.lodestone.internal.access;

import org.jspecify.annotations.NullMarked;
