package dev.lodestone.internal.crowd.draw;

import static dev.lodestone.internal.crowd.select.CellThinning.BLOCK;

import com.jme3.renderer.Renderer;
import com.jme3.texture.Image;
import com.jme3.texture.Texture2D;
import com.jme3.util.BufferUtils;
import dev.lodestone.internal.crowd.store.CellSlot;
import dev.lodestone.internal.crowd.store.CopyPacking;
import dev.lodestone.internal.render.DataTextures;
import dev.lodestone.internal.render.GlObjects;
import dev.lodestone.internal.render.TextureWriter;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The copies that have been drawn as impostors, kept on the GPU in blocks, so that a pass only has to list blocks. Of a
 * cell it holds as many as were wanted. Cells that no pass has drawn for some frames give way when it is full.
 */
final class ResidentCopies {
    private static final int BLOCK_FLOATS = BLOCK * CopyPacking.WORDS;
    private static final int BLOCK_TEXELS = BLOCK_FLOATS / 4;
    private static final int BLOCKS_A_ROW = PassList.WIDTH / BLOCK_TEXELS;

    /** Two million copies. A driver that can hold a bake has textures of this height. */
    private static final int MOST_ROWS = 4096;

    /** Rises whenever cells have given way, after which a list may name blocks that hold something else. */
    long evictions;

    private final TextureWriter writer;
    private final List<CellSlot> slots = new ArrayList<>();
    private final BitSet taken = new BitSet();
    private Texture2D texture = create(1);
    private int takenCount;

    /** Blocks are handed out in a circle, so that those of a frame lie together and freed ones rest. */
    private int cursor;

    // Blocks that lie side by side are gathered, and written at once.
    private final float[] gathered = new float[BLOCKS_A_ROW * BLOCK_FLOATS];
    private final ByteBuffer bytes = BufferUtils.createByteBuffer(gathered.length * Float.BYTES);
    private final FloatBuffer floats = bytes.asFloatBuffer();
    private int firstGathered;
    private int gatheredCount;

    ResidentCopies(TextureWriter writer) {
        this.writer = writer;
    }

    long gpuBytes() {
        return slots.isEmpty() ? 0 : (long) capacity() * BLOCK_FLOATS * Float.BYTES;
    }

    /** Makes room for more blocks. The cells that the caller is about to draw must be marked as used in the frame. */
    void reserve(int blocks, long frame) {
        if (takenCount + blocks > capacity()) {
            evict(frame);
            // With less to spare, it would be searched again in almost every frame.
            long wanted = (takenCount + blocks) * 9L / 8;
            if (wanted > capacity() && capacity() < MOST_ROWS * BLOCKS_A_ROW) {
                GlObjects.free(texture.getImage());
                texture = create((int) Math.min(MOST_ROWS, wanted * 9 / 8 / BLOCKS_A_ROW + 1));
            }
        }
    }

    /** Sends the first blocks of a cell, as far as there is room. {@link #flush} must come before and after. */
    void require(CellSlot slot, int blocks, Renderer renderer) {
        if (slot.blocks.length < blocks) {
            slot.blocks = Arrays.copyOf(slot.blocks, (slot.cell.count + BLOCK - 1) / BLOCK);
        }
        while (slot.residentBlocks < blocks && takenCount < capacity()) {
            if (slot.residentBlocks == 0) {
                slots.add(slot);
            }
            cursor = taken.nextClearBit(cursor) < capacity() ? taken.nextClearBit(cursor) : taken.nextClearBit(0);
            taken.set(cursor);
            takenCount++;
            slot.blocks[slot.residentBlocks] = cursor;
            gather(slot, slot.residentBlocks++, renderer);
        }
    }

    /** Brings the texture up to date, and returns it. It takes texture unit 0. */
    Texture2D flush(Renderer renderer) {
        // It is new, or its context has been lost.
        if (texture.getImage().isUpdateNeeded()) {
            writer.upload(renderer, texture);
            for (int i = 0; i < slots.size(); i++) {
                for (int block = 0; block < slots.get(i).residentBlocks; block++) {
                    gather(slots.get(i), block, renderer);
                }
            }
        }
        writeGathered(renderer);
        return texture;
    }

    void release() {
        evict(Long.MAX_VALUE);
        GlObjects.free(texture.getImage());
        texture = create(1);
    }

    private void evict(long frame) {
        int kept = 0;
        for (int i = 0; i < slots.size(); i++) {
            CellSlot slot = slots.get(i);
            if (Math.abs(frame - slot.usedInFrame) <= GlObjects.FRAMES_IN_FLIGHT) {
                slots.set(kept++, slot);
                continue;
            }
            takenCount -= slot.residentBlocks;
            while (slot.residentBlocks > 0) {
                taken.clear(slot.blocks[--slot.residentBlocks]);
            }
        }
        evictions += kept < slots.size() ? 1 : 0;
        while (slots.size() > kept) {
            slots.remove(slots.size() - 1);
        }
    }

    private void gather(CellSlot slot, int block, Renderer renderer) {
        int address = slot.blocks[block];
        if (address != firstGathered + gatheredCount || address % BLOCKS_A_ROW == 0) {
            writeGathered(renderer);
            firstGathered = address;
        }
        for (int i = 0; i < BLOCK; i++) {
            int copy = block * BLOCK + i;
            int at = gatheredCount * BLOCK_FLOATS + i * CopyPacking.WORDS;
            slot.cell.writeForShader(Math.min(copy, slot.cell.count - 1), gathered, at);
            if (copy >= slot.cell.count) {
                // A negative tint tells the shader that there is no such copy.
                gathered[at + CopyPacking.WORDS - 1] = -1;
            }
        }
        gatheredCount++;
    }

    private void writeGathered(Renderer renderer) {
        if (gatheredCount > 0) {
            floats.put(0, gathered, 0, gatheredCount * BLOCK_FLOATS);
            int x = firstGathered % BLOCKS_A_ROW * BLOCK_TEXELS;
            writer.write(renderer, texture, bytes, x, firstGathered / BLOCKS_A_ROW, gatheredCount * BLOCK_TEXELS, 1);
            firstGathered += gatheredCount;
            gatheredCount = 0;
        }
    }

    private int capacity() {
        return texture.getImage().getHeight() * BLOCKS_A_ROW;
    }

    private static Texture2D create(int rows) {
        return DataTextures.empty(Image.Format.RGBA32F, PassList.WIDTH, rows);
    }
}
