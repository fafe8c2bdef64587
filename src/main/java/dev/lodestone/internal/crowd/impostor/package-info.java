/** Bakes the pictures of a model from all round that far copies are drawn from. */
@NullMarked
package dev.lodestone.internal.crowd.impostor;

import org.jspecify.annotations.NullMarked;
