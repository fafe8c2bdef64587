package dev.lodestone.patch;

import com.jme3.export.Savable;
import com.jme3.math.Matrix4f;
import dev.lodestone.internal.control.BakeGroup;
import dev.lodestone.internal.control.BakeRecipe;
import dev.lodestone.internal.control.MeshPlacement;
import dev.lodestone.internal.control.MeshReader;
import dev.lodestone.internal.evolution.simplify.LayerFinder;
import dev.lodestone.internal.evolution.simplify.LayerGaps;
import dev.lodestone.internal.normals.NormalVolumeBaker;
import dev.lodestone.internal.patch.PatchBakeResult;
import dev.lodestone.internal.patch.PatchSources;
import dev.lodestone.internal.patch.bake.BakeInput;
import dev.lodestone.internal.patch.bake.PatchBaker;
import dev.lodestone.internal.patch.bake.PatchOptions;
import dev.lodestone.internal.patch.baked.Patches;
import dev.lodestone.internal.render.NormalTextures;
import dev.lodestone.internal.source.MeshData;
import dev.lodestone.internal.work.Progress;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.logging.Logger;
import java.util.stream.Collectors;

/** Bakes meshes into displacement patches, or takes those that were saved. */
record PatchRecipe(PatchOptions options) implements BakeRecipe<PatchBakeResult> {
    /** The progress once only the normals are left. */
    private static final float PATCHES_DONE = 0.95f;

    /** All Geometries under one transform are one surface. */
    @Override
    public List<BakeGroup> plan(List<MeshPlacement> placements, MeshReader reader, Progress progress) {
        Map<Matrix4f, List<MeshPlacement>> byTransform = placements.stream()
                .collect(Collectors.groupingBy(MeshPlacement::transform, LinkedHashMap::new, Collectors.toList()));
        return byTransform.values().stream()
                .map(group -> new BakeGroup(
                        group,
                        group.stream()
                                .map(one -> new BakeGroup.Member(one.source(), new BitSet(), false))
                                .toList()))
                .toList();
    }

    @Override
    public PatchBakeResult bake(
            List<BakeGroup.Member> members, List<MeshData> meshes, List<Savable> saved, Progress progress) {
        BakeInput input = PatchSources.join(meshes);
        long fingerprint = PatchFingerprint.of(input, options);
        String damage = null;
        for (Savable known : saved) {
            BakedPatches baked = (BakedPatches) known;
            Patches patches = baked.patches();
            if (patches != null && baked.matches(fingerprint)) {
                return withNormals(patches, baked, input, progress);
            }
            damage = patches == null ? baked.damage() : damage;
        }
        if (damage != null) {
            Logger.getLogger(PatchLodControl.class.getName())
                    .warning("Saved patches cannot be read, so their mesh is baked again: " + damage);
        }
        // A large scan would otherwise be held twice for the length of its bake.
        meshes.clear();
        Patches patches = PatchBaker.bake(input, options, progress.between(0, PATCHES_DONE));
        return withNormals(patches, new BakedPatches(patches, fingerprint), input, progress.between(PATCHES_DONE, 1));
    }

    private static PatchBakeResult withNormals(
            Patches patches, BakedPatches saved, BakeInput input, Progress progress) {
        NormalTextures normals = saved.normals.obtain(
                () -> NormalVolumeBaker.forPatches(input.positions(), input.triangles(), input.normals(), progress));
        LayerGaps layers = LayerFinder.within(input.positions(), input.triangles(), progress.between(1, 1));
        return new PatchBakeResult(patches, normals, saved, !layers.isEmpty());
    }
}
