package dev.lodestone.internal.control;

import com.jme3.export.Savable;
import com.jme3.scene.VertexBuffer;
import com.jme3.scene.VertexBuffer.Type;
import dev.lodestone.internal.source.BadMeshException;
import dev.lodestone.internal.source.MeshSource;
import dev.lodestone.internal.work.BakeRegistry;
import dev.lodestone.internal.work.Progress;
import dev.lodestone.internal.work.SharedJob;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The background work for one arrangement of meshes. Clones of a model share it, and groups appear as they finish. */
final class ModelBake<B extends BakeResult> {
    /** The share of the progress that planning counts for. */
    private static final float PLANNING = 0.02f;

    /** The worker adds to it, so copy it before going through it. */
    final List<Finished<B>> finished = Collections.synchronizedList(new ArrayList<>());

    final SharedJob job;

    private final Key<B> key;
    private final MeshReader reader = new MeshReader();

    /** A group's bake, and the placements that are its members. */
    record Finished<B extends BakeResult>(GroupBake<B> bake, List<MeshPlacement> placements) {}

    private record Key<B extends BakeResult>(List<MeshPlacement> placements, BakeRecipe<B> recipe)
            implements BakeRegistry.Key<ModelBake<B>> {}

    private ModelBake(Key<B> key, List<Savable> saved, Object user) {
        this.key = key;
        job = new SharedJob(user, progress -> run(saved, progress));
    }

    /** Joins the bake of an equal model, or starts one. The placements are distinct. */
    static <B extends BakeResult> ModelBake<B> join(
            List<MeshPlacement> placements, BakeRecipe<B> recipe, List<Savable> saved, Object user) {
        Key<B> key = new Key<>(placements, recipe);
        return BakeRegistry.obtain(
                key,
                known -> known.job.failure() == null && known.job.join(user),
                () -> new ModelBake<>(key, saved, user));
    }

    List<MeshPlacement> placements() {
        return key.placements();
    }

    /** Why a mesh was not baked, or null. */
    @Nullable
    String problemOf(MeshSource source) {
        return reader.problems.get(source);
    }

    /** Whether something went wrong, and nothing was baked. */
    boolean hasFailed() {
        return finished.isEmpty() && (job.failure() != null || !reader.problems.isEmpty());
    }

    private void run(List<Savable> saved, Progress progress) {
        // A mesh that was edited unnoticed finds that out here, and its Geometries then start over.
        Map<MeshSource, Boolean> unedited = new HashMap<>();
        List<MeshPlacement> placements = key.placements().stream()
                .filter(placement -> unedited.computeIfAbsent(placement.source(), MeshSource::verify))
                .toList();
        try {
            bakeAll(
                    key.recipe().plan(placements, reader, progress.between(0, PLANNING)),
                    saved,
                    progress.between(PLANNING, 1));
        } finally {
            unedited.keySet().forEach(reader::forget);
        }
    }

    private void bakeAll(List<BakeGroup> groups, List<Savable> saved, Progress progress) {
        // Only the first of several equal groups takes any time.
        Map<List<BakeGroup.Member>, Long> sizes = new HashMap<>();
        groups.forEach(group -> sizes.computeIfAbsent(group.members(), ModelBake::sizeOf));
        float total = (float) sizes.values().stream().mapToLong(size -> size).sum();
        long done = 0;
        for (BakeGroup group : groups) {
            long size = Objects.requireNonNullElse(sizes.remove(group.members()), 0L);
            bake(group, saved, progress.between(done / total, (done + size) / total));
            group.members().forEach(member -> reader.forget(member.source()));
            done += size;
        }
    }

    private void bake(BakeGroup group, List<Savable> saved, Progress progress) {
        try {
            finished.add(
                    new Finished<>(GroupBake.of(group, key.recipe(), reader, saved, progress), group.placements()));
        } catch (BadMeshException e) {
            BakeGroup rest = group.without(reader.problems.keySet());
            if (rest.members().size() == group.members().size()) {
                group.members().forEach(member -> reader.problems.put(member.source(), e.reason()));
            } else if (!rest.members().isEmpty()) {
                bake(rest, saved, progress);
            }
        }
    }

    private static long sizeOf(List<BakeGroup.Member> members) {
        long size = 1;
        for (BakeGroup.Member member : members) {
            VertexBuffer positions = member.source().buffers().get(Type.Position);
            size += positions == null ? 0 : positions.getData().limit();
        }
        return size;
    }
}
