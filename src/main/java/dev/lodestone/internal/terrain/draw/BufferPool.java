package dev.lodestone.internal.terrain.draw;

import com.jme3.renderer.Renderer;
import com.jme3.scene.VertexBuffer;
import com.jme3.scene.VertexBuffer.Format;
import com.jme3.scene.VertexBuffer.Type;
import dev.lodestone.internal.render.GlObjects;
import dev.lodestone.internal.render.IndexedMesh;
import dev.lodestone.internal.render.gl.MultiDraw;
import java.util.BitSet;
import java.util.stream.Stream;

/** A vertex and an index buffer on the GPU that are handed out in runs of equal blocks, and replaced as they grow. */
final class BufferPool {
    private static final int FIRST_BLOCKS = 1024;

    VertexBuffer vertices = IndexedMesh.placeholder(Type.InterleavedData, 1, Format.Float);
    VertexBuffer indices;

    private final MultiDraw gl;
    private final int vertexBytes;
    private final int indexBytes;
    private final BitSet taken = new BitSet();
    private int capacity;

    /** Blocks that were given back in each of the last frames. Writing to them would wait for the GPU to draw those. */
    private final BitSet[] resting =
            Stream.generate(BitSet::new).limit(GlObjects.FRAMES_IN_FLIGHT + 1).toArray(BitSet[]::new);

    private long frame;

    /** Where the search for free blocks goes on, so that it does not wade through the same full stretch each time. */
    private int cursor;

    /** The sizes are those of one block. */
    BufferPool(MultiDraw gl, int vertexBytes, int indexBytes, Format indexFormat) {
        this.gl = gl;
        this.vertexBytes = vertexBytes;
        this.indexBytes = indexBytes;
        indices = IndexedMesh.placeholder(Type.Index, 3, indexFormat);
    }

    /** Takes a run of blocks and returns the first. */
    int take(int blocks, long budgetBytes, long now, Renderer renderer) {
        advanceTo(now);
        int place = findRun(cursor, blocks);
        if (place + blocks > capacity) {
            place = findRun(0, blocks);
        }
        if (place + blocks > capacity) {
            // It doubles up to the budget. Only gaps and resting blocks can take it beyond, and then by little.
            long doubled = Math.min(Math.max(capacity * 2L, FIRST_BLOCKS), budgetBytes / (vertexBytes + indexBytes));
            int larger = (int) Math.max(doubled, place + blocks + capacity / 16);
            vertices = vertexBytes == 0 ? vertices : grown(vertices, vertexBytes, larger, renderer);
            indices = grown(indices, indexBytes, larger, renderer);
            capacity = larger;
        }
        taken.set(place, place + blocks);
        cursor = place + blocks;
        return place;
    }

    void free(int place, int blocks, long now) {
        advanceTo(now);
        resting[(int) (now % resting.length)].set(place, place + blocks);
    }

    private void advanceTo(long now) {
        for (frame = Math.max(frame, now - resting.length); frame < now; frame++) {
            BitSet rested = resting[(int) ((frame + 1) % resting.length)];
            taken.andNot(rested);
            rested.clear();
        }
    }

    /** Whether a context restart has taken the content away. */
    boolean isLost() {
        return capacity > 0 && indices.isUpdateNeeded();
    }

    /** The first run of free blocks from a place on; it may reach past the capacity. */
    private int findRun(int from, int blocks) {
        int start = taken.nextClearBit(from);
        for (int end = taken.nextSetBit(start); end >= 0 && end - start < blocks; end = taken.nextSetBit(start)) {
            start = taken.nextClearBit(end);
        }
        return start;
    }

    private VertexBuffer grown(VertexBuffer smaller, long blockBytes, int blocks, Renderer renderer) {
        VertexBuffer larger =
                IndexedMesh.placeholder(smaller.getBufferType(), smaller.getNumComponents(), smaller.getFormat());
        renderer.updateBufferData(larger);
        gl.allocate(larger, blocks * blockBytes);
        if (capacity > 0) {
            gl.copy(smaller, larger, capacity * blockBytes);
            smaller.dispose();
        }
        return larger;
    }
}
