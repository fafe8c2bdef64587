package dev.lodestone.bench;

import com.jme3.math.Vector3f;
import com.jme3.scene.Mesh;
import dev.lodestone.testing.Probe;
import dev.lodestone.testing.Shape;
import dev.lodestone.testing.View;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Times frames, and makes the static meshes that they are compared with. */
final class Frames {
    private static final int WARM_UP_TURNS = 3;

    private Frames() {}

    /** The median milliseconds of each runner. They take turns, so that a busy machine slows all alike. */
    static double[] race(int turns, Runnable... runners) {
        double[][] millis = new double[runners.length][turns];
        for (int turn = -WARM_UP_TURNS; turn < turns; turn++) {
            for (int runner = 0; runner < runners.length; runner++) {
                long start = System.nanoTime();
                runners[runner].run();
                millis[runner][Math.max(0, turn)] = (System.nanoTime() - start) / 1e6;
            }
        }
        return Arrays.stream(millis)
                .mapToDouble(times -> Arrays.stream(times).sorted().toArray()[turns / 2])
                .toArray();
    }

    /** The very triangles that a view draws, welded and in the best order that meshoptimizer finds. */
    static Mesh staticMesh(View view) {
        List<Vector3f> corners = new ArrayList<>();
        Probe.triangles(view).liveTriangleCounts().forEach((triangle, copies) -> {
            for (int i = 0; i < copies; i++) {
                corners.addAll(triangle);
            }
        });
        Shape soup = new Shape(
                corners.toArray(Vector3f[]::new),
                IntStream.range(0, corners.size()).toArray());
        Mesh cacheOrdered = new MeshoptChain(soup.welded().mesh()).mesh(0);
        // Welding once more numbers the vertices in the order in which they are fetched.
        return Shape.of(cacheOrdered).welded().mesh();
    }
}
