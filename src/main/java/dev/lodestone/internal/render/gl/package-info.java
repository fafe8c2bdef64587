/** The OpenGL calls that the engine lacks, made through LWJGL 3 when it is there. No part of the API. */
@NullMarked
package dev.lodestone.internal.render.gl;

import org.jspecify.annotations.NullMarked;
