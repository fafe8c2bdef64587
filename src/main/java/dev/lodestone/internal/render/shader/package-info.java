/** Rewrites the shaders of any material without changing the material. No part of the API. */
@NullMarked
package dev.lodestone.internal.render.shader;

import org.jspecify.annotations.NullMarked;
