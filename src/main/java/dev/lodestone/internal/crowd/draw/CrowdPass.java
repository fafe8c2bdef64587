package dev.lodestone.internal.crowd.draw;

import com.jme3.renderer.Renderer;
import dev.lodestone.internal.crowd.select.CellThinning;
import dev.lodestone.internal.crowd.select.PassSelection;
import dev.lodestone.internal.crowd.store.CellSlot;
import dev.lodestone.internal.crowd.store.CopyPacking;
import dev.lodestone.internal.render.LocalView;
import java.util.Arrays;

/** What one camera draws of a crowd in one viewport. It is kept, so that a view at rest chooses and uploads nothing. */
final class CrowdPass {
    private static final int MESH_TEXELS = CopyPacking.WORDS / 4;

    final PassSelection selection = new PassSelection();
    final PassList list = new PassList();

    /** The frustum that it was selected for. */
    final float[] planes = new float[LocalView.FRUSTUM_FLOATS];

    /** The last frame that drew it. */
    long frame = -1;

    // What else it was selected for.
    long demandsVersion = -1;
    long occludersVersion;

    /** The texel of the list at which each group's blocks start, and where the last end. */
    private int[] starts = {0};

    private final CellThinning thinning = new CellThinning();
    private float[] values = {};
    private long evictions;

    int firstBlock(int group) {
        return starts[group];
    }

    int blocks(int group) {
        return group + 1 < starts.length ? starts[group + 1] - starts[group] : 0;
    }

    /** Keeps its cells on the GPU for a new frame; false if some may have left since it was listed. */
    boolean keepResident(ResidentCopies resident, long now) {
        for (int i = 0; frame != now && i < selection.cells.count; i++) {
            selection.cells.slot(i).usedInFrame = now;
        }
        frame = now;
        return evictions == resident.evictions;
    }

    /** Lists what has been selected, and sends the copies that the GPU lacks for that. */
    void writeList(float[] areas, ResidentCopies resident, Renderer renderer, long now) {
        frame = now;
        int listed = makeResident(areas, resident, renderer);
        int texel = selection.meshes.count * MESH_TEXELS;
        if (values.length < (texel + listed) * 4) {
            values = new float[(texel + listed) * 6];
        }
        selection.meshes.write(selection.cells, values);
        if (starts.length != areas.length + 1) {
            starts = Arrays.copyOf(starts, areas.length + 1);
        }
        for (int group = 0; group < areas.length; group++) {
            starts[group] = texel;
            for (int i = 0; i < selection.cells.count; i++) {
                if (selection.hasImpostors(i) && areas[group] > 0) {
                    selection.thin(i, areas[group], thinning);
                    texel = listBlocks(selection.cells.slot(i), texel);
                }
            }
        }
        starts[areas.length] = texel;
        list.set(values, texel);
        evictions = resident.evictions;
    }

    /** Returns how many blocks the list will have at most. */
    private int makeResident(float[] areas, ResidentCopies resident, Renderer renderer) {
        float largest = 0;
        for (float area : areas) {
            largest = Math.max(largest, area);
        }
        int missing = 0;
        int wanted = 0;
        for (int i = 0; i < selection.cells.count; i++) {
            CellSlot slot = selection.cells.slot(i);
            slot.usedInFrame = frame;
            int blocks = blocksOf(i, largest);
            wanted += blocks;
            missing += Math.max(0, blocks - slot.residentBlocks);
        }
        if (missing > 0) {
            resident.reserve(missing, frame);
            resident.flush(renderer);
            for (int i = 0; i < selection.cells.count; i++) {
                resident.require(selection.cells.slot(i), blocksOf(i, largest), renderer);
            }
            resident.flush(renderer);
        }
        return wanted * areas.length;
    }

    private int blocksOf(int cell, float area) {
        return area > 0 ? selection.blocksOf(cell, area) : 0;
    }

    private int listBlocks(CellSlot slot, int firstTexel) {
        int blocks = Math.min(thinning.blocks, slot.residentBlocks);
        for (int block = 0; block < blocks; block++) {
            int at = (firstTexel + block) * 4;
            values[at] = (float) slot.blocks[block];
            values[at + 1] = thinning.end - (float) (block * CellThinning.BLOCK);
            values[at + 2] = 1 / thinning.ramp;
            values[at + 3] = thinning.growth;
        }
        return firstTexel + blocks;
    }
}
