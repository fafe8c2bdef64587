package dev.lodestone.internal.terrain.cabtt;

import dev.lodestone.internal.math.Boxes;
import dev.lodestone.internal.math.Vectors;
import dev.lodestone.internal.terrain.bintree.BintreeField;
import dev.lodestone.internal.terrain.bintree.BintreeTriangle;
import dev.lodestone.internal.terrain.bintree.EdgeClipper;
import dev.lodestone.internal.terrain.bintree.EdgeClipper.Point;
import dev.lodestone.internal.terrain.field.Slopes;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The vertices and indices of one aggregate, in the form in which the GPU reads them. */
public final class AggregateMesh {
    /** Where a vertex has its position (3 floats) and its texture coordinates (2 floats). */
    public static final int POSITION = 0;

    public static final int TEX_COORD = 12;

    /** Its normal (3 shorts), its aggregate's depth in the tree (a short), and its tangent (4 bytes). */
    public static final int NORMAL = 20;

    public static final int DEPTH = 26;
    public static final int TANGENT = 28;
    public static final int VERTEX_BYTES = 32;
    public static final int TRIANGLE_BYTES = 3 * Short.BYTES;

    public final AggregateSteps steps;

    final ErrorVolume volume;
    final @Nullable HeightLattice lattice;
    final AggregateEdges edges;
    final float[] box = Boxes.empty(1);

    private final BintreeField ground;
    private final BintreeTriangle whole;
    private final short depth;
    private final Map<Long, Short> numbers = new HashMap<>();
    private final float[] scratch = new float[3];

    /** Builds an aggregate with 2 to the power of {@code level} segments along each edge. */
    public AggregateMesh(BintreeField ground, BintreeTriangle ofTree, int level, boolean adaptive) {
        this.ground = ground;
        BintreeTriangle triangle = ground.toOwnSamples(ofTree);
        whole = triangle;
        depth = (short) Long.numberOfLeadingZeros(ofTree.legSquared());
        MiniTree tree = new MiniTree(ground, triangle, level, adaptive);
        edges = AggregateEdges.of(ground, triangle, tree);
        List<MiniTree.Node> leaves = tree.steps.stream().flatMap(List::stream).toList();
        // A triangle clipped at the field's edge has at most five corners, which it does not share.
        int cut = ground.cuts(triangle)
                ? (int) leaves.stream()
                        .filter(leaf -> ground.cuts(leaf.triangle))
                        .count()
                : 0;
        int triangles = leaves.stream()
                .mapToInt(leaf -> leaf.fan == null ? 1 : leaf.fan.segments())
                .sum();
        ByteBuffer vertexData = buffer((tree.vertexCount() + cut * 5) * VERTEX_BYTES);
        ByteBuffer indexData = buffer((triangles + cut * 2) * TRIANGLE_BYTES);
        int[] vertexCounts = new int[tree.steps.size()];
        volume = new ErrorVolume(tree.steps.size());
        volume.unmeasured = ground.unmeasuredError();
        for (int step = 0; step < tree.steps.size(); step++) {
            for (MiniTree.Node leaf : tree.steps.get(step)) {
                if (leaf.indexStart < 0) {
                    leaf.firstStep = step;
                    leaf.indexStart = indexData.position();
                    addLeaf(leaf, vertexData, indexData);
                    leaf.indexBytes = indexData.position() - leaf.indexStart;
                    enclose(volume.boxOf(leaf.quarter), vertexData, indexData, leaf.indexStart);
                }
                leaf.lastStep = step;
                volume.include(step, leaf.quarter, leaf.error);
            }
            vertexCounts[step] = vertexData.position() / VERTEX_BYTES;
        }
        lattice = ground.isResident() ? null : new HeightLattice(ground, triangle, level);
        byte[] vertices = new byte[vertexData.position()];
        vertexData.get(0, vertices);
        steps = new AggregateSteps(
                vertices, vertexCounts, Float.isFinite(volume.unmeasured) ? tree.written() : List.of(), indexData);
    }

