package dev.lodestone.internal.terrain.nss;

import dev.lodestone.internal.terrain.field.PagePyramid;

/**
 * Finds the pages of samples that the quadtree of a viewpoint would read, without growing it. A quarter of a page lies
 * over one page of the next finer level, and that is needed if any node of the quarter may be enabled.
 */
final class PageDemand {
    /** Pages are asked for this many cells early, and earlier by this many frames of the present speed. */
    private static final float LEAST_LEAD_CELLS = 32;

    private static final float LEAD_FRAMES = 30;
    private static final float MOST_LEAD_CELLS = 256;

    private final VertexLattice lattice;
    private final PagePyramid layout;
    private final PseudoViewpoint last = new PseudoViewpoint();

    PageDemand(VertexLattice lattice) {
        this.lattice = lattice;
        layout = lattice.ground.grid.layout;
    }

    /** Asks for the pages of a viewpoint, and returns whether they are all there. */
    boolean isMet(PseudoViewpoint view) {
        return requirePages(view, 0);
    }

    /** Asks, after those, for the pages that the eye may need soon. */
    void readAhead(PseudoViewpoint view) {
        if (lattice.pages != null && isMet(view)) {
            float cell = Math.min(view.scales[0], view.scales[2]) * (1 << lattice.detailLevels);
            requirePages(
                    view,
                    Math.min(LEAST_LEAD_CELLS * cell + LEAD_FRAMES * view.distanceTo(last), MOST_LEAD_CELLS * cell));
        }
        last.set(view);
    }

    private boolean requirePages(PseudoViewpoint view, float lead) {
        ResidentPages pages = lattice.pages;
        if (pages == null) {
            return true;
        }
        int rootLevel = Integer.numberOfTrailingZeros(lattice.rootHalf) - lattice.detailLevels;
        boolean met = true;
        for (int level = layout.topLevel; level > rootLevel; level--) {
            met &= pages.require(level, 0, 0) != null;
        }
        return visit(pages, view, lead, rootLevel, 0, 0) && met;
    }

    private boolean visit(ResidentPages pages, PseudoViewpoint view, float lead, int level, int pageX, int pageZ) {
        float[] summary = pages.require(level, pageX, pageZ);
        boolean met = summary != null;
        for (int quarter = 0; summary != null && level > 0 && quarter < 4; quarter++) {
            int x = 2 * pageX + quarter % 2;
            int z = 2 * pageZ + quarter / 2;
            if (x < layout.pagesAcross(level - 1)
                    && z < layout.pagesDown(level - 1)
                    && mayHaveNodes(view, lead, level, x, z, summary, quarter * ResidentPages.SUMMARY_FLOATS)) {
                met &= requireUnder(pages, level, x, z);
                met &= visit(pages, view, lead, level - 1, x, z);
            }
        }
        return met;
    }

    /** Nodes read their far borders, which lie in the next pages, and subdivision takes them some levels further. */
    private boolean requireUnder(ResidentPages pages, int level, int pageX, int pageZ) {
        boolean met = true;
        for (int down = 0; down < Math.min(level, Math.max(1, lattice.subdivisions)); down++) {
            int finer = level - 1 - down;
            int lastX = Math.min((pageX + 1) << down, layout.pagesAcross(finer) - 1);
            for (int z = pageZ << down; z <= Math.min((pageZ + 1) << down, layout.pagesDown(finer) - 1); z++) {
                for (int x = pageX << down; x <= lastX; x++) {
                    met &= pages.require(finer, x, z) != null;
                }
            }
        }
        return met;
    }

    /**
     * The splitting-space test, on one box around the spaces of all node centres of a level that lie over a finer page.
     */
    private boolean mayHaveNodes(
            PseudoViewpoint view, float lead, int level, int pageX, int pageZ, float[] summary, int at) {
        int halfSize = 1 << (level + lattice.detailLevels);
        if (halfSize >= Math.min(lattice.forcedHalf, lattice.rootHalf)) {
            return true;
        }
        int side = halfSize * (layout.pageSide / 2);
        int beyond = SplittingSpaces.reach(halfSize, false) - halfSize;
        float distance = view.horizontalDistanceSquared(
                pageX * side - beyond, pageZ * side - beyond, (pageX + 1) * side + beyond, (pageZ + 1) * side + beyond);
        SplittingSpaces spaces = lattice.spaces;
        return view.detailClearance(lattice, distance, halfSize) < lead
                || (spaces != null
                        && view.isEverTooLarge(summary[at])
                        && view.clearanceOfBox(spaces, distance, summary[at], summary[at + 1], summary[at + 2]) < lead);
    }
}
