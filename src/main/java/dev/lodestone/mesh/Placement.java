package dev.lodestone.mesh;

import com.jme3.math.Matrix4f;
import dev.lodestone.internal.source.MeshSource;

/**
 * One Geometry of a model, as far as baking cares.
 *
 * @param transform from the Geometry's space to that of the control's spatial; never changed
 * @param blended true if the order of its triangles shows in the picture
 */
record Placement(MeshSource source, Matrix4f transform, boolean blended) {}
