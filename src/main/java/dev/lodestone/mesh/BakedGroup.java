package dev.lodestone.mesh;

import dev.lodestone.internal.evolution.bake.Evolution;
import dev.lodestone.internal.evolution.bake.Evolutions;
import dev.lodestone.internal.evolution.bake.UniformLevels;
import dev.lodestone.internal.evolution.simplify.Collapses;
import dev.lodestone.internal.evolution.simplify.Simplifier;
import dev.lodestone.internal.math.Boxes;
import dev.lodestone.internal.source.BadMeshException;
import dev.lodestone.internal.source.MeshData;
import dev.lodestone.internal.work.AllCores;
import dev.lodestone.internal.work.ParallelLoop;
import dev.lodestone.internal.work.Progress;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The finished bake of a {@link Group}, shared by all of its instances. */
final class BakedGroup {
    /** Up to a box, no triangle saved pays for the choosing. */
    private static final int TOO_FEW_TRIANGLES = 12;

    /** A model of some size is said to reduce poorly if it keeps most of its triangles when this many pixels across. */
    private static final int SMALL_ON_SCREEN = 100;

    /**
     * On a small textured model nearly every pixel lies on some edge of the texture, and a shift of most of a pixel
     * changes its colour. Its last triangles cost less than their draw call, so they are kept longer.
     */
    private static final float TEXTURE_CARE = 2.5f;

    private static final int CHEAP_TRIANGLES = 2500;
    private static final int SOME_SIZE = 2000;
    private static final float SIMPLIFYING = 0.85f;

    private static final ParallelLoop ALL_CORES =
            (count, progress, step) -> AllCores.each(count, 1, progress, (hand, item) -> step.accept(item));

    final UniformLevels levels;

    /** One for each member; none if the group is best drawn as it is. */
    final List<BakedPart> parts = new ArrayList<>();

    /** Why the group reduces poorly, if it does. */
    final @Nullable String remark;

    /** What a control saves of this bake; null if there is too little to it. */
    final @Nullable SavedBake saved;

    /** Whether the collapses came from a saved bake, and not from the simplifier. */
    final boolean restored;

    /** Held here so that other instances find this bake for as long as any uses it. */
    final Group.Slot slot;

    BakedGroup(Group.Slot slot, List<MeshData> meshes, SavedBakes known, Progress progress) throws BadMeshException {
        this.slot = slot;
        Group group = slot.group;
        JointSurface joint = new JointSurface(group, meshes);
        long fingerprint = Fingerprint.of(group, meshes);
        SavedBake found = known.find(fingerprint);
        Collapses collapses = found == null ? null : found.unpack(joint.surface);
        restored = collapses != null;
        if (collapses == null) {
            collapses = simplify(joint, group.effort(), progress.between(0, SIMPLIFYING));
            boolean worthSaving = collapses.sourceFace.length > TOO_FEW_TRIANGLES;
            found = worthSaving ? new SavedBake(fingerprint, collapses, joint.surface) : null;
        }
        saved = found;
        Evolutions evolutions = new Evolutions(collapses, joint.firstVertex);
        levels = evolutions.levels;
        remark = remarkOn(group, collapses, levels);
        if (collapses.sourceFace.length <= TOO_FEW_TRIANGLES || collapses.error.length == 0) {
            return;
        }
        Progress rest = progress.between(restored ? 0 : SIMPLIFYING, 1);
        for (int i = 0; i < meshes.size(); i++) {
            boolean blended = group.members().get(i).blended();
            Evolution evolution = evolutions.of(i, blended);
            Progress share = rest.between((float) i / meshes.size(), (i + 1f) / meshes.size());
            parts.add(new BakedPart(meshes.get(i), evolution, levels, blended, share));
        }
    }

    private static Collapses simplify(JointSurface joint, BakeEffort effort, Progress progress) {
        Collapses collapses = Simplifier.simplify(joint.surface, effort.search, ALL_CORES, progress);
        if (joint.textured) {
            collapses.holdBackTheLast(CHEAP_TRIANGLES, TEXTURE_CARE);
        }
        return collapses;
    }

    private static @Nullable String remarkOn(Group group, Collapses collapses, UniformLevels levels) {
        int triangles = collapses.sourceFace.length;
        int kept = levels.trianglesAt(Boxes.diagonal(Boxes.around(collapses.positions), 0) / SMALL_ON_SCREEN);
        if (triangles < SOME_SIZE || kept < triangles / 2) {
            return null;
        }
        int vertices = collapses.positions.length / 3;
        int pinned = group.members().stream()
                .mapToInt(member -> member.pinned().cardinality())
                .sum();
        String cause;
        if (pinned > vertices / 4) {
            cause = "many of its vertices are shared with Geometries under other transforms, and must stay";
        } else if (collapses.wedgeVertex.length > vertices * 2) {
            cause = "most of its vertices lie on UV, normal, colour or bone seams, whose moving would show";
        } else {
            cause = "it is made of loose, thin or rough pieces that are still larger than a pixel there";
        }
        return "keeps " + 100L * kept / triangles + "% of its triangles when " + SMALL_ON_SCREEN + " pixels across: "
                + cause;
    }
}
