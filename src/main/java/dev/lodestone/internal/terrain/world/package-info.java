/** Writing world files. No part of the API. */
@NullMarked
package dev.lodestone.internal.terrain.world;

import org.jspecify.annotations.NullMarked;