    private void addLeaf(MiniTree.Node leaf, ByteBuffer vertexData, ByteBuffer indexData) {
        BintreeTriangle t = leaf.triangle;
        BoundaryFan fan = leaf.fan;
        if (fan != null) {
            for (int i = 0; i < fan.segments(); i++) {
                indexData.putShort(shared(fan.hubX(), fan.hubZ(), vertexData));
                indexData.putShort(shared(fan.rimX(i), fan.rimZ(i), vertexData));
                indexData.putShort(shared(fan.rimX(i + 1), fan.rimZ(i + 1), vertexData));
            }
        } else if (ground.cuts(t)) {
            addCut(t, vertexData, indexData);
        } else {
            indexData.putShort(shared(t.apexX(), t.apexZ(), vertexData));
            indexData.putShort(shared(t.leftX(), t.leftZ(), vertexData));
            indexData.putShort(shared(t.rightX(), t.rightZ(), vertexData));
        }
    }

    /** Grows a box round the vertices that the indices written since a position use. */
    private void enclose(float[] around, ByteBuffer vertexData, ByteBuffer indexData, int from) {
        for (int at = from; at < indexData.position(); at += Short.BYTES) {
            int vertex = Short.toUnsignedInt(indexData.getShort(at)) * VERTEX_BYTES + POSITION;
            for (int axis = 0; axis < 3; axis++) {
                scratch[axis] = vertexData.getFloat(vertex + axis * Float.BYTES);
            }
            Boxes.include(around, 0, scratch, 0);
        }
    }

    private short shared(int x, int z, ByteBuffer out) {
        return numbers.computeIfAbsent(
                BintreeTriangle.point(x, z), key -> (short) addVertex(x, z, ground.height(x, z), out));
    }

    /** The part inside the field stays in the triangle's plane, so its error is what was measured. */
    private void addCut(BintreeTriangle t, ByteBuffer vertexData, ByteBuffer indexData) {
        List<Point> uncut =
                List.of(point(t.apexX(), t.apexZ()), point(t.leftX(), t.leftZ()), point(t.rightX(), t.rightZ()));
        List<Point> corners = EdgeClipper.toField(uncut, ground.lastX, ground.lastZ);
        int first = vertexData.position() / VERTEX_BYTES;
        for (int i = 0; i < corners.size(); i++) {
            Point corner = corners.get(i);
            addVertex(corner.x(), corner.z(), (float) corner.height(), vertexData);
            if (i >= 2) {
                indexData
                        .putShort((short) first)
                        .putShort((short) (first + i - 1))
                        .putShort((short) (first + i));
            }
        }
    }

    private Point point(int x, int z) {
        return new Point(x, z, ground.height(x, z));
    }

    /**
     * Except in a world file, the normal is that of full detail, so a vertex is lit alike in every aggregate that has
     * it.
     */
    private int addVertex(int x, int z, float height, ByteBuffer out) {
        float[] v = scratch;
        v[0] = ground.localX(x);
        v[1] = height;
        v[2] = ground.localZ(z);
        Boxes.include(box, 0, v, 0);
        out.putFloat(v[0]).putFloat(v[1]).putFloat(v[2]);
        out.putFloat(ground.textureU(x)).putFloat(ground.textureV(z));

        int reach = ground.normalReach(whole, x, z);
        v[0] = -Slopes.alongX(ground.grid, x, z, reach) / ground.cellX;
        v[1] = 1;
        v[2] = -Slopes.alongZ(ground.grid, x, z, reach) / ground.cellZ;
        float rise = -v[0];
        Vectors.normalize(v, 0);
        for (float component : v) {
            out.putShort((short) Math.round(component * Short.MAX_VALUE));
        }
        out.putShort(depth);

        float unit = Byte.MAX_VALUE / Vectors.length(1, rise, 0);
        out.put((byte) Math.round(unit))
                .put((byte) Math.round(rise * unit))
                .put((byte) 0)
                .put(Byte.MAX_VALUE);
        return out.position() / VERTEX_BYTES - 1;
    }

    private static ByteBuffer buffer(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.nativeOrder());
    }
}
