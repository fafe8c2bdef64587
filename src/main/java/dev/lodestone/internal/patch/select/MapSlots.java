package dev.lodestone.internal.patch.select;

import dev.lodestone.internal.math.RowIds;
import dev.lodestone.internal.patch.baked.GenericTile;
import dev.lodestone.internal.patch.baked.HierarchyFaces;
import dev.lodestone.internal.patch.baked.Patches;
import java.nio.IntBuffer;
import java.util.Arrays;

/**
 * Allocates displacement maps to slots of the GPU buffer, and evicts them by priority (Livny, Bauman and El-Sana,
 * section 3.7). The buffer is a row of texels of four words, shared out among the tile levels so that all slots of a
 * level have one size. A slot holds a face's three corners, a word of height and normal for each sample, and then each
 * channel in turn.
 */
public final class MapSlots {
    public static final int TEXEL_BYTES = 16;

    /** The priority of a map that is being drawn. Those of the rest of the front, and beyond it, are lower. */
    public static final int DRAWN = 1000;

    public static final int ABSENT = -1;

    private static final int CORNER_TEXELS = 3;
    private static final int TEXEL_WORDS = 4;

    /** The GPU may still be reading a map that was drawn within this many frames, so others give way first. */
    private static final int FRAMES_IN_USE = 3;

    /** A level that has fewer slots than this would need a draw call for every few patches. */
    private static final int FEWEST_SLOTS = 16;

    /** How many slots are compared to find one to evict. Looking at all would find hardly a lower one. */
    private static final int CANDIDATES = 32;

    /** The share of a pool that a batch may pin before a new one starts; the rest is for a sudden turn of the view. */
    private static final float ROOMY_BATCH = 0.6f;

    public final int texels;

    /** Changes whenever a map is dropped, and with it an address that may have been handed out. */
    public int epoch;

    private final Patches patches;
    private final Pool[] pools;

    /** For each face, its slot in the pool of its level. */
    private final int[] slotOf;

    private final IntBuffer slotWords;
    private final boolean fitsAll;
    private int resident;
    private int frame;
    private int batch = 1;

    /** Takes stretches of the buffer. */
    @FunctionalInterface
    public interface Ranges {
        void take(int firstTexel, int endTexel);
    }

    private static final class Pool {
        final int firstTexel;
        final int slotTexels;
        final int[] faces;

        /** The priority plus the frame in which it was given, so that it sinks by one in each frame. */
        final int[] priorities;

        /** The last batch that drew from each slot. */
        final int[] batches;

        final float[] loadedAt;
        int used;
        int inBatch;
        int cursor;

        /** The slots that have been given out and not yet written: so many, going round from the first. */
        int firstAdmitted;

        int admittedSpan;

        /** Slots of no more than this priority are evicted as the cursor meets them; found anew in each frame. */
        int lowPriority;

        int lowPriorityFrame = -1;

        Pool(int firstTexel, int slotTexels, int capacity) {
            this.firstTexel = firstTexel;
            this.slotTexels = slotTexels;
            faces = new int[capacity];
            priorities = new int[capacity];
            batches = new int[capacity];
            loadedAt = new float[capacity];
            cursor = capacity - 1;
        }
    }

    /** Takes no more of the bytes than the model has maps for. */
    public MapSlots(Patches patches, long bytes) {
        this.patches = patches;
        int[] counts = new int[patches.faces.caps];
        long needed = 0;
        for (int face = 0; face < patches.faces.count; face++) {
            counts[patches.faces.level(face)]++;
            needed += bytesOf(face);
        }
        double share = Math.min(1, (double) bytes / (double) Math.max(1, needed));
        pools = new Pool[counts.length];
        int end = 0;
        for (int level = 0; level < pools.length; level++) {
            int capacity = Math.max((int) (counts[level] * share), Math.min(counts[level], FEWEST_SLOTS));
            pools[level] = new Pool(end, slotTexels(level), capacity);
            end += capacity * slotTexels(level);
        }
        texels = end;
        fitsAll = share >= 1;
        slotWords = IntBuffer.allocate(slotTexels(pools.length - 1) * TEXEL_WORDS);
        slotOf = RowIds.filled(patches.faces.count, ABSENT);
    }

