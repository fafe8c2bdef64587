package dev.lodestone.internal.evolution.simplify;

import org.jspecify.annotations.Nullable;

/** What the simplifier reads: triangles over vertices that may repeat a position. Arrays are shared, not copied. */
public final class InputSurface {
    public final float[] positions;
    public final int[] triangles;
    int[] part;
    int[] rig;
    int[] attributeIds;
    boolean[] pinned;
    SurfaceAttributes attributes;
    float @Nullable [] layerGaps;

    /** A surface of one part, with no attributes. Positions are finite and indices in range. */
    public InputSurface(float[] positions, int[] triangles) {
        int count = positions.length / 3;
        this.positions = positions;
        this.triangles = triangles;
        part = new int[count];
        rig = part;
        attributeIds = part;
        pinned = new boolean[count];
        attributes = new SurfaceAttributes();
    }

    /**
     * Says where the seams are, with one id a vertex in each array. Vertices with equal ids in one array must have
     * equal ids in the arrays before it.
     *
     * @param part the draw call that a vertex belongs to
     * @param rig equal where vertices deform alike; a border between rigs is only ever shortened along itself
     * @param attributeIds equal where all data but the position is equal
     */
    public InputSurface withSeams(int[] part, int[] rig, int[] attributeIds) {
        this.part = part;
        this.rig = rig;
        this.attributeIds = attributeIds;
        return this;
    }

    /** Names the vertices that must never move. */
    public InputSurface withPinned(boolean[] pinned) {
        this.pinned = pinned;
        return this;
    }

    /** Gives each vertex its distance to a layer just above or below (see {@link LayerGaps}); null if none has one. */
    public InputSurface withLayerGaps(float @Nullable [] layerGaps) {
        this.layerGaps = layerGaps;
        return this;
    }

    /** Names the data whose change counts as error. */
    public InputSurface withAttributes(SurfaceAttributes attributes) {
        this.attributes = attributes;
        return this;
    }
}
