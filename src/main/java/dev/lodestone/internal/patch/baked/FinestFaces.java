package dev.lodestone.internal.patch.baked;

import dev.lodestone.internal.math.Boxes;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The finest faces (<i>leaves</i>) of one Geometry, with their triangles numbered, under a tree of bounding boxes. */
public final class FinestFaces {
    public final Patches patches;
    public final int[] faces;

    /** Where each leaf's triangles begin; one longer than there are leaves. */
    public final int[] firstTriangle;

    public final int vertexCount;

    /** Node 1 is the root, node n has the children 2n and 2n + 1, and the last row holds one leaf each. */
    private final float[] boxes;

    private final int firstLeafNode;

    public FinestFaces(Patches patches, int part) {
        this.patches = patches;
        HierarchyFaces all = patches.faces;
        // Vertices are numbered along a space-filling curve, so this order keeps neighbours together.
        faces = IntStream.range(0, all.count)
                .filter(face -> all.splitBy[face] < 0 && all.parts[face] == part)
                .mapToLong(face -> (long) all.corners[face * 3] << Integer.SIZE | face)
                .sorted()
                .mapToInt(key -> (int) key)
                .toArray();
        firstTriangle = new int[faces.length + 1];
        firstLeafNode = Integer.highestOneBit(Math.max(1, faces.length)) * 2;
        boxes = Boxes.empty(2 * firstLeafNode);
        for (int leaf = 0; leaf < faces.length; leaf++) {
            firstTriangle[leaf + 1] = firstTriangle[leaf] + triangles(leaf).length / 3;
            int sphere = faces[leaf] * 4;
            for (int i = 0; i < Boxes.FLOATS; i++) {
                float reach = all.spheres[sphere + 3] * (i < 3 ? -1.001f : 1.001f);
                boxes[(firstLeafNode + leaf) * Boxes.FLOATS + i] = all.spheres[sphere + i % 3] + reach;
            }
        }
        for (int node = 2 * firstLeafNode - 1; node > 1; node--) {
            Boxes.includeBox(boxes, node / 2, boxes, node);
        }
        vertexCount = Arrays.stream(faces)
                .map(face -> GenericTile.samples(all.level(face)))
                .sum();
    }

    public int triangleCount() {
        return firstTriangle[faces.length];
    }

    /** Three samples for each of a leaf's triangles. */
    public int[] triangles(int leaf) {
        return GenericTile.properTriangles(patches.faces.shapes[faces[leaf]]);
    }

    public int leafOf(int triangle) {
        int found = Arrays.binarySearch(firstTriangle, triangle);
        return found >= 0 ? found : -found - 2;
    }

    /** Visits the leaves whose boxes, and the boxes above them, pass a test. */
    public void search(Predicate<float[]> touches, IntConsumer visit) {
        search(1, new float[Boxes.FLOATS], touches, visit);
    }

    private void search(int node, float[] box, Predicate<float[]> touches, IntConsumer visit) {
        System.arraycopy(boxes, node * Boxes.FLOATS, box, 0, Boxes.FLOATS);
        if (box[0] > box[3] || !touches.test(box)) {
            return;
        }
        if (node >= firstLeafNode) {
            visit.accept(node - firstLeafNode);
        } else {
            search(2 * node, box, touches, visit);
            search(2 * node + 1, box, touches, visit);
        }
    }
}
