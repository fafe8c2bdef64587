/** Zhu, "Real-Time Continuous Level-of-Detail Terrain Rendering With Nested Splitting Space". No part of the API. */
@NullMarked
package dev.lodestone.internal.terrain.nss;

import org.jspecify.annotations.NullMarked;
