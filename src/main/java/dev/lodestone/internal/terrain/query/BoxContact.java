package dev.lodestone.internal.terrain.query;

import com.jme3.bounding.BoundingBox;
import com.jme3.math.Triangle;
import com.jme3.math.Vector3f;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where a triangle meets a box. The engine's own test gives no place, and is wrong both ways for some triangles. */
final class BoxContact {
    private BoxContact() {}

    /** The middle of the part of the triangle that lies in the box; null if none does. */
    static @Nullable Vector3f of(BoundingBox box, Triangle triangle) {
        Vector3f centre = box.getCenter();
        Vector3f extent = box.getExtent(null);
        List<Vector3f> corners = List.of(
                triangle.get1().subtract(centre),
                triangle.get2().subtract(centre),
                triangle.get3().subtract(centre));
        for (int face = 0; face < 6 && !corners.isEmpty(); face++) {
            corners = clip(corners, face / 2, face % 2 == 0 ? 1 : -1, extent.get(face / 2));
        }
        Vector3f sum = new Vector3f();
        corners.forEach(sum::addLocal);
        return corners.isEmpty()
                ? null
                : sum.divideLocal((float) corners.size()).addLocal(centre);
    }

    private static List<Vector3f> clip(List<Vector3f> corners, int axis, float sign, float limit) {
        List<Vector3f> kept = new ArrayList<>();
        for (int i = 0; i < corners.size(); i++) {
            Vector3f from = corners.get(i);
            Vector3f to = corners.get((i + 1) % corners.size());
            float fromInside = limit - sign * from.get(axis);
            float toInside = limit - sign * to.get(axis);
            if (fromInside >= 0) {
                kept.add(from);
            }
            if (fromInside * toInside < 0) {
                kept.add(new Vector3f().interpolateLocal(from, to, fromInside / (fromInside - toInside)));
            }
        }
        return kept;
    }
}
