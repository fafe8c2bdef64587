package dev.lodestone.mesh;

import com.jme3.scene.VertexBuffer;
import com.jme3.scene.VertexBuffer.Type;
import dev.lodestone.internal.evolution.simplify.OpenBorder;
import dev.lodestone.internal.source.BadMeshException;
import dev.lodestone.internal.source.MeshData;
import dev.lodestone.internal.source.MeshSource;
import dev.lodestone.internal.work.Progress;
import dev.lodestone.internal.work.SharedJob;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** The background work for one arrangement of meshes. Clones of a model share it, and results appear as they finish. */
final class ModelBake {
    private static final Map<Key, WeakReference<ModelBake>> IN_USE = new WeakHashMap<>();
    private static final float PLANNING = 0.02f;

    final SharedJob job;
    final List<Result> results;
    final Map<MeshSource, String> problems;

    /** Held here so that the entry in {@link #IN_USE} lasts as long as this does. */
    private final Key key;

    /** A finished group, and the placements that are its members. */
    record Result(BakedGroup baked, List<Placement> placements) {}

    private record Key(List<Placement> placements, BakeEffort effort) {}

    private ModelBake(Key key, SavedBakes saved, Object user) {
        this.key = key;
        Work work = new Work(key, saved);
        results = work.results;
        problems = work.problems;
        job = new SharedJob(user, work::run);
    }

    /** Joins the bake of an equal model, or starts one. The placements are distinct. */
    static ModelBake join(List<Placement> placements, BakeEffort effort, SavedBakes saved, Object user) {
        Key key = new Key(List.copyOf(placements), effort);
        synchronized (IN_USE) {
            WeakReference<ModelBake> known = IN_USE.get(key);
            ModelBake bake = known == null ? null : known.get();
            if (bake == null || bake.job.failure() != null || !bake.job.join(user)) {
                bake = new ModelBake(key, saved, user);
                IN_USE.remove(key);
                IN_USE.put(key, new WeakReference<>(bake));
            }
            return bake;
        }
    }

    boolean hasEffort(BakeEffort effort) {
        return key.effort() == effort;
    }

    private static final class Work {
        final List<Result> results = new CopyOnWriteArrayList<>();
        final Map<MeshSource, String> problems = new ConcurrentHashMap<>();

        private final Key key;
        private final SavedBakes saved;
        private final Map<MeshSource, MeshData> data = new HashMap<>();

        Work(Key key, SavedBakes saved) {
            this.saved = saved;
            this.key = key;
        }

        void run(Progress progress) {
            List<Contacts.Planned> plan = plan(progress.between(0, PLANNING));
            Map<Group, Long> sizes = new HashMap<>();
            plan.forEach(planned -> sizes.computeIfAbsent(planned.group(), Work::sizeOf));
            float total =
                    (float) sizes.values().stream().mapToLong(size -> size).sum();
            long done = 0;
            for (Contacts.Planned planned : plan) {
                Long own = sizes.remove(planned.group());
                long size = own == null ? 0 : own;
                bake(planned, progress.between(PLANNING, 1).between(done / total, (done + size) / total));
                done += size;
            }
        }

        private List<Contacts.Planned> plan(Progress progress) {
            List<Placement> placements = key.placements();
            if (placements.size() == 1) {
                return placements.get(0).source().verify()
                        ? List.of(Contacts.Planned.of(placements, Map.of(), key.effort()))
                        : List.of();
            }
            List<MeshSource> sources =
                    placements.stream().map(Placement::source).distinct().toList();
            List<Placement> sound = new ArrayList<>(placements);
            for (int i = 0; i < sources.size(); i++) {
                progress.report((float) i / sources.size());
                MeshSource source = sources.get(i);
                if (!source.verify() || borderOf(source) == null) {
                    sound.removeIf(placement -> placement.source() == source);
                }
            }
            return Contacts.plan(sound, source -> Objects.requireNonNull(source.border), key.effort());
        }

        private @Nullable OpenBorder borderOf(MeshSource source) {
            try {
                if (source.border == null) {
                    MeshData mesh = read(source);
                    source.border = new OpenBorder(mesh.positions, mesh.triangles);
                }
            } catch (BadMeshException e) {
                problems.put(source, e.reason());
            }
            return source.border;
        }

        private void bake(Contacts.Planned planned, Progress progress) {
            try {
                results.add(new Result(planned.group().bake(this::read, saved, progress), planned.placements()));
            } catch (BadMeshException e) {
                planned.placements().forEach(placement -> problems.put(placement.source(), e.reason()));
            }
            planned.placements().forEach(placement -> data.remove(placement.source()));
        }

        private MeshData read(MeshSource source) throws BadMeshException {
            MeshData mesh = data.get(source);
            if (mesh == null) {
                mesh = new MeshData(source);
                data.put(source, mesh);
            }
            return mesh;
        }

        private static long sizeOf(Group group) {
            long size = 1;
            for (Group.Member member : group.members()) {
                VertexBuffer positions = member.source().buffers().get(Type.Position);
                size += positions == null ? 0 : positions.getData().limit();
            }
            return size;
        }
    }
}
