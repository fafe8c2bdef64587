package dev.lodestone.internal.terrain.cabtt;

import java.nio.ByteBuffer;
import java.util.List;

/**
 * All the steps (triangulations of the interior) of an aggregate, as they are kept in main memory. Most triangles are
 * in several steps, so each is kept once, with the steps that it is in. The GPU gets only the steps that are drawn.
 */
public final class AggregateSteps {
    /** In the form in which the GPU reads them. Each step needs only the first so many. */
    public final byte[] vertices;

    private final int[] vertexCounts;

    /** The first triangle of each step, if all steps lay in turn, and then the number of triangles. */
    private final int[] starts;

    /** For each triangle its first and its last step, and then its corners, low byte first. */
    private final byte[] triangles;

    private final int cornerBytes;

    /** The leaves are those of all steps, depth first. Their indices lie in a buffer, as unsigned shorts. */
    AggregateSteps(byte[] vertices, int[] vertexCounts, List<MiniTree.Node> leaves, ByteBuffer indices) {
        this.vertices = vertices;
        this.vertexCounts = vertexCounts;
        cornerBytes = vertices.length > 256 * AggregateMesh.VERTEX_BYTES ? 2 : 1;
        starts = new int[vertexCounts.length + 1];
        int count = 0;
        for (MiniTree.Node leaf : leaves) {
            count += leaf.indexBytes / AggregateMesh.TRIANGLE_BYTES;
            for (int step = leaf.firstStep; step <= leaf.lastStep; step++) {
                starts[step + 1] += leaf.indexBytes / AggregateMesh.TRIANGLE_BYTES;
            }
        }
        for (int step = 0; step < vertexCounts.length; step++) {
            starts[step + 1] += starts[step];
        }
        triangles = new byte[count * (2 + 3 * cornerBytes)];
        int at = 0;
        for (MiniTree.Node leaf : leaves) {
            for (int corner = 0; corner < leaf.indexBytes / Short.BYTES; corner++) {
                if (corner % 3 == 0) {
                    triangles[at++] = (byte) leaf.firstStep;
                    triangles[at++] = (byte) leaf.lastStep;
                }
                for (int part = 0; part < cornerBytes; part++) {
                    triangles[at++] = (byte) (indices.getShort(leaf.indexStart + corner * Short.BYTES) >> (8 * part));
                }
            }
        }
    }

    public int lastStep() {
        return vertexCounts.length - 1;
    }

    /** The bytes of the vertices that a step and all coarser ones use. */
    public int vertexBytes(int step) {
        return vertexCounts[step] * AggregateMesh.VERTEX_BYTES;
    }

    /** The bytes of the indices of some steps, ends included. */
    public int indexBytes(int firstStep, int lastStep) {
        return (starts[lastStep + 1] - starts[firstStep]) * AggregateMesh.TRIANGLE_BYTES;
    }

    /** Appends the triangles of a step, as unsigned shorts. */
    public void writeIndices(int step, ByteBuffer into) {
        for (int at = 0; at < triangles.length; at += 2 + 3 * cornerBytes) {
            for (int corner = 0; corner < 3 && triangles[at] <= step && step <= triangles[at + 1]; corner++) {
                int first = at + 2 + corner * cornerBytes;
                into.putShort((short) ((triangles[first] & 0xFF) | (cornerBytes == 2 ? triangles[first + 1] << 8 : 0)));
            }
        }
    }

    int[] starts() {
        return starts;
    }
}
