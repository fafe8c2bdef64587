/** A half-edge-collapse simplifier over flat arrays that measures the error of every collapse. No part of the API. */
@NullMarked
package dev.lodestone.internal.evolution.simplify;

import org.jspecify.annotations.NullMarked;
