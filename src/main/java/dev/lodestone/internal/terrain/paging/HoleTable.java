package dev.lodestone.internal.terrain.paging;

import dev.lodestone.internal.terrain.field.HoleBlock;
import dev.lodestone.internal.terrain.field.Holes;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.BitSet;

/**
 * A terrain's {@link Holes} in the form that {@code Holes.glsllib} reads: a tree whose nodes are 8 by 8 texels of four
 * bytes, each laid out in a part of one row. The root is the first. A texel of the lowest nodes stands for 4 by 4
 * cells, and one of any other for a whole node of the next lower level. Its last byte tells what it holds:
 *
 * <ul>
 * <li>0: a bit for each cell, four to each square of 2 by 2, in the first two bytes. So zero is solid ground anywhere.
 *     <li>255: the place in its row, and then the row, of the node below it. <li>Any other: all its cells are holes,
 *     and so are those of the block of this level that it lies in. </ul>
 */
public final class HoleTable {
    /** In texels. Every driver has textures this wide. */
    public static final int WIDTH = 2048;

    public static final int ROW_BYTES = WIDTH * Integer.BYTES;

    private static final int NODE_SHIFT = 3;
    private static final int NODE_TEXELS = 1 << (2 * NODE_SHIFT);
    private static final int NODES_A_ROW = WIDTH / NODE_TEXELS;
    private static final int LOWEST_TEXEL_LEVEL = 2;
    private static final int KIND_SHIFT = 24;
    private static final int LINK = 255;

    /** A texel of the root stands for a square of 2 to this power of cells. */
    public final int rootTexelLevel;

    /** The rows that have changed, for whoever sends them to clear. */
    public final BitSet changedRows = new BitSet();

    private final int mostRows;
    private final BitSet usedNodes = new BitSet();
    private ByteBuffer bytes = allocate(1);
    private Holes holes;
    private int firstFreeNode = 1;
    private boolean overflowed;

    /** It grows up to a number of rows. */
    public HoleTable(Holes first, int mostRows) {
        this.mostRows = mostRows;
        holes = first;
        rootTexelLevel = LOWEST_TEXEL_LEVEL + (first.rootLevel - LOWEST_TEXEL_LEVEL - 1) / NODE_SHIFT * NODE_SHIFT;
        write(0, rootTexelLevel, HoleBlock.SOLID, first.root, first.rootLevel, 0, 0, first.rootLevel);
    }

    /** Direct. It is another buffer once the table has grown. */
    public ByteBuffer bytes() {
        return bytes;
    }

    public int rows() {
        return bytes.capacity() / ROW_BYTES;
    }

    /** Whether some holes are missing for lack of room. */
    public boolean hasOverflowed() {
        return overflowed;
    }

    /** Takes another version of the holes, at a cost that follows what has changed. */
    public void update(Holes next) {
        HoleBlock before = holes.root;
        if (before == next.root) {
            return;
        }
        if (overflowed) {
            // What was left out may fit now, and is not among the changes.
            overflowed = false;
            before = HoleBlock.SOLID;
            clear(0);
        }
        holes = next;
        write(0, rootTexelLevel, before, next.root, next.rootLevel, 0, 0, next.rootLevel);
    }

    /**
     * Brings the texels of a node up to date that lie in a block, whose first cell is (x, z).
     *
     * @param openLevel if the block is all holes, the level of the largest such block that it lies in
     */
    private void write(
            int node, int texelLevel, HoleBlock before, HoleBlock after, int level, int x, int z, int openLevel) {
        if ((before == after && after != HoleBlock.OPEN) || x >= holes.columns || z >= holes.rows) {
            return;
        }
        if (level == texelLevel) {
            writeTexel(texelOf(node, level, x, z), before, after, level, x, z, openLevel);
            return;
        }
        for (int quarter = 0; quarter < 4; quarter++) {
            int fromX = x + ((quarter & 1) << (level - 1));
            int fromZ = z + ((quarter >> 1) << (level - 1));
            if (level == HoleBlock.LEAF_LEVEL && after != HoleBlock.OPEN) {
                long bits = after == HoleBlock.SOLID ? 0 : after.bits | ~holes.cellsOfLeaf(x, z);
                put(texelOf(node, texelLevel, fromX, fromZ), cellsOf(bits, quarter));
            } else {
                int open = after == HoleBlock.OPEN ? openLevel : level - 1;
                write(node, texelLevel, before.quarter(quarter), after.quarter(quarter), level - 1, fromX, fromZ, open);
            }
        }
    }

