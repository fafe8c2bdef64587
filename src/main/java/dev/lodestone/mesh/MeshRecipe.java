package dev.lodestone.mesh;

import com.jme3.export.Savable;
import dev.lodestone.internal.control.BakeGroup;
import dev.lodestone.internal.control.BakeRecipe;
import dev.lodestone.internal.control.MeshPlacement;
import dev.lodestone.internal.control.MeshReader;
import dev.lodestone.internal.evolution.JoinedSurface;
import dev.lodestone.internal.evolution.SharedBorders;
import dev.lodestone.internal.evolution.draw.BakedMeshGroup;
import dev.lodestone.internal.evolution.simplify.Collapses;
import dev.lodestone.internal.source.BadMeshException;
import dev.lodestone.internal.source.MeshData;
import dev.lodestone.internal.work.Progress;
import java.util.List;

/** Bakes meshes for vertex evolution, or restores them from what was saved. */
record MeshRecipe(BakeEffort effort) implements BakeRecipe<BakedMeshGroup> {
    /** The share of the progress that the simplifier counts for. */
    private static final float SIMPLIFYING = 0.85f;

    @Override
    public List<BakeGroup> plan(List<MeshPlacement> placements, MeshReader reader, Progress progress) {
        return SharedBorders.plan(placements, reader, progress);
    }

    @Override
    public BakedMeshGroup bake(
            List<BakeGroup.Member> members, List<MeshData> meshes, List<Savable> saved, Progress progress)
            throws BadMeshException {
        JoinedSurface joined = new JoinedSurface(members, meshes, progress);
        long fingerprint = Fingerprint.of(effort, members, meshes);
        SavedBake found = SavedBakes.find(saved, fingerprint, joined.layerChecksum());
        Collapses restored = found == null ? null : found.unpack(joined);
        if (restored != null) {
            return new BakedMeshGroup(
                    members, meshes, restored, joined.evolutions(restored, progress), found, true, progress);
        }
        Collapses collapses = joined.simplify(effort.search, progress.between(0, SIMPLIFYING));
        SavedBake packed = collapses.sourceFace.length > BakedMeshGroup.TOO_FEW_TRIANGLES
                ? new SavedBake(fingerprint, collapses, joined)
                : null;
        Progress rest = progress.between(SIMPLIFYING, 1);
        return new BakedMeshGroup(members, meshes, collapses, joined.evolutions(collapses, rest), packed, false, rest);
    }
}
