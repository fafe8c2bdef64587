package dev.lodestone.internal.evolution.bake;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestone.internal.evolution.select.FloorSelection;
import dev.lodestone.internal.evolution.simplify.RandomSurface;
import dev.lodestone.internal.math.ErrorAllowance;
import dev.lodestone.internal.work.Progress;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class FloorsTest {
    @Property(tries = 40, seed = "1")
    void theSelectedFloorsEvolveIntoTheSameTrianglesAsTheSource(@ForAll long seed) {
        RandomSurface torus = RandomSurface.torus(seed, seed % 2 == 0);
        Evolutions evolutions = new Evolutions(torus.simplified(), new int[] {0, torus.positions().length / 3});
        Evolution evolution = evolutions.of(0, false);
        List<int[]> buffers = new ArrayList<>();
        FloorSelection selection = new FloorSelection(FloorBuilder.build(
                evolution,
                evolutions.levels,
                false,
                triangles -> {
                    buffers.add(triangles);
                    return buffers.size() - 1;
                },
                Progress.NONE));
        Random random = new Random(seed);
        ErrorAllowance detail = new ErrorAllowance();
        detail.eye[random.nextInt(3)] = 1.5f + random.nextFloat() * 10;
        detail.perDistance = random.nextFloat() * 0.05f;

        selection.select(detail, null, true);
        int[] submitted = IntStream.range(0, selection.count)
                .flatMap(i -> IntStream.of(buffers.get(selection.buffer(i))))
                .toArray();

        List<List<Integer>> evolved = evolve(evolution, submitted, detail);
        assertThat(evolved).containsExactlyInAnyOrderElementsOf(evolve(evolution, evolution.triangles, detail));
        assertThat(evolved.stream().flatMap(List::stream)).allMatch(vertex -> vertex >= selection.firstVertex);
    }

    @Property(tries = 10, seed = "2")
    void tipsifyKeepsTheTrianglesAndFillsTheCache(@ForAll long seed) {
        RandomSurface torus = RandomSurface.torus(seed, true);
        List<List<Integer>> faces = new ArrayList<>(faces(torus.triangles()));
        Collections.shuffle(faces, new Random(seed));
        int[] shuffled = faces.stream().flatMap(List::stream).mapToInt(i -> i).toArray();

        int[] ordered = Tipsify.order(shuffled);

        assertThat(faces(ordered)).containsExactlyInAnyOrderElementsOf(faces);
        assertThat(missesPerTriangle(shuffled)).isGreaterThan(2);
        assertThat(missesPerTriangle(ordered)).isLessThan(0.8f);
    }

    private static float missesPerTriangle(int[] triangles) {
        Deque<Integer> cache = new ArrayDeque<>();
        int misses = 0;
        for (int vertex : triangles) {
            if (!cache.contains(vertex)) {
                misses++;
                cache.addLast(vertex);
                if (cache.size() > Tipsify.CACHE_SIZE) {
                    cache.removeFirst();
                }
            }
        }
        return 3f * misses / triangles.length;
    }

    private static List<List<Integer>> evolve(Evolution evolution, int[] triangles, ErrorAllowance detail) {
        int[] evolved = IntStream.of(triangles)
                .map(vertex -> follow(evolution, vertex, detail))
                .toArray();
        return faces(evolved).stream()
                .filter(face -> face.stream().distinct().count() == 3)
                .toList();
    }

    private static int follow(Evolution evolution, int vertex, ErrorAllowance detail) {
        int at = vertex * Evolution.STEP_FLOATS;
        float nearest = detail.distanceTo(evolution.steps, at) - evolution.steps[at + Evolution.REACH];
        return evolution.error(vertex) <= detail.allowedAt(nearest)
                ? follow(evolution, evolution.target(vertex), detail)
                : vertex;
    }

    private static List<List<Integer>> faces(int[] triangles) {
        return IntStream.range(0, triangles.length / 3)
                .mapToObj(face -> List.of(triangles[face * 3], triangles[face * 3 + 1], triangles[face * 3 + 2]))
                .toList();
    }
}
