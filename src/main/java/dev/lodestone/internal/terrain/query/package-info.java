/** Height queries, picks and edits, all at full detail. */
@NullMarked
package dev.lodestone.internal.terrain.query;

import org.jspecify.annotations.NullMarked;
