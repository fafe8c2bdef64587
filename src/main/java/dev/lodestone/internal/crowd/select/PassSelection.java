package dev.lodestone.internal.crowd.select;

import dev.lodestone.internal.crowd.store.CellSet;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What one pass draws of a crowd. Two numbers decide it: the remoteness at which meshes give way to impostors, and the
 * area on screen below which impostors are thinned. The pixel error sets both, and the budget may coarsen them.
 *
 * <p>The viewer's own pass {@link #steer}s them: it leaves them alone while the cost is within a band below the budget,
 * and otherwise changes them a little in each frame, so that no copy changes at once. The passes of lights
 * {@link #follow} it. No pass goes over the budget for that, so each coarsens at once where it must.
 */
public final class PassSelection {
    private static final float BAND_LOW = 0.72f;
    private static final float BAND_MIDDLE = 0.85f;
    private static final float BAND_HIGH = 0.95f;

    /** The factor by which the limit of meshes may change in a frame; that of the area is its square. */
    private static final float STEP = 1.02f;

    /** Impostors may always have this share of the budget, if they need it. Small meshes give way to them wholly. */
    private static final float IMPOSTOR_SHARE = 0.5f;

    /** No copy is widened to cover more than this many pixels, whatever the budget. */
    private static final float MOST_AREA = 1024;

    private static final int BISECTIONS = 9;

    /** The share of the limit at which a mesh starts to give way; {@code CrowdCopies.glsllib} has it too. */
    private static final float FADE_FROM = 0.85f;

    public final VisibleCells cells = new VisibleCells();
    public final NearCopies meshes = new NearCopies();

    /** Impostors that cover fewer pixels are thinned. */
    public float area;

    // For each visible cell: the copies that it holds, or 0 if all are meshes; and how many pixels a unit of the
    // model's area covers at most in all those that it stands for.
    private int[] held = {};
    private float[] pixelsPerArea = {};

    // What the meshes may cost, if none of them is small and if some are.
    private long meshBudget;
    private long budgetWithSmall;

    /** The meshes' share of what they may cost. */
    private float meshLoad;

    /** Set once the limit has had to come nearer, so that a still view does not try to raise it again for ever. */
    private boolean lowered;

    /**
     * Selects for the viewer, and returns whether the two numbers have changed.
     *
     * @param jump to go straight to the right numbers, as after a teleport
     * @param moved whether anything has changed since the last call
     */
    public boolean steer(CellSet all, CrowdDemands demands, CopyCulling culling, boolean jump, boolean moved) {
        float limitBefore = meshes.limit;
        float areaBefore = area;
        gatherCells(all, demands, culling, demands.leastArea());
        lowered &= !moved;
        float wanted = jump
                ? demands.meshLimit()
                : Math.max(demands.leastMeshLimit(), Math.min(demands.meshLimit(), limitBefore * limitStep()));
        gatherMeshes(demands, culling, wanted, jump ? BAND_MIDDLE : 1);
        lowered |= meshes.limit < (jump ? wanted : Math.max(wanted, limitBefore));
        long allowed = meshes.limit > NearCopies.SMALL ? budgetWithSmall : meshBudget;
        meshLoad = (float) meshes.cost / Math.max(1, allowed);

        long left = demands.budget - meshes.triangles;
        area = jump ? demands.leastArea() : Math.max(area, demands.leastArea());
        float load = (float) impostorTriangles(demands, area) / Math.max(1, left);
        if (load > BAND_HIGH || (load < BAND_LOW && area > demands.leastArea())) {
            float aim = areaWithin(demands, demands.leastArea(), (long) (left * (double) BAND_MIDDLE));
            area = jump ? aim : Math.max(area / (STEP * STEP), Math.min(area * STEP * STEP, aim));
            area = areaWithin(demands, area, left);
        }
        return meshes.limit != limitBefore || area != areaBefore;
    }

    /** Selects for a light, with the viewer's numbers. */
    public void follow(CellSet all, CrowdDemands demands, CopyCulling culling, float limit, float viewersArea) {
        gatherCells(all, demands, culling, viewersArea);
        budgetWithSmall = meshBudget;
        gatherMeshes(demands, culling, limit, 1);
        long left = demands.budget - meshes.triangles;
        float load = area > viewersArea ? (float) impostorTriangles(demands, area) / Math.max(1, left) : 0;
        if (load < BAND_MIDDLE || load > 1) {
            area = impostorTriangles(demands, viewersArea) <= left
                    ? viewersArea
                    : areaWithin(demands, viewersArea, (long) (left * (double) BAND_HIGH));
        }
    }

    /** Whether a visible cell has any impostors. */
    public boolean hasImpostors(int cell) {
        return held[cell] > 0;
    }

    /** Works out how a visible cell's impostors are thinned, for a group with the given area. */
    public void thin(int cell, float groupArea, CellThinning into) {
        into.set(held[cell], cells.summary(cell, CellSet.STANDS_FOR), askedOf(cell, groupArea));
    }

    private float askedOf(int cell, float groupArea) {
        return groupArea / area * pixelsPerArea[cell];
    }

    public int blocksOf(int cell, float groupArea) {
        return CellThinning.blocks(held[cell], askedOf(cell, groupArea));
    }

    /** How the budget has made this coarser than the pixel error asks, to follow the name of a crowd; or null. */
    public @Nullable String departure(CrowdDemands demands) {
        boolean nearer = meshes.limit < demands.meshLimit();
        if (!nearer && area <= demands.leastArea()) {
            return null;
        }
        String size = String.format(Locale.ROOT, "copies up to %.0f pixels across", 2 / meshes.limit);
        return "is coarser than its pixel error, to stay within its triangleBudget: "
                + (demands.areas.length == 0 ? size + " are left out" : size + " are impostors")
                + (area > demands.leastArea()
                        ? String.format(Locale.ROOT, ", and those that cover under %.0f pixels are thinned", area)
                        : "");
    }

    private float limitStep() {
        if (meshLoad > BAND_HIGH) {
            return 1 / STEP;
        }
        // With few meshes in view there is little to be seen changing.
        return lowered || meshLoad > BAND_LOW ? 1 : meshLoad < BAND_LOW / 4 ? STEP * STEP * STEP * STEP : STEP;
    }

    /** Finds the cells, and what their impostors leave of the budget if they are thinned below some area. */
    private void gatherCells(CellSet all, CrowdDemands demands, CopyCulling culling, float thinnedBelow) {
        cells.gather(all, demands.view, culling);
        if (held.length < cells.count) {
            held = new int[cells.count * 2];
            pixelsPerArea = new float[held.length];
        }
        for (int i = 0; i < cells.count; i++) {
            float pixels =
                    cells.summary(i, CellSet.LARGEST_SCALE) / Math.max(demands.view.pixelAt(cells.distance(i)), 1e-9f);
            held[i] = (int) cells.summary(i, CellSet.COUNT);
            pixelsPerArea[i] = pixels * pixels * cells.summary(i, CellSet.STANDS_FOR);
        }
        long reserved = (long) (impostorTriangles(demands, thinnedBelow) / BAND_MIDDLE);
        meshBudget = demands.budget - Math.min(reserved, (long) (demands.budget * IMPOSTOR_SHARE));
        budgetWithSmall = demands.budget - Math.min(reserved, demands.budget);
    }

    private void gatherMeshes(CrowdDemands demands, CopyCulling culling, float wanted, double share) {
        meshes.gather(cells, demands, culling, wanted, (long) (meshBudget * share), (long) (budgetWithSmall * share));
        float firstImpostor = meshes.limit * FADE_FROM;
        for (int i = 0; i < cells.count; i++) {
            if (demands.view.remoteness(cells.distance(i), cells.summary(i, CellSet.LARGEST_SCALE)) <= firstImpostor
                    && demands.view.greatestRemoteness(cells.slot(i).cell) <= firstImpostor) {
                held[i] = 0;
            }
        }
    }

    private long impostorTriangles(CrowdDemands demands, float thinnedBelow) {
        long blocks = 0;
        for (float groupArea : demands.areas) {
            float share = groupArea / thinnedBelow;
            for (int i = 0; i < cells.count && groupArea > 0; i++) {
                blocks += CellThinning.blocks(held[i], share * pixelsPerArea[i]);
            }
        }
        return blocks * CellThinning.BLOCK_TRIANGLES;
    }

    /** The least area, from a given one up, at which the impostors are within a budget. */
    private float areaWithin(CrowdDemands demands, float least, long budget) {
        if (impostorTriangles(demands, least) <= budget) {
            return least;
        }
        float low = least;
        float high = Math.max(least, MOST_AREA);
        for (int i = 0; i < BISECTIONS; i++) {
            float middle = (float) Math.sqrt((double) low * high);
            boolean within = impostorTriangles(demands, middle) <= budget;
            low = within ? low : middle;
            high = within ? middle : high;
        }
        return high;
    }
}
