package dev.lodestone.internal.terrain.world;

import dev.lodestone.internal.formats.HeightFileReader;
import dev.lodestone.internal.terrain.field.MapPlacement;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Works out where a mosaic lies from where its tiles do. */
final class MosaicPlacement {
    /** In cells. A tile that is further than this from its place would give wrong map coordinates. */
    private static final double TOLERANCE = 0.5;

    private @Nullable MapPlacement mosaic;
    private @Nullable Path misplaced;

    /** Takes a tile whose first sample is at a column and row of the mosaic. */
    void add(Path file, @Nullable MapPlacement tile, int column, int row, int width, int depth) {
        if (tile == null) {
            return;
        }
        if (mosaic == null) {
            mosaic = new MapPlacement(tile.transform().startingAt(-column, -row), tile.geographic(), tile.system());
        }
        for (int corner = 0; corner < 4; corner++) {
            int x = corner % 2 * (width - 1);
            int z = corner / 2 * (depth - 1);
            double mapX = mosaic.unwrap(tile.transform().mapX(x, z), column + x, row + z);
            double mapY = tile.transform().mapY(x, z);
            double miss = Math.hypot(
                    mosaic.transform().column(mapX, mapY) - (column + x),
                    mosaic.transform().row(mapX, mapY) - (row + z));
            if (misplaced == null && !(miss <= TOLERANCE)) {
                misplaced = file;
            }
        }
    }

    /** Null if no tile says where it lies, or if the tiles disagree, which is logged. */
    @Nullable
    MapPlacement result() {
        if (misplaced == null) {
            return mosaic;
        }
        HeightFileReader.LOG.warning(misplaced + ": by its map coordinates it does not lie where it is put among the"
                + " tiles, so the world has no georeference; check their order, and whether they share borders");
        return null;
    }
}
