package dev.lodestone.internal.evolution;

import com.jme3.math.Matrix4f;
import com.jme3.math.Vector3f;
import dev.lodestone.internal.control.BakeGroup;
import dev.lodestone.internal.control.MeshPlacement;
import dev.lodestone.internal.control.MeshReader;
import dev.lodestone.internal.evolution.simplify.LayerGaps;
import dev.lodestone.internal.evolution.simplify.OpenBorder;
import dev.lodestone.internal.evolution.simplify.Welder;
import dev.lodestone.internal.math.Boxes;
import dev.lodestone.internal.math.Buckets;
import dev.lodestone.internal.math.DisjointSets;
import dev.lodestone.internal.source.BadMeshException;
import dev.lodestone.internal.source.MeshData;
import dev.lodestone.internal.source.MeshSource;
import dev.lodestone.internal.work.Progress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Finds where the open borders of a model's Geometries meet. Those that meet in the same space are baked as one
 * surface, so their common border simplifies and stays shut. Where the transforms differ, as between tiles that share
 * one mesh, the border is pinned instead, and the instances go on sharing their bake.
 */
public final class SharedBorders {
    /** Rounding in a transformed coordinate, as a part of its size. */
    private static final float TRANSFORM_ROUNDING = 1e-6f;

    private final List<MeshPlacement> placements;
    private final OpenBorder[] borders;
    private final DisjointSets joined;
    private final DisjointSets met;
    private final Map<MeshSource, BitSet> pinned = new HashMap<>();

    private SharedBorders(List<MeshPlacement> placements) {
        this.placements = placements;
        borders =
                placements.stream().map(placement -> placement.source().border).toArray(OpenBorder[]::new);
        joined = new DisjointSets(placements.size());
        met = new DisjointSets(placements.size());
    }

    /** Sorts the placements whose meshes are sound into groups. */
    public static List<BakeGroup> plan(List<MeshPlacement> placements, MeshReader reader, Progress progress) {
        if (placements.size() == 1) {
            return List.of(groupOf(placements, Map.of(), Map.of()));
        }
        List<MeshPlacement> sound = new ArrayList<>();
        for (int i = 0; i < placements.size(); i++) {
            progress.report((float) i / placements.size());
            if (findBorder(placements.get(i).source(), reader)) {
                sound.add(placements.get(i));
            }
        }
        SharedBorders shared = new SharedBorders(sound);
        shared.weld(shared.neighbours());
        Buckets groups = new Buckets(shared.joined.numbered(), sound.size());
        Map<MeshSource, LayerGaps> layers = SharedLayers.find(sound, reader, progress.between(1, 1));
        List<BakeGroup> plan = new ArrayList<>();
        for (int group = 0; group < sound.size() && groups.start[group] < groups.start[group + 1]; group++) {
            List<MeshPlacement> members = Arrays.stream(groups.items, groups.start[group], groups.start[group + 1])
                    .mapToObj(sound::get)
                    .toList();
            plan.add(groupOf(members, shared.pinned, layers));
        }
        return plan;
    }

    /** For each placement a number, which is the same for all whose borders meet, directly or by way of others. */
    public static int[] meeting(List<MeshPlacement> placements, Progress progress) {
        int[] sound = IntStream.range(0, placements.size())
                .filter(i -> {
                    progress.report((float) i / placements.size());
                    // A reader keeps its copies, and those of a whole scene would not fit.
                    return findBorder(placements.get(i).source(), new MeshReader());
                })
                .toArray();
        SharedBorders shared =
                new SharedBorders(Arrays.stream(sound).mapToObj(placements::get).toList());
        shared.weld(shared.neighbours());
        int[] numbers = IntStream.range(0, placements.size()).toArray();
        for (int i = 0; i < sound.length; i++) {
            numbers[sound[i]] = sound[shared.met.find(i)];
        }
        return numbers;
    }

    /** False if the mesh is bad; the reader then knows why. */
    private static boolean findBorder(MeshSource source, MeshReader reader) {
        try {
            if (source.border == null) {
                MeshData mesh = reader.read(source);
                source.border = new OpenBorder(mesh.positions, mesh.triangles);
            }
            return true;
        } catch (BadMeshException e) {
            return false;
        }
    }

    private static BakeGroup groupOf(
            List<MeshPlacement> placements, Map<MeshSource, BitSet> pinned, Map<MeshSource, LayerGaps> layers) {
        return new BakeGroup(
                placements,
                placements.stream()
                        .map(one -> new BakeGroup.Member(
                                one.source(),
                                pinned.getOrDefault(one.source(), new BitSet()),
                                one.blended(),
                                layers.getOrDefault(one.source(), LayerGaps.NONE)))
                        .toList());
    }

