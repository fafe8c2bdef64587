/**
 * Continuous, view-dependent level of detail for any triangle mesh. Start at {@link dev.lodestone.mesh.MeshLodControl}.
 */
@NullMarked
package dev.lodestone.mesh;

import org.jspecify.annotations.NullMarked;
