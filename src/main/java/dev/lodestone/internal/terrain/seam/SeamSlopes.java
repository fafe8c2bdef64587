package dev.lodestone.internal.terrain.seam;

import dev.lodestone.internal.terrain.field.EdgeSlopes;
import dev.lodestone.internal.terrain.field.FieldSide;
import dev.lodestone.internal.terrain.field.Grid;
import dev.lodestone.internal.terrain.field.GridEdit;
import dev.lodestone.internal.terrain.field.SampleRegion;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one terrain's {@link EdgeSlopes} up with its neighbours. Terrains with equal cells get the normals that one
 * field would have. Otherwise both sides take the slope over the larger cell, so that they agree on the edge. Each
 * side's slope is measured from its own edge, so a step between the two does not tilt the normals beside it.
 */
final class SeamSlopes {
    private @Nullable EdgeSlopes slopes;
    private @Nullable Grid ownGrid;

    /** Says that a seam has come or gone. */
    void invalidate() {
        slopes = null;
        ownGrid = null;
    }

    /** Null if no seam is joined. It is the same object until an edit comes near an edge. */
    @Nullable
    EdgeSlopes update(Grid grid, List<Seam> seams) {
        boolean any = false;
        boolean outdated = ownGrid == null;
        double reach = 1;
        for (int i = 0; i < seams.size(); i++) {
            Seam seam = seams.get(i);
            SeamMapping mapping = seam.mapping;
            if (seam.joined) {
                any = true;
                reach = Math.max(reach, mapping.cellsAcross());
                outdated |= differs(seam.slopesFrom, seam.other.grid(), mapping.otherSide(), 1 / mapping.cellsAcross());
                seam.slopesFrom = seam.other.grid();
            }
        }
        for (int i = 0; any && ownGrid != null && i < FieldSide.ALL.size(); i++) {
            outdated |= differs(ownGrid, grid, FieldSide.ALL.get(i), reach);
        }
        ownGrid = grid;
        if (outdated) {
            slopes = any ? build(grid, seams) : null;
        }
        return slopes;
    }

    private static boolean differs(Grid before, Grid now, FieldSide side, double reach) {
        if (before != now) {
            for (SampleRegion region : GridEdit.differences(before, now)) {
                if (side.isNear(now, region, (int) Math.ceil(reach))) {
                    return true;
                }
            }
        }
        return false;
    }

    private static EdgeSlopes build(Grid grid, List<Seam> seams) {
        EdgeSlopes built = new EdgeSlopes(grid);
        for (Seam seam : seams) {
            SeamMapping mapping = seam.mapping;
            FieldSide side = mapping.side();
            Grid other = seam.slopesFrom;
            double cells = mapping.cellsAcross();
            double reach = Math.min(
                    Math.max(1, cells),
                    Math.min(side.breadth(grid), mapping.otherSide().breadth(other) * cells));
            for (int along = mapping.firstSample(); seam.joined && along <= mapping.lastSample(); along++) {
                double rise = mapping.otherHeight(other, along, reach / cells) - mapping.otherHeight(other, along, 0);
                // The shader averages this with the slope of the last cell, which has to be taken out again.
                double beyond = (side.isFar ? rise : -rise) / reach
                        + side.slopeAcross(grid, along, reach)
                        - side.slopeAcross(grid, along, 1);
                built.set(side, along, beyond, mapping.isFiner() ? towardCoarser(grid, other, mapping, along) : 0);
            }
        }
        return built;
    }

    /** What turns the slope along the edge into the other terrain's. */
    private static double towardCoarser(Grid grid, Grid other, SeamMapping mapping, int along) {
        double theirs = slopeAlong(other, mapping.otherSide(), mapping.toOther(along));
        return theirs * mapping.heightScale() / mapping.step() - slopeAlong(grid, mapping.side(), along);
    }

    private static double slopeAlong(Grid grid, FieldSide side, double along) {
        double before = Math.max(along - 1, 0);
        double after = Math.min(along + 1, side.length(grid));
        return (side.height(grid, after, 0) - side.height(grid, before, 0)) / (after - before);
    }
}
