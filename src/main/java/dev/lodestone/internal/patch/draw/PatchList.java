package dev.lodestone.internal.patch.draw;

import dev.lodestone.DebugView;
import dev.lodestone.internal.math.Boxes;
import dev.lodestone.internal.patch.baked.GenericTile;
import dev.lodestone.internal.patch.baked.HierarchyFaces;
import dev.lodestone.internal.patch.select.Front;
import dev.lodestone.internal.patch.select.FrontCulling;
import dev.lodestone.internal.patch.select.MapSlots;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The faces of one Geometry in one view, as the shader reads them. They are sorted by tile level, then by {@link
 * FrontCulling section}, and then by the cell of the model's box that they lie in, so that whatever a pass wants is a
 * few runs of the list.
 *
 * <p>A face is two words: the address of its slot; and its shape, a bit for each edge that runs from the higher vertex,
 * its level, and from bit 16 its debug value.
 */
final class PatchList {
    static final int WORDS = 2;
    static final int LEVELS = GenericTile.MOST_LEVEL + 1;

    /** Four along each axis. */
    private static final int CELLS = 64;

    /** A shorter list is not worth culling by cells. */
    private static final int FEWEST_FOR_CELLS = 1024;

    /** A gap between two runs with fewer triangles than this costs less to draw than a second draw call would. */
    private static final int CHEAP_TRIANGLES = 4096;

    int[] words = new int[0];
    int size;

    /** Where its first face lies in the texture of its view. */
    int offset;

    /** The view of that texture in which it was last put there, unless it has been filled since. */
    long addedIn = -1;

    private int cells = 1;

    /** Where each bucket of level, section and cell begins. */
    private int[] start = new int[LEVELS * FrontCulling.SECTIONS + 1];

    private int[] bucketOf = new int[0];
    private float[] cellBoxes = new float[0];

    /** Takes runs of faces that have one tile level. */
    @FunctionalInterface
    interface Runs {
        void take(int level, int first, int count);
    }

    /** Lists some of the culled faces, whose maps must all be in the cache. */
    void fill(
            FrontCulling culled,
            int from,
            int to,
            boolean byCells,
            Front front,
            MapSlots slots,
            DebugView view,
            float seconds) {
        HierarchyFaces all = front.patches.faces;
        addedIn = -1;
        makeRoom(to - from, byCells && to - from >= FEWEST_FOR_CELLS ? CELLS : 1);
        for (int i = from; i < to; i++) {
            int face = culled.faces[i];
            int cell = cells == 1 ? 0 : placeInCell(all.spheres, face * 4, front.patches.box);
            bucketOf[i - from] = bucket(Math.min(front.cap, all.level(face)), culled.sections[i], cell);
            start[bucketOf[i - from]]++;
        }
        // Each bucket's end, which filling from the back then turns into its start.
        for (int bucket = 1; bucket < start.length; bucket++) {
            start[bucket] += start[bucket - 1];
        }
        for (int i = to - 1; i >= from; i--) {
            int face = culled.faces[i];
            int a = all.corners[face * 3];
            int b = all.corners[face * 3 + 1];
            int c = all.corners[face * 3 + 2];
            int turned = (b - a) >>> 31 | (c - b) >>> 31 << 1 | (a - c) >>> 31 << 2;
            int debug = view == DebugView.NONE ? 0 : PatchDebugValues.of(view, front, face, slots, seconds);
            int at = --start[bucketOf[i - from]] * WORDS;
            words[at] = slots.address(face);
            words[at + 1] = all.shapes[face] | turned << GenericTile.SHAPE_BITS | all.level(face) << 12 | debug << 16;
        }
    }

    /** Hands out the faces up to a section; with planes, only about those of the cells that lie within them. */
    void forEachRun(int lastSection, float @Nullable [] planes, Runs runs) {
        long visible = planes == null || cells == 1 ? -1 : cellsWithin(planes);
        for (int level = 0; level < LEVELS; level++) {
            int first = 0;
            int end = 0;
            for (int bucket = bucket(level, 0, 0); bucket < bucket(level, lastSection + 1, 0); bucket++) {
                if ((visible >>> (bucket % cells) & 1) == 0 || start[bucket] == start[bucket + 1]) {
                    continue;
                }
                if (end > first && start[bucket] - end > CHEAP_TRIANGLES >> (2 * level)) {
                    runs.take(level, offset + first, end - first);
                    end = first;
                }
                first = end > first ? first : start[bucket];
                end = start[bucket + 1];
            }
            if (end > first) {
                runs.take(level, offset + first, end - first);
            }
        }
    }

    private int bucket(int level, int section, int cell) {
        return (level * FrontCulling.SECTIONS + section) * cells + cell;
    }

    /** Returns the cell that has a sphere's centre, and grows that cell's box to hold the sphere. */
    private int placeInCell(float[] spheres, int at, float[] box) {
        int cell = 0;
        for (int axis = 0; axis < 3; axis++) {
            int quarter =
                    Math.max(0, Math.min(3, (int) (4 * (spheres[at + axis] - box[axis]) / Boxes.side(box, 0, axis))));
            // Along a Z curve, so that cells which are visible together mostly lie together.
            cell |= (quarter >> 1) << (axis + 3) | (quarter & 1) << axis;
        }
        for (int axis = 0; axis < 3; axis++) {
            int low = cell * Boxes.FLOATS + axis;
            cellBoxes[low] = Math.min(cellBoxes[low], spheres[at + axis] - spheres[at + 3]);
            cellBoxes[low + 3] = Math.max(cellBoxes[low + 3], spheres[at + axis] + spheres[at + 3]);
        }
        return cell;
    }

    private long cellsWithin(float[] planes) {
        long within = 0;
        for (int cell = 0; cell < CELLS; cell++) {
            boolean outside = false;
            for (int plane = 0; plane < planes.length && !outside; plane += 4) {
                float furthest = planes[plane + 3];
                for (int axis = 0; axis < 3; axis++) {
                    furthest += planes[plane + axis]
                            * cellBoxes[cell * Boxes.FLOATS + axis + (planes[plane + axis] > 0 ? 3 : 0)];
                }
                outside = furthest < 0;
            }
            within |= outside ? 0 : 1L << cell;
        }
        return within;
    }

    private void makeRoom(int faces, int cellCount) {
        size = faces;
        if (faces > bucketOf.length) {
            bucketOf = new int[faces + faces / 2];
            words = new int[bucketOf.length * WORDS];
        }
        if (cellCount != cells) {
            cells = cellCount;
            start = new int[bucket(LEVELS, 0, 0) + 1];
            cellBoxes = new float[cells * Boxes.FLOATS];
        }
        Arrays.fill(start, 0);
        for (int i = 0; i < cellBoxes.length; i++) {
            cellBoxes[i] = i % Boxes.FLOATS < 3 ? Float.MAX_VALUE : -Float.MAX_VALUE;
        }
    }
}