    private void writeTexel(int texel, HoleBlock before, HoleBlock after, int level, int x, int z, int openLevel) {
        int below = nodeBelow(texel);
        if (after.isUniform()) {
            free(below);
            put(texel, after == HoleBlock.OPEN ? openLevel << KIND_SHIFT : 0);
        } else if (below > 0) {
            write(below, level - NODE_SHIFT, before, after, level, x, z, level);
        } else {
            int node = takeNode();
            put(texel, node == 0 ? 0 : LINK << KIND_SHIFT | (node / NODES_A_ROW) << Byte.SIZE | node % NODES_A_ROW);
            if (node > 0) {
                write(node, level - NODE_SHIFT, HoleBlock.SOLID, after, level, x, z, level);
            }
        }
    }

    /** The texel for one quarter of a leaf. */
    private static int cellsOf(long leaf, int quarter) {
        int cells = 0;
        for (int bit = 0; bit < 16; bit++) {
            int x = 4 * (quarter & 1) + 2 * (bit >> 2 & 1) + (bit & 1);
            int z = 4 * (quarter >> 1) + 2 * (bit >> 3) + (bit >> 1 & 1);
            cells |= (int) (leaf >> (z * HoleBlock.LEAF_SIDE + x) & 1) << bit;
        }
        return cells == 0xFFFF ? LOWEST_TEXEL_LEVEL << KIND_SHIFT : cells;
    }

    private static int texelOf(int node, int level, int x, int z) {
        int mask = (1 << NODE_SHIFT) - 1;
        return node * NODE_TEXELS + ((z >> level & mask) << NODE_SHIFT) + (x >> level & mask);
    }

    /** 0 if a texel links to none. */
    private int nodeBelow(int texel) {
        int value = bytes.getInt(texel * Integer.BYTES);
        return value >>> KIND_SHIFT == LINK ? (value >> Byte.SIZE & 0xFFFF) * NODES_A_ROW + (value & 0xFF) : 0;
    }

    private void put(int texel, int value) {
        if (bytes.getInt(texel * Integer.BYTES) != value) {
            bytes.putInt(texel * Integer.BYTES, value);
            changedRows.set(texel / WIDTH);
        }
    }

    /** A node of zeros; 0 if there is no room. */
    private int takeNode() {
        int node = usedNodes.nextClearBit(firstFreeNode);
        firstFreeNode = node;
        if (node >= mostRows * NODES_A_ROW) {
            overflowed = true;
            return 0;
        }
        if (node >= rows() * NODES_A_ROW) {
            bytes = allocate(Math.min(2 * rows(), mostRows)).put(0, bytes, 0, bytes.capacity());
        }
        usedNodes.set(node);
        return node;
    }

    private void free(int node) {
        if (node > 0) {
            clear(node);
            usedNodes.clear(node);
            firstFreeNode = Math.min(firstFreeNode, node);
        }
    }

    private void clear(int node) {
        for (int texel = node * NODE_TEXELS; texel < (node + 1) * NODE_TEXELS; texel++) {
            free(nodeBelow(texel));
            put(texel, 0);
        }
    }

    private static ByteBuffer allocate(int rows) {
        return ByteBuffer.allocateDirect(rows * ROW_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    }
}
