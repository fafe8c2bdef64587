package dev.lodestone.internal.terrain.cabtt;

import dev.lodestone.internal.terrain.bintree.BintreeField;
import dev.lodestone.internal.terrain.bintree.BintreeTriangle;
import dev.lodestone.internal.terrain.bintree.EdgeClipper;
import dev.lodestone.internal.terrain.bintree.EdgeClipper.Point;
import dev.lodestone.internal.terrain.field.EdgeProfile;
import dev.lodestone.internal.terrain.field.FieldSide;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The vertices that an aggregate has on the edges of its field, which a neighbouring terrain has to be joined to. */
public final class AggregateEdges {
    static final AggregateEdges NONE = new AggregateEdges(new float[0][][]);

    private static final float[] NO_POINTS = {};

    /** For each step and side, pairs of a place along the side and a height, in order. */
    private final float[][][] points;

    private AggregateEdges(float[][][] points) {
        this.points = points;
    }

    static AggregateEdges of(BintreeField ground, BintreeTriangle whole, MiniTree tree) {
        if (!touchesAny(ground, whole)) {
            return NONE;
        }
        // Only where the field's edge cuts through the interior do the steps differ on it.
        float[][][] points = new float[ground.cuts(whole) ? tree.steps.size() : 1][][];
        for (int step = 0; step < points.length; step++) {
            List<Point> corners = new ArrayList<>();
            for (MiniTree.Node leaf : tree.steps.get(step)) {
                if (touchesAny(ground, leaf.triangle)) {
                    addCorners(ground, leaf, corners);
                }
            }
            points[step] = FieldSide.ALL.stream()
                    .map(side -> pointsOn(side, side.line(ground.grid), corners))
                    .toArray(float[][]::new);
        }
        return new AggregateEdges(points);
    }

    /** Writes one edge of what a refiner's tree draws, which must stand on a whole field. */
    public static void trace(AggregateRefiner refiner, FieldSide side, EdgeProfile into) {
        List<AggregateNode> roots = refiner.tree.roots;
        into.begin();
        // The first root lies north-east of the diagonal.
        AggregateNode second = roots.size() > 1 ? roots.get(1) : null;
        visit(side.isRow ? second : roots.get(0), refiner, side, into);
        visit(side.isRow ? roots.get(0) : second, refiner, side, into);
        into.end();
    }

    private static void visit(
            @Nullable AggregateNode node, AggregateRefiner refiner, FieldSide side, EdgeProfile into) {
        if (node == null || !touches((BintreeField) refiner.tree.ground(), node.triangle, side)) {
            return;
        }
        if (node.aggregate != null) {
            float[][][] steps = node.aggregate.edges.points;
            float[] pairs = steps[steps.length == 1 ? 0 : node.step(refiner)][side.ordinal()];
            for (int i = 0; i < pairs.length; i += 2) {
                into.add(pairs[i], pairs[i + 1]);
            }
            return;
        }
        BintreeTriangle t = node.triangle;
        boolean leftFirst = side.along(t.leftX(), t.leftZ()) < side.along(t.rightX(), t.rightZ());
        visit(leftFirst ? node.left : node.right, refiner, side, into);
        visit(leftFirst ? node.right : node.left, refiner, side, into);
    }

    private static boolean touchesAny(BintreeField ground, BintreeTriangle t) {
        return t.minX() == 0 || t.minZ() == 0 || t.maxX() >= ground.lastX || t.maxZ() >= ground.lastZ;
    }

    private static boolean touches(BintreeField ground, BintreeTriangle t, FieldSide side) {
        return side.isFar
                ? side.across(t.maxX(), t.maxZ()) >= side.line(ground.grid)
                : side.across(t.minX(), t.minZ()) == 0;
    }

    private static void addCorners(BintreeField ground, MiniTree.Node leaf, List<Point> into) {
        BintreeTriangle t = leaf.triangle;
        List<Point> corners = List.of(
                point(ground, t.apexX(), t.apexZ()),
                point(ground, t.leftX(), t.leftZ()),
                point(ground, t.rightX(), t.rightZ()));
        into.addAll(ground.cuts(t) ? EdgeClipper.toField(corners, ground.lastX, ground.lastZ) : corners);
        BoundaryFan fan = leaf.fan;
        for (int i = 1; fan != null && i < fan.segments(); i++) {
            into.add(point(ground, fan.rimX(i), fan.rimZ(i)));
        }
    }

    private static Point point(BintreeField ground, int x, int z) {
        return new Point(x, z, ground.height(x, z));
    }

    private static float[] pointsOn(FieldSide side, int line, List<Point> corners) {
        List<Point> on = corners.stream()
                .filter(corner -> side.across(corner.x(), corner.z()) == line)
                .distinct()
                .sorted(Comparator.comparingInt(corner -> side.along(corner.x(), corner.z())))
                .toList();
        float[] pairs = on.isEmpty() ? NO_POINTS : new float[2 * on.size()];
        for (int i = 0; i < on.size(); i++) {
            pairs[2 * i] = (float) side.along(on.get(i).x(), on.get(i).z());
            pairs[2 * i + 1] = (float) on.get(i).height();
        }
        return pairs;
    }
}
