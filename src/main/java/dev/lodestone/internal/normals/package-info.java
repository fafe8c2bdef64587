/** The normals of a full-detail surface, baked into sparse voxels for fragment shaders to look up by position. */
@NullMarked
package dev.lodestone.internal.normals;

import org.jspecify.annotations.NullMarked;
