/** The properties of a control, found by their accessors. */
@NullMarked
package dev.lodestone.internal.bean;

import org.jspecify.annotations.NullMarked;
