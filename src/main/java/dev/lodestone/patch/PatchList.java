package dev.lodestone.patch;

import com.jme3.renderer.Renderer;
import com.jme3.texture.Image;
import com.jme3.texture.Texture2D;
import com.jme3.util.BufferUtils;
import dev.lodestone.DebugView;
import dev.lodestone.internal.patch.baked.GenericTile;
import dev.lodestone.internal.patch.baked.HierarchyFaces;
import dev.lodestone.internal.patch.select.Front;
import dev.lodestone.internal.patch.select.MapSlots;
import dev.lodestone.internal.render.DataTextures;
import dev.lodestone.internal.render.GlObjects;
import dev.lodestone.internal.render.TextureWriter;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * The faces of one pass as the shader reads them, grouped by tile level. A face is two words: the address of its slot;
 * and its shape, a bit for each edge that runs from the higher vertex, its level, and from bit 16 its debug value.
 */
final class PatchList {
    private static final int WIDTH = 256;
    private static final int ENTRY_BYTES = 2 * Integer.BYTES;

    /** Where the faces of each level begin. */
    final int[] start = new int[GenericTile.MOST_LEVEL + 2];

    Texture2D texture;

    private final int[] next = new int[GenericTile.MOST_LEVEL + 1];
    private ByteBuffer entries = BufferUtils.createByteBuffer(WIDTH * ENTRY_BYTES);
    private boolean changed;

    PatchList() {
        texture = DataTextures.over(entries, Image.Format.RG32UI, WIDTH, 1);
    }

    /** Lists faces whose maps are all in the cache. */
    void fill(int[] faces, int from, int to, Front front, MapSlots slots, DebugView view, float seconds) {
        HierarchyFaces all = front.patches.faces;
        makeRoom(to - from);
        Arrays.fill(start, 0);
        for (int i = from; i < to; i++) {
            start[Math.min(front.cap, all.level(faces[i])) + 1]++;
        }
        for (int level = 0; level < next.length; level++) {
            next[level] = start[level];
            start[level + 1] += start[level];
        }
        for (int i = from; i < to; i++) {
            int face = faces[i];
            int level = all.level(face);
            int a = all.corners[face * 3];
            int b = all.corners[face * 3 + 1];
            int c = all.corners[face * 3 + 2];
            int turned = (b - a) >>> 31 | (c - b) >>> 31 << 1 | (a - c) >>> 31 << 2;
            int debug = view == DebugView.NONE ? 0 : DebugValues.of(view, front, face, slots, seconds);
            int at = next[Math.min(front.cap, level)]++ * ENTRY_BYTES;
            put(at, slots.address(face));
            put(at + Integer.BYTES, all.shapes[face] | turned << GenericTile.SHAPE_BITS | level << 12 | debug << 16);
        }
    }

    int size() {
        return start[next.length];
    }

    long triangles() {
        long triangles = 0;
        for (int level = 0; level < next.length; level++) {
            triangles += (long) (start[level + 1] - start[level]) << (2 * level);
        }
        return triangles;
    }

    void upload(Renderer renderer, TextureWriter writer) {
        // A texture that is new, or whose context has been lost, goes up whole when it is bound.
        if (changed && !texture.getImage().isUpdateNeeded()) {
            writer.begin(renderer);
            writer.write(renderer, texture, entries, 0, 0, WIDTH, (size() + WIDTH - 1) / WIDTH);
        }
        changed = false;
    }

    private void put(int at, int word) {
        changed |= entries.getInt(at) != word;
        entries.putInt(at, word);
    }

    private void makeRoom(int count) {
        if (count * ENTRY_BYTES > entries.capacity()) {
            int rows = 2 * Integer.highestOneBit(count / WIDTH);
            entries = BufferUtils.createByteBuffer(rows * WIDTH * ENTRY_BYTES);
            GlObjects.free(texture.getImage());
            texture = DataTextures.over(entries, Image.Format.RG32UI, WIDTH, rows);
        }
    }
}
