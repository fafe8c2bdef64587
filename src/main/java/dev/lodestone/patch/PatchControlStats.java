package dev.lodestone.patch;

import dev.lodestone.internal.control.DrawTally;
import dev.lodestone.internal.control.ModelStats;
import dev.lodestone.internal.patch.PatchState;
import dev.lodestone.internal.patch.baked.Patches;
import dev.lodestone.internal.patch.draw.PatchTally;

/** The statistics of a {@link PatchLodControl}. */
final class PatchControlStats extends ModelStats implements PatchStats {
    private final PatchState state;
    private final PatchTally tally;

    PatchControlStats(PatchState state) {
        super(state);
        this.state = state;
        tally = state.patchTally;
    }

    @Override
    public String path() {
        if (drawnDegree() == 0) {
            return DrawTally.FULL_DETAIL;
        }
        return PatchTally.TILES + " of degree " + tally.degree
                + (tally.streamed ? ", streamed through a full cache" : "");
    }

    @Override
    public float residualError() {
        return (float)
                state.patches().mapToDouble(patches -> patches.residual).max().orElse(0);
    }

    @Override
    public long geometryBytes() {
        return state.patches().mapToLong(Patches::geometryBytes).sum();
    }

    @Override
    public long shadingBytes() {
        return state.patches().mapToLong(patches -> patches.maps.shadingBytes()).sum();
    }

    @Override
    public int frontFaces() {
        return tally.frontFaces;
    }

    @Override
    public int drawnPatches() {
        return tally.patches;
    }

    @Override
    public int drawnDegree() {
        return state.control.isEnabled() ? tally.degree : 0;
    }
}
