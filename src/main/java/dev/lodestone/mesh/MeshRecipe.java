package dev.lodestone.mesh;

import com.jme3.export.Savable;
import dev.lodestone.internal.control.BakeGroup;
import dev.lodestone.internal.control.BakeRecipe;
import dev.lodestone.internal.control.MeshPlacement;
import dev.lodestone.internal.control.MeshReader;
import dev.lodestone.internal.evolution.JoinedSurface;
import dev.lodestone.internal.evolution.SharedBorders;
import dev.lodestone.internal.evolution.draw.BakedMeshGroup;
import dev.lodestone.internal.evolution.simplify.Clumps;
import dev.lodestone.internal.evolution.simplify.Collapses;
import dev.lodestone.internal.render.NormalTextures;
import dev.lodestone.internal.source.BadMeshException;
import dev.lodestone.internal.source.MeshData;
import dev.lodestone.internal.work.Progress;
import java.util.ArrayList;
import java.util.List;

/** Bakes meshes for vertex evolution, or restores them from what was saved. */
record MeshRecipe(BakeEffort effort) implements BakeRecipe<BakedMeshGroup> {
    /** The share of the progress that the simplifier counts for. */
    private static final float SIMPLIFYING = 0.78f;

    /** Where it stands once the normals are baked too. */
    private static final float NORMALS_DONE = 0.87f;

    @Override
    public List<BakeGroup> plan(List<MeshPlacement> placements, MeshReader reader, Progress progress) {
        return SharedBorders.plan(placements, reader, progress);
    }

    @Override
    public BakedMeshGroup bake(
            List<BakeGroup.Member> members, List<MeshData> meshes, List<Savable> saved, Progress progress)
            throws BadMeshException {
        BakedMeshGroup group = bakeOrRestore(members, meshes, saved, progress);
        return group.saved() instanceof SavedBake packed
                ? group.rebuiltBy(again -> rebuild(members, packed, again))
                : group;
    }

    private BakedMeshGroup rebuild(List<BakeGroup.Member> members, SavedBake packed, Progress progress)
            throws BadMeshException {
        List<MeshData> meshes = new ArrayList<>();
        for (BakeGroup.Member member : members) {
            meshes.add(new MeshData(member.source()));
        }
        if (Fingerprint.of(effort, members, meshes) != packed.meshChecksum()) {
            throw new BadMeshException("its mesh has been edited");
        }
        return bakeOrRestore(members, meshes, List.of(packed), progress);
    }

    private BakedMeshGroup bakeOrRestore(
            List<BakeGroup.Member> members, List<MeshData> meshes, List<Savable> saved, Progress progress)
            throws BadMeshException {
        JoinedSurface joined = new JoinedSurface(members, meshes, progress);
        long fingerprint = Fingerprint.of(effort, members, meshes);
        SavedBake found = SavedBakes.find(saved, fingerprint, joined.layerChecksum());
        Collapses restored = found == null ? null : found.unpack(joined);
        if (found != null && restored != null) {
            Clumps clumps = new Clumps(restored, joined.surface);
            NormalTextures normals = found.normals.obtain(() -> joined.bakeNormals(clumps, progress.between(0, 0.5f)));
            Progress rest = progress.between(0.5f, 1);
            return new BakedMeshGroup(
                    members, meshes, restored, joined.evolutions(clumps, rest), normals, found, true, rest);
        }
        Collapses collapses = joined.simplify(effort.search, progress.between(0, SIMPLIFYING));
        SavedBake packed = collapses.sourceFace.length > BakedMeshGroup.TOO_FEW_TRIANGLES
                ? new SavedBake(fingerprint, collapses, joined)
                : null;
        Clumps clumps = new Clumps(collapses, joined.surface);
        NormalTextures normals = packed == null
                ? null
                : packed.normals.obtain(() -> joined.bakeNormals(clumps, progress.between(SIMPLIFYING, NORMALS_DONE)));
        Progress rest = progress.between(NORMALS_DONE, 1);
        return new BakedMeshGroup(
                members, meshes, collapses, joined.evolutions(clumps, rest), normals, packed, false, rest);
    }
}
