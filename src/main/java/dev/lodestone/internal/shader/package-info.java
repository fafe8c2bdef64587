/** Rewrites the shaders of any material without changing the material. No part of the API. */
@NullMarked
package dev.lodestone.internal.shader;

import org.jspecify.annotations.NullMarked;
