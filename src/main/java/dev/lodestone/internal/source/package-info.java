/** Reading the engine's meshes for a bake, and noticing when they change. No part of the API. */
@NullMarked
package dev.lodestone.internal.source;

import org.jspecify.annotations.NullMarked;
