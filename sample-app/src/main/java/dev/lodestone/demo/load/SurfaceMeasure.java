package dev.lodestone.demo.load;

import com.jme3.bounding.BoundingBox;
import com.jme3.math.Vector3f;
import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import com.jme3.scene.Spatial;
import com.jme3.scene.VertexBuffer.Type;
import com.jme3.scene.mesh.IndexBuffer;
import com.jme3.util.BufferUtils;
import java.nio.FloatBuffer;

/**
 * The amount of surface in a model, in world units.
 *
 * @param flatTriangles those with no area
 * @param size the sides of the box around the triangles
 */
public record SurfaceMeasure(long triangles, long flatTriangles, double area, Vector3f size) {
    /** Reads every triangle. */
    public static SurfaceMeasure of(Spatial model) {
        long triangles = 0;
        long flat = 0;
        double area = 0;
        Vector3f min = Vector3f.POSITIVE_INFINITY.clone();
        Vector3f max = Vector3f.NEGATIVE_INFINITY.clone();
        Vector3f[] corners = {new Vector3f(), new Vector3f(), new Vector3f()};
        Vector3f placed = new Vector3f();
        for (Geometry part : ModelFiles.triangleParts(model)) {
            Mesh mesh = part.getMesh();
            FloatBuffer positions = mesh.getFloatBuffer(Type.Position);
            IndexBuffer indices = mesh.getIndicesAsList();
            for (int first = 0; first + 2 < indices.size(); first += 3) {
                for (int i = 0; i < 3; i++) {
                    BufferUtils.populateFromBuffer(corners[i], positions, indices.get(first + i));
                    BoundingBox.checkMinMax(min, max, part.localToWorld(corners[i], placed));
                }
                double own = area(corners, part.getWorldScale());
                // Strips are joined by triangles with no area, which are no part of the surface.
                if (own != 0 || mesh.getMode() == Mesh.Mode.Triangles) {
                    triangles++;
                    flat += own == 0 ? 1 : 0;
                    area += own;
                }
            }
        }
        return new SurfaceMeasure(triangles, flat, area, triangles == 0 ? new Vector3f() : max.subtract(min));
    }

    /** In doubles, since the square of a small model's area is below the least float. */
    private static double area(Vector3f[] corners, Vector3f scale) {
        double squares = 0;
        for (int axis = 0; axis < 3; axis++) {
            int next = (axis + 1) % 3;
            double shadow =
                    side(corners, 1, axis) * side(corners, 2, next) - side(corners, 2, axis) * side(corners, 1, next);
            shadow *= (double) scale.get(axis) * scale.get(next);
            squares += shadow * shadow;
        }
        return Math.sqrt(squares) / 2;
    }

    private static double side(Vector3f[] corners, int to, int axis) {
        return (double) corners[to].get(axis) - corners[0].get(axis);
    }
}
