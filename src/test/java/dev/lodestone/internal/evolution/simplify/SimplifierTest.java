package dev.lodestone.internal.evolution.simplify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.jme3.math.Vector3f;
import dev.lodestone.internal.math.Corners;
import dev.lodestone.internal.math.Vectors;
import dev.lodestone.internal.work.ParallelLoop;
import dev.lodestone.internal.work.Progress;
import dev.lodestone.testing.TriangleBvh;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class SimplifierTest {
    /** The bound is exact where the source is a height field over a face, and sampled where it is not. */
    private static final float SAMPLING_SLACK = 1.1f;

    private static final int SAMPLES_ALONG_AN_EDGE = 6;

    @Example
    void theErrorOfFlatteningATentIsItsHeight() {
        float[] positions = {0, 0.25f, 0, -1, 0, -1, 1, 0, -1, 1, 0, 1, -1, 0, 1};
        InputSurface tent = new InputSurface(positions, new int[] {0, 2, 1, 0, 3, 2, 0, 4, 3, 0, 1, 4})
                .withPinned(new boolean[] {false, true, true, true, true});

        Collapses collapses = Simplifier.simplify(tent, SearchEffort.BALANCED, Progress.NONE);

        assertThat(collapses.error).containsExactly(new float[] {0.25f}, within(1e-6f));
        assertThat(collapses.remainingTriangles()).containsExactly(4, 2);
    }

    @Example
    void aProgressListenerCanStopIt() {
        InputSurface surface = RandomSurface.torus(1, true).surface();

        assertThatThrownBy(() -> Simplifier.simplify(surface, SearchEffort.BALANCED, fraction -> {
                    throw new CancellationException();
                }))
                .isInstanceOf(CancellationException.class);
    }

    /** Its seams make threads create wedges side by side, and it is large enough for three passes a sweep. */
    @Example
    void threadsChangeNothingInTheResult() {
        RandomSurface soup = RandomSurface.torus(new Random(5), false, 150, 120).soup();
        int[] part = new int[soup.triangles().length];
        int[] look = IntStream.range(0, part.length)
                .map(corner -> corner / 3 % 7 / 6)
                .toArray();
        InputSurface surface = soup.surface().withSeams(part, part, look);
        ParallelLoop backwardsInParallel = (count, progress, step) ->
                IntStream.range(0, count).parallel().forEach(item -> step.accept(count - 1 - item));

        Collapses alone = Simplifier.simplify(surface, SearchEffort.BALANCED, Progress.NONE);
        Collapses together = Simplifier.simplify(surface, SearchEffort.BALANCED, backwardsInParallel, Progress.NONE);

        assertThat(alone.wedgeTarget.length).isGreaterThan(new WeldedMesh(surface, Progress.NONE).wedgeSource.length);
        assertDeadFacesAreDegenerate(together, together.error.length / 2);
        assertThat(CollapseCodec.encode(together, surface)).isEqualTo(CollapseCodec.encode(alone, surface));
    }

    @Property(tries = 30, seed = "1")
    void eachErrorBoundsTheDistanceBothWays(@ForAll long seed, @ForAll boolean closed) {
        Collapses collapses = RandomSurface.torus(seed, closed).simplified();
        float[] source = corners(collapses, 0);
        for (float share : new float[] {0.2f, 0.5f, 0.7f, 0.85f}) {
            int done = (int) (collapses.error.length * share);
            float[] reduced = corners(collapses, done);

            assertThat(Math.max(furthest(source, reduced), furthest(reduced, source)))
                    .as("distance after %d of %d collapses", done, collapses.error.length)
                    .isLessThanOrEqualTo(collapses.error[done - 1] * SAMPLING_SLACK);
        }
    }

    @Property(tries = 20, seed = "2")
    void aClosedMeshStaysClosedWhateverItsSeams(@ForAll long seed) {
        RandomSurface soup = RandomSurface.torus(seed, true).soup();
        Random random = new Random(seed);
        int[] look = new int[soup.triangles().length];
        int[] part = new int[look.length];
        for (int face = 0; face < look.length / 3; face++) {
            int half = face * 6 / look.length;
            Arrays.fill(part, face * 3, face * 3 + 3, half);
            Arrays.fill(look, face * 3, face * 3 + 3, half * 3 + random.nextInt(3));
        }
        Collapses collapses =
                Simplifier.simplify(soup.surface().withSeams(part, part, look), SearchEffort.BALANCED, Progress.NONE);

        assertThat(collapses.remainingTriangles()[collapses.error.length]).isLessThan(look.length / 12);
        for (int done = 0; done <= collapses.error.length; done += 7) {
            assertThat(unmatchedEdges(collapses, done)).as("after %d", done).isZero();
            assertDeadFacesAreDegenerate(collapses, done);
        }
        for (int wedge = 0; wedge < collapses.wedgeTarget.length; wedge++) {
            int end = follow(collapses, wedge, Collapses.NEVER);
            assertThat(part[collapses.wedgePositionSource[end]]).isEqualTo(part[collapses.wedgePositionSource[wedge]]);
        }
    }

    @Property(tries = 300, seed = "3")
    void anyTangleYieldsNestedCollapsesInOrder(@ForAll long seed) {
        Collapses collapses = RandomSurface.tangle(seed).simplified();

        assertThat(IntStream.range(1, collapses.error.length))
                .allMatch(i -> collapses.error[i] > collapses.error[i - 1]);
        assertDeadFacesAreDegenerate(collapses, collapses.error.length);
        for (int wedge = 0; wedge < collapses.wedgeTarget.length; wedge++) {
            int child = collapses.wedgeCollapse[wedge];
            int parent = child == Collapses.NEVER ? child : collapses.wedgeCollapse[collapses.wedgeTarget[wedge]];
            if (parent != Collapses.NEVER) {
                float[] spheres = collapses.spheres;
                assertThat(parent).isGreaterThan(child);
                assertThat(Vectors.distance(spheres, child * 4, spheres, parent * 4) + spheres[child * 4 + 3])
                        .isLessThanOrEqualTo(spheres[parent * 4 + 3] * 1.0001f);
            }
        }
    }

    @Property(tries = 10, seed = "4")
    void roundingAlongASeamIsWelded(@ForAll long seed) {
        RandomSurface indexed = RandomSurface.torus(seed, true);
        RandomSurface soup = indexed.soup();
        Random random = new Random(seed);
        for (int i = 0; i < soup.positions().length; i++) {
            soup.positions()[i] += (random.nextFloat() - 0.5f) * 1e-6f;
        }

        assertThat(soup.simplified().positions).hasSameSizeAs(indexed.positions());
    }

    private static void assertDeadFacesAreDegenerate(Collapses collapses, int done) {
        assertThat(IntStream.range(0, collapses.faceCollapse.length)).allMatch(face -> {
            int[] at = vertices(collapses, face, done);
            return Corners.differ(at[0], at[1], at[2]) == collapses.faceCollapse[face] >= done;
        });
    }

    private static long unmatchedEdges(Collapses collapses, int done) {
        Map<List<Integer>, Integer> balance = new HashMap<>();
        for (int face = 0; face < collapses.faceCollapse.length; face++) {
            int[] at = vertices(collapses, face, done);
            for (int corner = 0; corner < 3 && collapses.faceCollapse[face] >= done; corner++) {
                int a = at[corner];
                int b = at[Corners.next(corner)];
                balance.merge(List.of(Math.min(a, b), Math.max(a, b)), Integer.compare(a, b), Integer::sum);
            }
        }
        return balance.values().stream().filter(sum -> sum != 0).count();
    }

    private static int[] vertices(Collapses collapses, int face, int done) {
        return IntStream.range(face * 3, face * 3 + 3)
                .map(corner -> collapses.wedgeVertex[follow(collapses, collapses.triangles[corner], done)])
                .toArray();
    }

    private static int follow(Collapses collapses, int wedge, int done) {
        return collapses.wedgeCollapse[wedge] < done ? follow(collapses, collapses.wedgeTarget[wedge], done) : wedge;
    }

    private static float[] corners(Collapses collapses, int done) {
        int[] vertices = IntStream.range(0, collapses.faceCollapse.length)
                .filter(face -> collapses.faceCollapse[face] >= done)
                .flatMap(face -> IntStream.of(vertices(collapses, face, done)))
                .toArray();
        return new RandomSurface(collapses.positions, vertices).soup().positions();
    }

    private static float furthest(float[] from, float[] to) {
        TriangleBvh other = new TriangleBvh(to);
        double worst = 0;
        float[] point = new float[3];
        for (int at = 0; at < from.length; at += 9) {
            for (int a = 0; a <= SAMPLES_ALONG_AN_EDGE; a++) {
                for (int b = 0; a + b <= SAMPLES_ALONG_AN_EDGE; b++) {
                    Arrays.fill(point, 0);
                    Vectors.addScaled(
                            from, at, (float) (SAMPLES_ALONG_AN_EDGE - a - b) / SAMPLES_ALONG_AN_EDGE, point, 0);
                    Vectors.addScaled(from, at + 3, (float) a / SAMPLES_ALONG_AN_EDGE, point, 0);
                    Vectors.addScaled(from, at + 6, (float) b / SAMPLES_ALONG_AN_EDGE, point, 0);
                    worst = Math.max(worst, other.distance(new Vector3f(point[0], point[1], point[2])));
                }
            }
        }
        return (float) worst;
    }
}
