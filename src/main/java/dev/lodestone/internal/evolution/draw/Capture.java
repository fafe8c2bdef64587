package dev.lodestone.internal.evolution.draw;

import com.jme3.scene.Mesh;
import com.jme3.scene.VertexBuffer;
import com.jme3.scene.VertexBuffer.Format;
import com.jme3.scene.VertexBuffer.Type;
import dev.lodestone.internal.math.ErrorAllowance;
import dev.lodestone.internal.render.IndexedMesh;

/**
 * The evolved vertices and surviving triangles of one Geometry in one view, as an ordinary mesh whose buffers only the
 * GPU has. The material draws it with its own vertex code.
 */
final class Capture {
    /** How far the allowed error may drift before a capture is dropped. Every view keeps this much in hand. */
    static final float MOST_DRIFT = 0.02f;

    final IndexedMesh mesh = new IndexedMesh(Mesh.Mode.Hybrid);
    final VertexBuffer vertices = IndexedMesh.placeholder(Type.InterleavedData, 1, Format.Float);
    final VertexBuffer indices = IndexedMesh.placeholder(Type.Index, 3, Format.UnsignedInt);
    final int vertexBytes;

    /** The view that was captured. */
    final ErrorAllowance detail = new ErrorAllowance();

    int vertexCount;
    long bytes;

    /** From the capture until its count has come back. */
    boolean pending;

    private boolean filled;

    Capture(VertexLayout layout) {
        vertexBytes = layout.baked().stream().mapToInt(VertexLayout.Slot::size).sum() * Float.BYTES;
        mesh.setBuffer(vertices);
        mesh.setBuffer(indices);
        int offset = 0;
        for (VertexLayout.Slot slot : layout.baked()) {
            mesh.interleave(slot.type(), slot.size(), Format.Float, vertexBytes, offset);
            offset += slot.size() * Float.BYTES;
        }
    }

    void finish(int triangles) {
        mesh.setCounts(vertexCount, triangles);
        pending = false;
        filled = true;
    }

    void invalidate() {
        filled = false;
    }

    /** A context restart marks the buffers for upload, and their content is gone. */
    boolean isFilled() {
        return filled && !vertices.isUpdateNeeded();
    }
}
