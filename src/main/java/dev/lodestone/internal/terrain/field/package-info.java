/** The storage of height samples: packing, void filling, compression, edits and world files. No part of the API. */
@NullMarked
package dev.lodestone.internal.terrain.field;

import org.jspecify.annotations.NullMarked;
