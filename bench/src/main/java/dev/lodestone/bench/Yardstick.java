package dev.lodestone.bench;

import com.jme3.math.Transform;
import com.jme3.math.Vector3f;
import com.jme3.renderer.Camera;
import dev.lodestone.height.HeightField;
import dev.lodestone.testing.FieldInView;
import java.util.BitSet;

/** Counts the right triangles that a view needs when each is refined and culled by itself, from its exact error. */
final class Yardstick {
    private final HeightField field;
    private final FieldInView view;
    private final float pixelError;
    private final int last;

    /** By sample: whether it is a vertex of the mesh. */
    private final BitSet vertices = new BitSet();

    private final BitSet covered = new BitSet();

    private Yardstick(HeightField field, Camera camera, float pixelError) {
        this.field = field;
        this.pixelError = pixelError;
        view = new FieldInView(field, Transform.IDENTITY, camera);
        last = field.width() - 1;
    }

    /** The field must be a square of 2^n + 1 samples. */
    static long triangles(HeightField field, Camera camera, float pixelError) {
        Yardstick yardstick = new Yardstick(field, camera, pixelError);
        long count;
        int before;
        // A forced split can leave a triangle that is worse than its parent, behind the point that a pass has reached.
        do {
            before = yardstick.vertices.cardinality();
            count = yardstick.refineAll();
        } while (yardstick.vertices.cardinality() != before);
        return count;
    }

    private long refineAll() {
        return refine(corner(last, 0), corner(0, 0), corner(last, last))
                + refine(corner(0, last), corner(last, last), corner(0, 0));
    }

    private long refine(Vector3f apex, Vector3f left, Vector3f right) {
        if (isOutOfViewAtAnyHeight(apex, left, right)) {
            return 0;
        }
        if (Math.max(Math.abs(left.x - right.x), Math.abs(left.z - right.z)) > 1) {
            int x = (int) (left.x + right.x) / 2;
            int z = (int) (left.z + right.z) / 2;
            if (vertices.get(z * field.width() + x)
                    || view.triangleError(apex, left, right, pixelError, covered) > pixelError) {
                addVertex(x, z);
                Vector3f middle = corner(x, z);
                return refine(middle, apex, left) + refine(middle, right, apex);
            }
        }
        return view.culls(apex, left, right) ? 0 : 1;
    }

    /** Also adds the two apexes of the vertex's diamond, which keeps the mesh free of cracks. */
    private void addVertex(int x, int z) {
        if (x < 0 || z < 0 || x > last || z > last || vertices.get(z * field.width() + x)) {
            return;
        }
        vertices.set(z * field.width() + x);
        int step = Integer.lowestOneBit(x | z | last);
        int alongX = (z & step) == 0 ? 0 : step;
        int alongZ = (x & step) == 0 ? 0 : step;
        if (alongX != 0 && alongZ != 0 && ((x ^ z) & 2 * step) == 0) {
            alongZ = -step;
        }
        addVertex(x + alongX, z + alongZ);
        addVertex(x - alongX, z - alongZ);
    }

    private boolean isOutOfViewAtAnyHeight(Vector3f... corners) {
        Vector3f[] prism = new Vector3f[2 * corners.length];
        for (int i = 0; i < prism.length; i++) {
            prism[i] = corners[i / 2].clone().setY(i % 2 == 0 ? field.minHeight() : field.maxHeight());
        }
        return view.culls(prism);
    }

    private Vector3f corner(int x, int z) {
        return new Vector3f(x, field.sample(x, z), z);
    }
}
