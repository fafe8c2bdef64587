package dev.lodestone.terrain;

import com.jme3.texture.Image;
import com.jme3.texture.Texture2D;
import dev.lodestone.internal.nss.Spaces;
import dev.lodestone.internal.nss.SpacesBuilder;
import dev.lodestone.internal.view.DataTextures;
import dev.lodestone.internal.work.SharedJob;
import java.lang.ref.WeakReference;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The splitting spaces of one field for one metric and subdivision, built in the background and shared. */
final class SpacesBake {
    final SharedField shared;
    final SharedJob job;

    /** Null until the job is done. */
    volatile @Nullable Result result;

    /** The texture shares the table's memory. */
    record Result(Spaces spaces, Texture2D texture) {}

    private SpacesBake(SharedField shared, ErrorMetric metric, int subdivisions, Object user) {
        this.shared = shared;
        job = new SharedJob(user, progress -> {
            SiteView view = new SiteView();
            Spaces spaces =
                    SpacesBuilder.build(shared.ground, site -> metric.error(view.of(site)), subdivisions, progress);
            result = new Result(spaces, DataTextures.over(spaces.data, Image.Format.R16UI, spaces.width, spaces.depth));
        });
    }

    static SpacesBake join(SharedField shared, ErrorMetric metric, int subdivisions, Object user) {
        synchronized (shared.spaces) {
            shared.spaces.values().removeIf(known -> known.get() == null);
            List<Object> key = List.of(metric, subdivisions);
            WeakReference<SpacesBake> known = shared.spaces.get(key);
            SpacesBake bake = known == null ? null : known.get();
            // Heights never change, so finished spaces hold whether or not anyone was still using them.
            if (bake == null || !(bake.job.join(user) || bake.result != null)) {
                bake = new SpacesBake(shared, metric, subdivisions, user);
                shared.spaces.put(key, new WeakReference<>(bake));
            }
            return bake;
        }
    }
}
