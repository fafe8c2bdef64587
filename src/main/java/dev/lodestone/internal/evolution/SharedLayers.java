package dev.lodestone.internal.evolution;

import com.jme3.math.Matrix4f;
import com.jme3.math.Vector3f;
import dev.lodestone.internal.control.MeshPlacement;
import dev.lodestone.internal.control.MeshReader;
import dev.lodestone.internal.evolution.simplify.LayerFinder;
import dev.lodestone.internal.evolution.simplify.LayerGaps;
import dev.lodestone.internal.math.Boxes;
import dev.lodestone.internal.math.Buckets;
import dev.lodestone.internal.math.DisjointSets;
import dev.lodestone.internal.source.BadMeshException;
import dev.lodestone.internal.source.MeshData;
import dev.lodestone.internal.source.MeshSource;
import dev.lodestone.internal.work.Progress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds where one Geometry of a model lies just above another. The result holds for a mesh wherever it is placed. */
final class SharedLayers {
    /** The copies of a mesh in a crowd are much alike, so only this many are looked at. */
    private static final int MOST_COPIES = 4;

    /** Boxes this part of their size apart may still hold layers. */
    private static final float SLACK = 0.025f;

    private final MeshReader reader;
    private final Progress progress;

    /** The pairs of placements that this search is for. */
    private final List<List<MeshPlacement>> pairs = new ArrayList<>();

    private SharedLayers(MeshReader reader, Progress progress) {
        this.reader = reader;
        this.progress = progress;
    }

    /** The gaps of each mesh. The placements' borders have been found. */
    static Map<MeshSource, LayerGaps> find(List<MeshPlacement> all, MeshReader reader, Progress progress) {
        Map<MeshSource, Integer> copies = new HashMap<>();
        List<MeshPlacement> placements = new ArrayList<>();
        for (MeshPlacement placement : all) {
            if (copies.merge(placement.source(), 1, Integer::sum) <= MOST_COPIES) {
                placements.add(placement);
            }
        }
        SharedLayers layers = new SharedLayers(reader, progress);
        Buckets sets = new Buckets(layers.overlapping(placements).numbered(), placements.size());
        for (int set = 0; set < placements.size(); set++) {
            if (sets.start[set + 1] - sets.start[set] > 1) {
                layers.search(Arrays.stream(sets.items, sets.start[set], sets.start[set + 1])
                        .mapToObj(placements::get)
                        .toList());
            }
        }
        layers.pairs.forEach(pair -> KnownLayers.noteSearch(pair.get(0), pair.get(1)));
        return copies.keySet().stream().collect(Collectors.toMap(source -> source, KnownLayers::of));
    }

    /** Joins the placements of different meshes whose boxes meet in a new way, by a sweep along x. */
    private DisjointSets overlapping(List<MeshPlacement> placements) {
        float[][] boxes = placements.stream().map(SharedLayers::boxOf).toArray(float[][]::new);
        List<Integer> order = IntStream.range(0, boxes.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> boxes[i][0]))
                .toList();
        DisjointSets sets = new DisjointSets(boxes.length);
        for (int i = 0; i < order.size(); i++) {
            float[] a = boxes[order.get(i)];
            for (int j = i + 1; j < order.size() && boxes[order.get(j)][0] <= a[3]; j++) {
                float[] b = boxes[order.get(j)];
                boolean meet = a[1] <= b[4] && b[1] <= a[4] && a[2] <= b[5] && b[2] <= a[5];
                MeshPlacement first = placements.get(order.get(i));
                MeshPlacement second = placements.get(order.get(j));
                if (meet && first.source() != second.source() && KnownLayers.needSearch(first, second)) {
                    pairs.add(List.of(first, second));
                    sets.join(order.get(i), order.get(j));
                }
            }
        }
        return sets;
    }

    private static float[] boxOf(MeshPlacement placement) {
        float[] own = Objects.requireNonNull(placement.source().border).meshBox;
        float[] corners = new float[8 * 3];
        for (int i = 0; i < corners.length; i++) {
            corners[i] = own[i % 3 + 3 * (((i / 3) >> (i % 3)) & 1)];
        }
        transform(placement.transform(), corners, corners, 0);
        float[] box = Boxes.around(corners);
        float slack = Boxes.diagonal(box, 0) * SLACK / 2;
        for (int i = 0; i < box.length; i++) {
            box[i] += i < 3 ? -slack : slack;
        }
        return box;
    }

    private void search(List<MeshPlacement> placements) {
        List<MeshData> meshes = new ArrayList<>();
        try {
            for (MeshPlacement placement : placements) {
                meshes.add(reader.read(placement.source()));
            }
        } catch (BadMeshException e) {
            // It has been edited since its border was found. The reader knows why, and the edit starts another bake.
            return;
        }
        int[] meshOfVertex =
                new int[meshes.stream().mapToInt(mesh -> mesh.vertexCount).sum()];
        float[] positions = new float[meshOfVertex.length * 3];
        int[] triangles =
                new int[meshes.stream().mapToInt(mesh -> mesh.triangles.length).sum()];
        Map<MeshSource, Integer> numbers = new HashMap<>();
        for (int i = 0, first = 0, corner = 0; i < meshes.size(); first += meshes.get(i++).vertexCount) {
            MeshData mesh = meshes.get(i);
            numbers.putIfAbsent(placements.get(i).source(), i);
            Arrays.fill(
                    meshOfVertex,
                    first,
                    first + mesh.vertexCount,
                    numbers.getOrDefault(placements.get(i).source(), i));
            transform(placements.get(i).transform(), mesh.positions, positions, first * 3);
            for (int vertex : mesh.triangles) {
                triangles[corner++] = first + vertex;
            }
        }
        LayerGaps all = LayerFinder.between(positions, triangles, meshOfVertex, progress);
        for (int i = 0, first = 0; i < meshes.size(); first += meshes.get(i++).vertexCount) {
            Vector3f scale = placements.get(i).transform().toScaleVector();
            int count = meshes.get(i).vertexCount;
            LayerGaps own = all.slice(first, first + count, Math.max(scale.x, Math.max(scale.y, scale.z)));
            KnownLayers.add(placements.get(i).source(), own, count);
        }
    }

    /** A point that the transform makes meaningless goes to the origin, where its faces have no area. */
    private static void transform(Matrix4f transform, float[] points, float[] out, int at) {
        Vector3f point = new Vector3f();
        for (int i = 0; i < points.length; i += 3) {
            transform.mult(point.set(points[i], points[i + 1], points[i + 2]), point);
            for (int axis = 0; axis < 3; axis++) {
                out[at + i + axis] = Vector3f.isValidVector(point) ? point.get(axis) : 0;
            }
        }
    }
}
