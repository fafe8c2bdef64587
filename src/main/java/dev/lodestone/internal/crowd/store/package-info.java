/** Copies packed into immutable cells, and the sets and tables that hold those. */
@NullMarked
package dev.lodestone.internal.crowd.store;

import org.jspecify.annotations.NullMarked;
