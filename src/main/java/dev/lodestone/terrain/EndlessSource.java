package dev.lodestone.terrain;

import com.jme3.export.InputCapsule;
import com.jme3.export.OutputCapsule;
import com.jme3.export.Savable;
import dev.lodestone.height.HeightFunction;
import dev.lodestone.height.HeightTileLoader;
import dev.lodestone.internal.terrain.endless.FunctionSamples;
import dev.lodestone.internal.terrain.endless.LoadedSamples;
import dev.lodestone.internal.terrain.endless.SourcePages;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** What the user has given an {@link EndlessTerrainControl} for its heights: a function, a loader, or neither. */
record EndlessSource(
        @Nullable HeightFunction function, @Nullable HeightTileLoader loader, int tileSize, int levels) {
    static final EndlessSource NONE = new EndlessSource(null, null, 0, 0);

    EndlessSource {
        if (loader != null && (tileSize < LoadedSamples.LEAST_TILE_SIZE || tileSize > LoadedSamples.MOST_TILE_SIZE)) {
            throw new IllegalArgumentException("tileSize must be from " + LoadedSamples.LEAST_TILE_SIZE + " to "
                    + LoadedSamples.MOST_TILE_SIZE + ", but is " + tileSize);
        }
        if (loader != null && (levels < 1 || levels > LoadedSamples.MOST_LEVELS)) {
            throw new IllegalArgumentException(
                    "levels must be from 1 to " + LoadedSamples.MOST_LEVELS + ", but is " + levels);
        }
    }

    static EndlessSource read(InputCapsule capsule) throws IOException {
        return new EndlessSource(
                (HeightFunction) capsule.readSavable("function", null),
                (HeightTileLoader) capsule.readSavable("loader", null),
                capsule.readInt("tileSize", 0),
                capsule.readInt("levels", 0));
    }

    /** Returns false if there is a source that cannot be saved. */
    boolean write(OutputCapsule capsule) throws IOException {
        Object given = function != null ? function : loader;
        if (given instanceof Savable savable) {
            capsule.write(savable, function != null ? "function" : "loader", null);
            capsule.write(tileSize, "tileSize", 0);
            capsule.write(levels, "levels", 0);
        }
        return given == null || given instanceof Savable;
    }

    /** Pages that hold nothing yet. */
    @Nullable
    SourcePages open(float cellSize) {
        if (function != null) {
            return new SourcePages(new FunctionSamples(function, cellSize), cellSize);
        }
        return loader == null ? null : new SourcePages(new LoadedSamples(loader, tileSize, levels), cellSize);
    }
}