    /** The placements whose borders come near another's, by a sweep along the longest axis; in a crowd that is few. */
    private int[] neighbours() {
        Map<MeshSource, Integer> copies = new HashMap<>();
        placements.forEach(placement -> copies.merge(placement.source(), 1, Integer::sum));
        int[] open = IntStream.range(0, borders.length)
                .filter(i ->
                        borders[i].mayMeet(copies.getOrDefault(placements.get(i).source(), 1)))
                .toArray();
        float[] boxes = Boxes.empty(borders.length);
        float[] around = Boxes.empty(1);
        for (int i : open) {
            float[] points = new float[borders[i].positions.length];
            transform(i, points, new float[borders[i].vertices.length], 0);
            Boxes.includeBox(boxes, i, Boxes.around(points), 0);
            Boxes.includeBox(around, 0, boxes, i);
        }
        int wider = Boxes.side(around, 0, 0) >= Boxes.side(around, 0, 1) ? 0 : 1;
        int axis = Boxes.side(around, 0, wider) >= Boxes.side(around, 0, 2) ? wider : 2;
        int[] order = Arrays.stream(open)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> boxes[i * Boxes.FLOATS + axis]))
                .mapToInt(Integer::intValue)
                .toArray();
        BitSet near = new BitSet();
        for (int i = 0; i < order.length; i++) {
            int a = order[i];
            float slack = Boxes.diagonal(boxes, a) / 100;
            for (int j = i + 1; j < order.length && overlap(boxes, a, order[j], axis, slack); j++) {
                int b = order[j];
                if (overlap(boxes, a, b, (axis + 1) % 3, slack) && overlap(boxes, a, b, (axis + 2) % 3, slack)) {
                    near.set(a);
                    near.set(b);
                }
            }
        }
        return near.stream().toArray();
    }

    private static boolean overlap(float[] boxes, int a, int b, int axis, float slack) {
        return boxes[b * Boxes.FLOATS + axis] <= boxes[a * Boxes.FLOATS + 3 + axis] + slack
                && boxes[a * Boxes.FLOATS + axis] <= boxes[b * Boxes.FLOATS + 3 + axis] + slack;
    }

    private void weld(int[] near) {
        int count = Arrays.stream(near).map(i -> borders[i].vertices.length).sum();
        float[] points = new float[count * 3];
        float[] tolerances = new float[count];
        int[] owner = new int[count];
        int[] vertex = new int[count];
        int at = 0;
        for (int i : near) {
            int length = borders[i].vertices.length;
            transform(i, points, tolerances, at);
            Arrays.fill(owner, at, at + length, i);
            System.arraycopy(borders[i].vertices, 0, vertex, at, length);
            at += length;
        }
        int[] first = Welder.weldWithin(points, tolerances);
        BitSet pinnedPlaces = new BitSet();
        for (int point = 0; point < count; point++) {
            int other = owner[first[point]];
            met.join(other, owner[point]);
            if (placements
                    .get(other)
                    .transform()
                    .equals(placements.get(owner[point]).transform())) {
                joined.join(other, owner[point]);
            } else {
                pinnedPlaces.set(first[point]);
            }
        }
        for (int point = 0; point < count; point++) {
            if (pinnedPlaces.get(first[point])) {
                pinned.computeIfAbsent(placements.get(owner[point]).source(), source -> new BitSet())
                        .set(vertex[point]);
            }
        }
    }

    private void transform(int placement, float[] points, float[] tolerances, int at) {
        OpenBorder border = borders[placement];
        Matrix4f transform = placements.get(placement).transform();
        Vector3f scale = transform.toScaleVector();
        Vector3f point = new Vector3f();
        for (int i = 0; i < border.vertices.length; i++) {
            transform.mult(
                    point.set(border.positions[i * 3], border.positions[i * 3 + 1], border.positions[i * 3 + 2]),
                    point);
            if (Vector3f.isValidVector(point)) {
                points[(at + i) * 3] = point.x;
                points[(at + i) * 3 + 1] = point.y;
                points[(at + i) * 3 + 2] = point.z;
                tolerances[at + i] = border.tolerances[i] * Math.max(scale.x, Math.max(scale.y, scale.z))
                        + point.length() * TRANSFORM_ROUNDING;
            }
        }
    }
}
