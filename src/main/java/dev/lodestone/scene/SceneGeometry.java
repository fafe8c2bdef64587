package dev.lodestone.scene;

import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import com.jme3.scene.Spatial;
import com.jme3.scene.instancing.InstancedGeometry;
import dev.lodestone.internal.control.ControlledGeometries;
import dev.lodestone.internal.control.MeshPlacement;
import dev.lodestone.internal.patch.ShippedPatches;
import dev.lodestone.internal.source.MeshSource;
import org.jspecify.annotations.Nullable;

/** One Geometry that a {@link SceneLodControl} has taken, for as long as it has the same mesh. */
final class SceneGeometry {
    /** Drawing fewer triangles costs less than the draw call does, so a control would only add its own time. */
    static final int FEWEST_TRIANGLES = 256;

    final Geometry geometry;

    /** Whether it is worth a control by itself. */
    final boolean large;

    /** Null until its borders have been matched. */
    @Nullable
    ModelGroup group;

    boolean departed;

    // Kept by SmallCopies.
    boolean small;
    int placeAmongSmall;

    final Mesh mesh;

    SceneGeometry(Geometry geometry) {
        this.geometry = geometry;
        mesh = geometry.getMesh();
        large = isLarge(geometry);
    }

    static boolean isLarge(Geometry geometry) {
        return trianglesOf(geometry) >= FEWEST_TRIANGLES;
    }

    /** In one draw call. */
    static long trianglesOf(Geometry geometry) {
        int instances = geometry instanceof InstancedGeometry instanced ? instanced.getNumInstances() : 1;
        return (long) Math.max(0, geometry.getMesh().getTriangleCount()) * instances;
    }

    /** Whether what was decided for the Geometry still holds. */
    boolean isCurrent() {
        return geometry.getMesh() == mesh
                && (large || !isLarge(geometry))
                && (group == null || group.reaches(geometry));
    }

    /** Null if the mesh has no borders that can be read. */
    @Nullable
    MeshPlacement placement(Spatial root) {
        if (mesh instanceof ShippedPatches || MeshSource.obstacle(mesh) != null) {
            return null;
        }
        return new MeshPlacement(MeshSource.of(mesh), ControlledGeometries.placeWithin(root, geometry), false);
    }
}
