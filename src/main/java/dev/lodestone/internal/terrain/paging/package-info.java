/** The pages of a field that are kept for the GPU: those that were edited, or those that views need. No API. */
@NullMarked
package dev.lodestone.internal.terrain.paging;

import org.jspecify.annotations.NullMarked;
