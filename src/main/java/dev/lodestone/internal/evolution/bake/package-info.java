/**
 * Turns the simplifier's collapses into what is drawn: a list of collapses for each vertex (its evolution), and index
 * buffers already collapsed to a level (floors). No part of the API.
 */
@NullMarked
package dev.lodestone.internal.evolution.bake;

import org.jspecify.annotations.NullMarked;
