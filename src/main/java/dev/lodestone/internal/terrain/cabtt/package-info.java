/** Levenberg, "Fast View-Dependent Level-of-Detail Rendering Using Cached Geometry". No part of the API. */
@NullMarked
package dev.lodestone.internal.terrain.cabtt;

import org.jspecify.annotations.NullMarked;