    public int slotTexels(int level) {
        return CORNER_TEXELS
                + (GenericTile.samples(level) * (1 + patches.maps.channels().size()) + 3) / 4;
    }

    public int bytesOf(int face) {
        return slotTexels(patches.faces.level(face)) * TEXEL_BYTES;
    }

    public boolean holds(int face) {
        return slotOf[face] != ABSENT;
    }

    public boolean holdsAll() {
        return resident == slotOf.length;
    }

    /** The first texel of a map that is held. */
    public int address(int face) {
        Pool pool = poolOf(face);
        return pool.firstTexel + slotOf[face] * pool.slotTexels;
    }

    public float loadedAt(int face) {
        return poolOf(face).loadedAt[slotOf[face]];
    }

    /** Whether there is a slot for every map, so that none ever gives way. */
    public boolean fitsAll() {
        return fitsAll;
    }

    /** Maps that were touched as drawn keep their slots for as long as this stays the same. */
    public int batch() {
        return batch;
    }

    public void nextFrame() {
        frame++;
    }

    /** Whether the batch leaves so much room that it may go on through another view, whose maps then need no touch. */
    public boolean isBatchRoomy() {
        for (Pool pool : pools) {
            if (pool.inBatch > pool.faces.length * ROOMY_BATCH) {
                return fitsAll;
            }
        }
        return true;
    }

    /** What {@link #drainAdmitted} would hand out, with the slots between those that were given out. */
    public long admittedBytes() {
        long bytes = 0;
        for (Pool pool : pools) {
            bytes += (long) pool.admittedSpan * pool.slotTexels * TEXEL_BYTES;
        }
        return bytes;
    }

    /** Frees the slots of the last draw calls for other maps. */
    public void nextBatch() {
        batch++;
        for (Pool pool : pools) {
            pool.inBatch = 0;
        }
    }

    /** Raises the priority of a map; false if it is not held. A map that is drawn stays until the next batch. */
    public boolean touch(int face, int priority) {
        int slot = slotOf[face];
        if (slot == ABSENT) {
            return false;
        }
        Pool pool = poolOf(face);
        pool.priorities[slot] = frame + Math.max(pool.priorities[slot] - frame, priority);
        if (priority == DRAWN && pool.batches[slot] != batch) {
            pool.batches[slot] = batch;
            pool.inBatch++;
        }
        return true;
    }

    /** Gives a map a slot, for the caller to fill; false if no map of lower priority can be evicted. */
    public boolean admit(int face, int priority, float seconds) {
        Pool pool = poolOf(face);
        int slot = pool.used < pool.faces.length ? pool.used++ : evict(pool, priority);
        if (slot == ABSENT) {
            return false;
        }
        resident++;
        slotOf[face] = slot;
        pool.faces[slot] = face;
        pool.priorities[slot] = frame;
        pool.loadedAt[slot] = seconds;
        pool.firstAdmitted = pool.admittedSpan == 0 ? slot : pool.firstAdmitted;
        pool.admittedSpan =
                Math.max(pool.admittedSpan, Math.floorMod(slot - pool.firstAdmitted, pool.faces.length) + 1);
        return touch(face, priority);
    }

    /** Forgets every map, as when the buffer has been lost. */
    public void clear() {
        Arrays.fill(slotOf, ABSENT);
        resident = 0;
        epoch++;
        for (Pool pool : pools) {
            pool.used = 0;
            pool.admittedSpan = 0;
            pool.cursor = pool.faces.length - 1;
        }
        nextBatch();
    }

    /**
     * Hands out at most two stretches for each level, which cover the slots that were given out since the last call.
     */
    public void drainAdmitted(Ranges ranges) {
        for (Pool pool : pools) {
            int end = pool.firstAdmitted + pool.admittedSpan;
            if (pool.admittedSpan > 0) {
                ranges.take(
                        pool.firstTexel + pool.firstAdmitted * pool.slotTexels,
                        pool.firstTexel + Math.min(end, pool.faces.length) * pool.slotTexels);
            }
            if (end > pool.faces.length) {
                ranges.take(pool.firstTexel, pool.firstTexel + (end - pool.faces.length) * pool.slotTexels);
            }
            pool.admittedSpan = 0;
        }
    }

