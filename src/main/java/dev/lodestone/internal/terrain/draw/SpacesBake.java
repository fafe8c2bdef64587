package dev.lodestone.internal.terrain.draw;

import com.jme3.texture.Image;
import com.jme3.texture.Texture2D;
import dev.lodestone.internal.render.DataTextures;
import dev.lodestone.internal.terrain.bintree.BintreeField;
import dev.lodestone.internal.terrain.field.Grid;
import dev.lodestone.internal.terrain.field.MappedFile;
import dev.lodestone.internal.terrain.field.MappedWorld;
import dev.lodestone.internal.terrain.nss.SplittingSpaces;
import dev.lodestone.internal.terrain.nss.SplittingSpacesBuilder;
import dev.lodestone.internal.work.BakeRegistry;
import dev.lodestone.internal.work.SharedJob;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/**
 * The splitting spaces of one unedited field for one metric and subdivision, built in the background and shared. A
 * world file holds those of the defaults; any others of a world go to a temporary file.
 */
public final class SpacesBake {
    public final SharedJob job;

    /** Null until the job is done. */
    volatile @Nullable Result result;

    private final Key key;

    /** How the spaces are worked out. Equal recipes share them. */
    public interface Recipe {
        int subdivisions();

        /** For one thread. */
        SplittingSpacesBuilder.Metric newMetric();

        /** Whether these are the spaces that a world file holds. */
        boolean isDefault();
    }

    private record Key(SharedField shared, Recipe recipe) implements BakeRegistry.Key<SpacesBake> {}

    /** The texture shares the table's memory. */
    record Result(SplittingSpaces spaces, Texture2D texture) {
        Result(SplittingSpaces spaces) {
            this(spaces, DataTextures.over(spaces.data, Image.Format.R16UI, spaces.width, spaces.depth));
        }
    }

    private SpacesBake(Key key, Object user) {
        this.key = key;
        result = stored();
        job = new SharedJob(user, progress -> {
            if (result == null) {
                Recipe recipe = key.recipe();
                result = new Result(SplittingSpacesBuilder.build(
                        key.shared().ground, empty(), recipe.newMetric(), recipe.subdivisions(), progress));
            }
        });
    }

    public static SpacesBake join(SharedField shared, Recipe recipe, Object user) {
        Key key = new Key(shared, recipe);
        // Heights never change, so finished spaces hold whether or not anyone was still using them.
        return BakeRegistry.obtain(
                key,
                known -> known.job.failure() == null && (known.job.join(user) || known.result != null),
                () -> new SpacesBake(key, user));
    }

    public SharedField field() {
        return key.shared();
    }

    Recipe recipe() {
        return key.recipe();
    }

    public boolean isDone() {
        return job.isDone() || result != null;
    }

    private @Nullable Result stored() {
        Grid grid = key.shared().ground.grid;
        MappedWorld world = grid.world;
        if (world == null
                || !key.recipe().isDefault()
                || grid.scale != world.header.scale()
                || grid.offset != world.header.offset()) {
            return null;
        }
        BintreeField asWritten = new BintreeField(grid, world.header.cellX(), world.header.cellZ());
        return new Result(new SplittingSpaces(asWritten, world.bytes, world.spacesAt()));
    }

    private SplittingSpaces empty() {
        BintreeField ground = key.shared().ground;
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
