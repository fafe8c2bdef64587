/** The life cycle that all controls share: Geometries, edits, bakes, settings, notes and statistics. */
@NullMarked
package dev.lodestone.internal.control;

import org.jspecify.annotations.NullMarked;