    /** Writes what a stretch of the buffer holds, from the first word of {@code out}. Empty slots are skipped. */
    public void write(int firstTexel, int endTexel, IntBuffer out) {
        for (Pool pool : pools) {
            for (int slot = Math.max(0, firstTexel - pool.firstTexel) / pool.slotTexels; slot < pool.used; slot++) {
                int address = pool.firstTexel + slot * pool.slotTexels;
                int from = Math.max(address, firstTexel);
                int to = Math.min(address + pool.slotTexels, endTexel);
                if (from >= to) {
                    break;
                }
                write(pool.faces[slot], slotWords.clear());
                out.put(
                        (from - firstTexel) * TEXEL_WORDS,
                        slotWords.array(),
                        (from - address) * TEXEL_WORDS,
                        (to - from) * TEXEL_WORDS);
            }
        }
    }

    private void write(int face, IntBuffer out) {
        HierarchyFaces faces = patches.faces;
        for (int corner = face * 3; corner < face * 3 + 3; corner++) {
            for (int axis = 0; axis < 3; axis++) {
                out.put(Float.floatToRawIntBits(faces.positions[faces.corners[corner] * 3 + axis]));
            }
            out.put(faces.directions[faces.corners[corner]]);
        }
        int first = patches.firstSample[face];
        int count = patches.firstSample[face + 1] - first;
        for (int sample = first; sample < first + count; sample++) {
            out.put(patches.maps.heights()[sample] << Short.SIZE | (patches.maps.normals()[sample] & 0xFFFF));
        }
        for (int[] words : patches.maps.words()) {
            out.put(words, first, count);
        }
    }

    /**
     * Takes the next slot after the cursor that is among the less valuable, and not the very least, so that the slots
     * of one frame lie close together and can be uploaded at once.
     */
    private int evict(Pool pool, int priority) {
        if (pool.inBatch == pool.faces.length) {
            return ABSENT;
        }
        if (pool.lowPriorityFrame != frame) {
            pool.lowPriorityFrame = frame;
            pool.lowPriority = Math.min(meanPriority(pool), frame + DRAWN - FRAMES_IN_USE);
        }
        int lowest = ABSENT;
        int slot = pool.cursor;
        for (int looked = 0; looked < pool.faces.length && !givesWay(pool, lowest, looked, priority); looked++) {
            slot = slot + 1 == pool.faces.length ? 0 : slot + 1;
            if (pool.batches[slot] != batch
                    && (lowest == ABSENT || pool.priorities[slot] - pool.priorities[lowest] < 0)) {
                lowest = slot;
            }
        }
        // A prefetch must gain clearly, or two maps of about the same priority would keep replacing each other.
        if (lowest == ABSENT
                || (priority != DRAWN && pool.priorities[lowest] - frame + MapPrefetcher.STEP / 2 > priority)) {
            return ABSENT;
        }
        if (pool.priorities[lowest] - frame > DRAWN - FRAMES_IN_USE) {
            // The whole pool is in use, so searching it again in this frame would be in vain.
            pool.lowPriority = frame + DRAWN;
        }
        pool.cursor = lowest;
        slotOf[pool.faces[lowest]] = ABSENT;
        resident--;
        epoch++;
        return lowest;
    }

    /** Whether the search can stop at the lowest slot that it has found. */
    private boolean givesWay(Pool pool, int lowest, int looked, int priority) {
        if (lowest == ABSENT) {
            return looked >= CANDIDATES && priority != DRAWN;
        }
        boolean idle = pool.priorities[lowest] - frame <= DRAWN - FRAMES_IN_USE;
        return pool.priorities[lowest] - pool.lowPriority <= 0 || (looked >= CANDIDATES && (idle || priority != DRAWN));
    }

    /** Of slots spread over the pool. */
    private int meanPriority(Pool pool) {
        long sum = 0;
        for (int i = 0; i < CANDIDATES; i++) {
            sum += pool.priorities[(int) ((long) i * pool.faces.length / CANDIDATES)] - frame;
        }
        return frame + (int) (sum / CANDIDATES);
    }

    private Pool poolOf(int face) {
        return pools[patches.faces.level(face)];
    }
}
