package dev.lodestone.demo.load;

import com.jme3.math.Vector3f;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Cuts a face into triangles by clipping its ears. A fan would cover the notches of a concave one. */
final class Polygons {
    /** Clipping takes up to the cube of this, and larger faces are the caps of cylinders, which a fan suits. */
    private static final int MOST_CLIPPED = 400;

    private Polygons() {}

    /** Three corner numbers for each triangle, turning as the face does. A convex face gives a fan. */
    static int[] triangulate(List<Vector3f> corners) {
        if (corners.size() == 3) {
            return new int[] {0, 1, 2};
        }
        Vector3f normal = new Vector3f();
        for (int i = 2; i < corners.size(); i++) {
            normal.addLocal(turn(corners.get(0), corners.get(i - 1), corners.get(i)));
        }
        List<Integer> left =
                new ArrayList<>(IntStream.range(0, corners.size()).boxed().toList());
        IntStream.Builder triangles = IntStream.builder();
        while (left.size() > 3 && corners.size() <= MOST_CLIPPED) {
            int count = left.size();
            // A face that crosses itself may have no ear.
            int ear = IntStream.rangeClosed(1, count)
                    .filter(tip -> isEar(corners, left, tip, normal))
                    .findFirst()
                    .orElse(1);
            triangles.add(left.get(ear - 1)).add(left.get(ear % count)).add(left.get((ear + 1) % count));
            left.remove(ear % count);
        }
        for (int i = 2; i < left.size(); i++) {
            triangles.add(left.get(0)).add(left.get(i - 1)).add(left.get(i));
        }
        return triangles.build().toArray();
    }

    private static boolean isEar(List<Vector3f> corners, List<Integer> left, int tip, Vector3f normal) {
        Vector3f a = corners.get(left.get(tip - 1));
        Vector3f b = corners.get(left.get(tip % left.size()));
        Vector3f c = corners.get(left.get((tip + 1) % left.size()));
        return turn(a, b, c).dot(normal) > 0
                && left.stream()
                        .map(corners::get)
                        .filter(other -> !other.equals(a) && !other.equals(b) && !other.equals(c))
                        .noneMatch(other -> turn(a, b, other).dot(normal) >= 0
                                && turn(b, c, other).dot(normal) >= 0
                                && turn(c, a, other).dot(normal) >= 0);
    }

    private static Vector3f turn(Vector3f a, Vector3f b, Vector3f c) {
        return b.subtract(a).crossLocal(c.subtract(a));
    }
}
