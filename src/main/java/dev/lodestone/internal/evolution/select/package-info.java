/** Chooses the index buffers of a baked mesh that a view draws. No part of the API. */
@NullMarked
package dev.lodestone.internal.evolution.select;

import org.jspecify.annotations.NullMarked;
