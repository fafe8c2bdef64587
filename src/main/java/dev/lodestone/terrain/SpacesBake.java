package dev.lodestone.terrain;

import com.jme3.texture.Image;
import com.jme3.texture.Texture2D;
import dev.lodestone.internal.bintree.Ground;
import dev.lodestone.internal.grid.Grid;
import dev.lodestone.internal.grid.Mapping;
import dev.lodestone.internal.grid.World;
import dev.lodestone.internal.nss.Spaces;
import dev.lodestone.internal.nss.SpacesBuilder;
import dev.lodestone.internal.view.DataTextures;
import dev.lodestone.internal.work.SharedJob;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ref.WeakReference;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The splitting spaces of one unedited field for one metric and subdivision, built in the background and shared. A
 * world file holds those of the defaults; any others of a world go to a temporary file.
 */
final class SpacesBake {
    final SharedField shared;
    final SharedJob job;
    final int subdivisions;

    /** Null until the job is done. */
    volatile @Nullable Result result;

    private final ErrorMetric metric;

    /** The texture shares the table's memory. */
    record Result(Spaces spaces, Texture2D texture) {
        Result(Spaces spaces) {
            this(spaces, DataTextures.over(spaces.data, Image.Format.R16UI, spaces.width, spaces.depth));
        }
    }

    private SpacesBake(SharedField shared, ErrorMetric metric, int subdivisions, Object user) {
        this.shared = shared;
        this.metric = metric;
        this.subdivisions = subdivisions;
        result = stored();
        job = new SharedJob(user, progress -> {
            if (result == null) {
                result = new Result(SpacesBuilder.build(shared.ground, empty(), newMetric(), subdivisions, progress));
            }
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

    boolean isDone() {
        return job.isDone() || result != null;
    }

    float progress() {
        return result != null ? 1 : job.progress();
    }

    /** For one thread. */
    SpacesBuilder.Metric newMetric() {
        SiteView view = new SiteView();
        return site -> metric.error(view.of(site));
    }

    private @Nullable Result stored() {
        Grid grid = shared.ground.grid;
        World world = grid.world;
        if (world == null
                || subdivisions > 0
                || !metric.equals(ErrorMetric.nestedBound())
                || grid.scale != world.header.scale()
                || grid.offset != world.header.offset()) {
            return null;
        }
        Ground asWritten = new Ground(grid, world.header.cellX(), world.header.cellZ());
        return new Result(new Spaces(asWritten, world.bytes, world.spacesAt()));
    }

    private Spaces empty() {
        Ground ground = shared.ground;
        try {
            return new Spaces(ground, ground.grid.world == null ? null : Mapping.scratch(Spaces.fileBytes(ground)), 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
