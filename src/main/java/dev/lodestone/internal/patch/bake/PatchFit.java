package dev.lodestone.internal.patch.bake;

/**
 * Rates a patch as the one to measure a source vertex against. Any choice gives a valid error bound; a good one gives a
 * tight bound.
 */
final class PatchFit {
    /** Whether the last vertex lay on one of the patch's rays, and faced along it. */
    boolean covers;

    private final SamplingContext context;
    private final Prism prism = new Prism();
    private final TilePoint at = new TilePoint();
    private short[] heights = {};
    private int level;

    PatchFit(SamplingContext context) {
        this.context = context;
    }

    PatchFit of(PatchDraft patch) {
        patch.loadPrism(prism, context);
        heights = patch.heights;
        level = patch.level();
        return this;
    }

    /** About the squared distance from the vertex to the patch. */
    float distanceSquared(int vertex) {
        SourceSurface surface = context.surface();
        boolean inside = prism.locate(surface.positions, vertex * 3);
        at.set(prism.u, prism.v, level);
        float height = at.blend(heights[at.a], heights[at.b], heights[at.c]) * context.step();
        float squared = 0;
        float facing = 0;
        for (int axis = 0; axis < 3; axis++) {
            float gap = prism.point(prism.u, prism.v, height, axis) - surface.positions[vertex * 3 + axis];
            squared += gap * gap;
            facing += prism.normal(axis) * surface.normals[vertex * 3 + axis];
        }
        covers = inside && facing > 0;
        return squared;
    }
}
