package dev.lodestone.demo.load;

import static dev.lodestone.demo.load.JsonMembers.append;
import static dev.lodestone.demo.load.JsonMembers.integer;
import static dev.lodestone.demo.load.JsonMembers.integers;
import static dev.lodestone.demo.load.JsonMembers.numbers;
import static dev.lodestone.demo.load.JsonMembers.object;
import static dev.lodestone.demo.load.JsonMembers.objects;
import static dev.lodestone.demo.load.JsonMembers.putNumbers;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.Arrays;

/** Moves a georeferenced glTF near zero, whether its large numbers are in the nodes or in the vertices. */
final class GltfOriginShift {
    /** A node whose zero lies within this many times the model's size of the origin is near enough for floats. */
    private static final double NEAR_IN_SIZES = 4;

    private final GltfDocument document;
    private final GltfAccessors accessors;
    private final DoubleBounds bounds = new DoubleBounds();
    private Origin origin = Origin.ZERO;
    private long vertexCount;

    private GltfOriginShift(GltfDocument document) {
        this.document = document;
        accessors = new GltfAccessors(document);
    }

    /** Returns what was taken off. */
    static Origin apply(GltfDocument document, int[] roots, Warnings warnings) throws IOException {
        GltfOriginShift shift = new GltfOriginShift(document);
        shift.measure(roots, Affine.IDENTITY);
        // The spacing of that many vertices over a surface of that size.
        double edge = shift.bounds.diagonal() / Math.sqrt((double) shift.vertexCount);
        Origin chosen = Origin.choose(shift.bounds, edge);
        if (!chosen.equals(Origin.ZERO)) {
            if (objects(document.root, "skins").isEmpty() && !movesNodes(document)) {
                shift.origin = chosen;
                shift.move(roots, Affine.IDENTITY, new double[] {chosen.x(), chosen.y(), chosen.z()});
            } else {
                warnings.add("it lies so far from zero that floats blur it, and is not shifted since it is animated");
            }
        }
        // This centre is in the earth's axes, where z is up, and the scene's up is y.
        double[] centre = numbers(GltfExtensions.take(document.root, GltfExtensions.CENTRE), "center", 0, 0, 0);
        return new Origin(shift.origin.x() + centre[0], shift.origin.y() + centre[2], shift.origin.z() - centre[1]);
    }

    private static boolean movesNodes(GltfDocument document) {
        return document.channelTargets().stream()
                .anyMatch(target -> !JsonMembers.string(target, "path", "").equals("weights"));
    }

    private void measure(int[] nodes, Affine parent) throws IOException {
        for (int index : nodes) {
            JsonObject node = document.get("nodes", index);
            Affine world = parent.times(Affine.ofNode(node));
            for (JsonObject primitive : document.primitivesOf(node)) {
                double[] points = accessors.read(GltfPrimitives.positions(primitive));
                world.transform(points, 3);
                for (int at = 0; at < points.length; at += 3, vertexCount++) {
                    bounds.add(points, at);
                }
            }
            measure(integers(node, "children"), world);
        }
    }

    /**
     * Subtracts an offset, given in the parent's space, from nodes. Where that leaves a node far away, the large
     * numbers are below it, and would cancel only in floats. Such a node is put at zero, and hands the offset down.
     */
    private void move(int[] nodes, Affine parent, double[] offset) throws IOException {
        for (int index : nodes) {
            JsonObject node = document.get("nodes", index);
            Affine local = Affine.ofNode(node);
            Affine world = parent.times(local);
            double[] translation = local.translation();
            Arrays.setAll(translation, axis -> translation[axis] - offset[axis]);
            double[] inner = offset.clone();
            local.inverse().transform(inner, 3);
            int[] children = integers(node, "children");
            if (isFar(world.translation())
                    && (node.has("mesh") || children.length > 0)
                    && Arrays.stream(inner).allMatch(Double::isFinite)) {
                Arrays.fill(translation, 0);
                moveVertices(node, inner);
                move(children, world, inner);
            }
            if (node.has("matrix")) {
                System.arraycopy(translation, 0, local.columns(), 12, 3);
                putNumbers(node, "matrix", local.columns());
            } else {
                putNumbers(node, "translation", translation);
            }
        }
    }

    private boolean isFar(double[] point) {
        double[] both = {point[0], point[1], point[2], origin.x(), origin.y(), origin.z()};
        return DoubleBounds.distance(both, 0, 3) > NEAR_IN_SIZES * bounds.diagonal();
    }

    /** On a copy of the mesh, which other nodes may use too. */
    private void moveVertices(JsonObject node, double[] offset) throws IOException {
        if (!node.has("mesh")) {
            return;
        }
        JsonObject copy = document.get("meshes", integer(node, "mesh", 0)).deepCopy();
        for (JsonObject primitive : objects(copy, "primitives")) {
            double[] points = accessors.read(GltfPrimitives.positions(primitive));
            Arrays.setAll(points, i -> points[i] - offset[i % 3]);
            object(primitive, "attributes").addProperty("POSITION", accessors.add(points, 3, GltfAccessors.FLOAT));
        }
        node.addProperty("mesh", append(document.root, "meshes", copy));
    }
}
