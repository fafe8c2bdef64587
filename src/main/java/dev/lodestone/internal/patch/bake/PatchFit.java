package dev.lodestone.internal.patch.bake;

/**
 * Says how well a patch could stand for a source vertex. Any choice keeps the errors true; a good one keeps them small.
 */
final class PatchFit {
    /** Whether the last vertex lay on one of the patch's rays, and faced along it. */
    boolean over;

    private final SamplingContext plan;
    private final Prism prism = new Prism();
    private final TilePoint at = new TilePoint();
    private short[] heights = {};
    private int level;

    PatchFit(SamplingContext plan) {
        this.plan = plan;
    }

    PatchFit of(PatchDraft patch) {
        patch.shape(prism, plan);
        heights = patch.heights;
        level = patch.level();
        return this;
    }

    /** About the squared distance from the vertex to the patch. */
    float miss(int vertex) {
        SourceSurface scan = plan.scan();
        boolean inside = prism.locate(scan.positions, vertex * 3);
        at.set(prism.u, prism.v, level);
        float height = at.blend(heights[at.a], heights[at.b], heights[at.c]) * plan.step();
        float squared = 0;
        float facing = 0;
        for (int axis = 0; axis < 3; axis++) {
            float gap = prism.point(prism.u, prism.v, height, axis) - scan.positions[vertex * 3 + axis];
            squared += gap * gap;
            facing += prism.normal(axis) * scan.normals[vertex * 3 + axis];
        }
        over = inside && facing > 0;
        return squared;
    }
}
