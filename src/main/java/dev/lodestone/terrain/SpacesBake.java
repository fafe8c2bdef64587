package dev.lodestone.terrain;

import com.jme3.texture.Image;
import com.jme3.texture.Texture2D;
import dev.lodestone.internal.render.DataTextures;
import dev.lodestone.internal.terrain.bintree.BintreeField;
import dev.lodestone.internal.terrain.field.Grid;
import dev.lodestone.internal.terrain.field.MappedFile;
import dev.lodestone.internal.terrain.field.MappedWorld;
import dev.lodestone.internal.terrain.nss.SplittingSpaces;
import dev.lodestone.internal.terrain.nss.SplittingSpacesBuilder;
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
    record Result(SplittingSpaces spaces, Texture2D texture) {
        Result(SplittingSpaces spaces) {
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
                result = new Result(
                        SplittingSpacesBuilder.build(shared.ground, empty(), newMetric(), subdivisions, progress));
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
    SplittingSpacesBuilder.Metric newMetric() {
        SiteView view = new SiteView();
        return site -> metric.error(view.of(site));
    }

    private @Nullable Result stored() {
        Grid grid = shared.ground.grid;
        MappedWorld world = grid.world;
        if (world == null
                || subdivisions > 0
                || !metric.equals(ErrorMetric.nestedBound())
                || grid.scale != world.header.scale()
                || grid.offset != world.header.offset()) {
            return null;
        }
        BintreeField asWritten = new BintreeField(grid, world.header.cellX(), world.header.cellZ());
        return new Result(new SplittingSpaces(asWritten, world.bytes, world.spacesAt()));
    }

    private SplittingSpaces empty() {
        BintreeField ground = shared.ground;
        try {
            return new SplittingSpaces(
                    ground,
                    ground.grid.world == null ? null : MappedFile.scratch(SplittingSpaces.fileBytes(ground)),
                    0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
