package dev.lodestone.patch;

import dev.lodestone.internal.patch.bake.BakeInput;
import dev.lodestone.internal.patch.bake.PatchBaker;
import dev.lodestone.internal.patch.bake.PatchOptions;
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
import java.util.WeakHashMap;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The bake of some meshes, in the background. All who want the same meshes baked in the same way share one. */
final class Baking {
    final PatchOptions recipe;
    final SharedJob job;

    /** Set before the job is done, unless it fails or a mesh is bad. */
    volatile @Nullable BakedPatches result;

    /** Why each bad mesh is. */
    final Map<MeshSource, String> problems = new HashMap<>();

    /** Held here so that the entry in {@link Known} lasts as long as this does. */
    private final Key key;

    private record Key(List<MeshSource> sources, PatchOptions recipe) {}

    /** The bakes that one source is the first member of. */
    private static final class Known {
        final Map<Key, WeakReference<Baking>> bakes = new WeakHashMap<>();
    }

    private Baking(Key key, List<BakedPatches> earlier, Object user) {
        this.key = key;
        recipe = key.recipe();
        job = new SharedJob(user, progress -> run(key.sources(), earlier, progress));
    }

    /** @param earlier bakes that were loaded or kept; one that fits the meshes is taken as it is */
    static Baking join(List<MeshSource> sources, PatchOptions recipe, List<BakedPatches> earlier, Object user) {
        Key key = new Key(sources, recipe);
        Known known = sources.get(0).attachment(Known.class, Known::new);
        synchronized (known) {
            WeakReference<Baking> reference = known.bakes.get(key);
            Baking baking = reference == null ? null : reference.get();
            if (baking == null || baking.job.failure() != null || !baking.job.join(user)) {
                baking = new Baking(key, earlier, user);
                known.bakes.remove(key);
                known.bakes.put(baking.key, new WeakReference<>(baking));
            }
            return baking;
        }
    }

    private void run(List<MeshSource> sources, List<BakedPatches> earlier, Progress progress) {
        BakeInput model = read(sources, progress);
        if (model == null) {
            return;
        }
        long fingerprint = SourceReader.fingerprint(model, recipe);
        result = earlier.stream()
                .filter(baked -> baked.matches(fingerprint))
                .findFirst()
                .orElseGet(() -> {
                    warnOfDamage(earlier);
                    return new BakedPatches(PatchBaker.bake(model, recipe, progress), fingerprint);
                });
    }

    private static void warnOfDamage(List<BakedPatches> earlier) {
        earlier.stream().filter(baked -> baked.patches() == null).findFirst().ifPresent(baked -> Logger.getLogger(
                        PatchLodControl.class.getName())
                .warning("Saved patches cannot be read, so their mesh is baked again: " + baked.damage()));
    }

    private @Nullable BakeInput read(List<MeshSource> sources, Progress progress) {
        List<MeshData> meshes = new ArrayList<>();
        for (MeshSource source : sources) {
            try {
                progress.report(0);
                // A source that has been edited unseen finds that out here, and its Geometry then starts over.
                source.verify();
                meshes.add(new MeshData(source));
            } catch (BadMeshException e) {
                problems.put(source, e.reason());
            }
        }
        return problems.isEmpty() ? SourceReader.join(meshes) : null;
    }
}
