package dev.lodestone.internal.evolution.simplify;

import org.jspecify.annotations.Nullable;

/** What the simplifier reads: triangles over vertices that may repeat a position. Arrays are shared, not copied. */
public final class InputSurface {
    public final float[] positions;
    public final int[] triangles;
    int[] part;
    int[] rig;
    int[] attributeIds;
    int[] normalIds;
    int[] paintIds;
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
        normalIds = part;
        paintIds = part;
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
        return withKindsOfSeam(attributeIds, attributeIds);
    }

    /**
     * Tells hard edges from the seams of a texture, so that a vertex which crosses only one of them keeps only that
     * part of its data. Both arrays split the rigs of {@link #withSeams}, which comes first.
     *
     * @param normalIds equal where normals and tangents are equal
     * @param paintIds equal where all other data is equal, such as texture coordinates and colours
     */
    public InputSurface withKindsOfSeam(int[] normalIds, int[] paintIds) {
        this.normalIds = normalIds;
        this.paintIds = paintIds;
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
