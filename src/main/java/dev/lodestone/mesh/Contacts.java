package dev.lodestone.mesh;

import com.jme3.math.Matrix4f;
import com.jme3.math.Vector3f;
import dev.lodestone.internal.evolution.simplify.OpenBorder;
import dev.lodestone.internal.evolution.simplify.Welder;
import dev.lodestone.internal.math.Boxes;
import dev.lodestone.internal.math.Buckets;
import dev.lodestone.internal.math.DisjointSets;
import dev.lodestone.internal.source.MeshSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Finds where the open borders of a model's Geometries meet. Those that meet in the same space are baked as one
 * surface, so their common border simplifies and stays shut. Where the transforms differ, as between tiles that share
 * one mesh, the border is pinned instead, and the instances go on sharing their bake.
 */
final class Contacts {
    /** Rounding in a transformed coordinate, as a part of its size. */
    private static final float TRANSFORM_ROUNDING = 1e-6f;

    private final List<Placement> placements;
    private final OpenBorder[] borders;
    private final DisjointSets joined;
    private final Map<MeshSource, BitSet> pinned = new HashMap<>();

    private Contacts(List<Placement> placements, Function<MeshSource, OpenBorder> borderOf) {
        this.placements = placements;
        borders = placements.stream().map(Placement::source).map(borderOf).toArray(OpenBorder[]::new);
        joined = new DisjointSets(placements.size());
    }

    /** The groups of a model, each with the placements that are its members, in the same order. */
    static List<Planned> plan(
            List<Placement> placements, Function<MeshSource, OpenBorder> borderOf, BakeEffort effort) {
        Contacts contacts = new Contacts(placements, borderOf);
        contacts.weld(contacts.neighbours());
        Buckets groups = new Buckets(contacts.joined.numbered(), placements.size());
        List<Planned> plan = new ArrayList<>();
        for (int group = 0; group < placements.size() && groups.start[group] < groups.start[group + 1]; group++) {
            List<Placement> members = Arrays.stream(groups.items, groups.start[group], groups.start[group + 1])
                    .mapToObj(placements::get)
                    .toList();
            plan.add(Planned.of(members, contacts.pinned, effort));
        }
        return plan;
    }

    record Planned(Group group, List<Placement> placements) {
        static Planned of(List<Placement> placements, Map<MeshSource, BitSet> pinned, BakeEffort effort) {
            List<Group.Member> members = placements.stream()
                    .map(one -> new Group.Member(
                            one.source(), pinned.getOrDefault(one.source(), new BitSet()), one.blended()))
                    .toList();
            return new Planned(new Group(members, effort), placements);
        }
    }

    /** The placements whose borders come near another's, by a sweep along x; in a crowd that is few of them. */
    private int[] neighbours() {
        float[] boxes = Boxes.empty(borders.length);
        List<Integer> order = new ArrayList<>();
        for (int i = 0; i < borders.length; i++) {
            float[] points = new float[borders[i].positions.length];
            transform(i, points, new float[borders[i].vertices.length], 0);
            Boxes.includeBox(boxes, i, Boxes.around(points), 0);
            if (points.length > 0) {
                order.add(i);
            }
        }
        order.sort((a, b) -> Float.compare(boxes[a * Boxes.FLOATS], boxes[b * Boxes.FLOATS]));
        BitSet near = new BitSet();
        for (int i = 0; i < order.size(); i++) {
            int a = order.get(i);
            for (int j = i + 1; j < order.size() && overlap(boxes, a, order.get(j), 0); j++) {
                int b = order.get(j);
                if (overlap(boxes, a, b, 1) && overlap(boxes, a, b, 2)) {
                    near.set(a);
                    near.set(b);
                }
            }
        }
        return near.stream().toArray();
    }

    private static boolean overlap(float[] boxes, int a, int b, int axis) {
        float slack = Boxes.diagonal(boxes, a) / 100;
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
