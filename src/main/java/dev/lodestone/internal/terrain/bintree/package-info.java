/** The right triangles that both terrain techniques cut a height field into. No part of the API. */
@NullMarked
package dev.lodestone.internal.terrain.bintree;

import org.jspecify.annotations.NullMarked;
