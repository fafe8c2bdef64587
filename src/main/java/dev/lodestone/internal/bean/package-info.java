/** The properties of a control, found by their accessors; and fields of the engine's that have none. */
@NullMarked
package dev.lodestone.internal.bean;

import org.jspecify.annotations.NullMarked;
