package dev.lodestone.internal.patch.bake;

import dev.lodestone.internal.patch.baked.GenericTile;

/**
 * A face of the hierarchy while it is being baked. Its tile has 2^level segments an edge, and may be drawn at any lower
 * level, called the <i>cap</i>.
 */
final class PatchDraft {
    static final int[] NO_VERTICES = {};

    /** The face's number in the {@link CollapseHistory}. */
    final int slot;

    final int[] corners = new int[3];
    final int[] wedges = new int[3];

    /** The split that replaces it, or -1. */
    int splitBy = -1;

    /** The levels of its three edges; see {@link GenericTile}. */
    int shape;

    short[] heights = {};
    short[] normals = {};
    int[][] words = {};

    /** For each cap up to the face's level, the distance from the tile to the source, and back. */
    float[] toSource = {};

    float[] fromSource = {};

    /** The same for normals, colours and textures, as a length. */
    float[] attributeError = {};

    /** Whether its samples lie closer together than the source's vertices. */
    boolean oversampled;

    final float[] sphere = new float[4];
    int coneAxis;
    byte[] cones = {};

    /** The source vertices that it is measured against. */
    int[] sourceVertices = NO_VERTICES;

    PatchDraft(CollapseHistory history, int slot) {
        this.slot = slot;
        System.arraycopy(history.corners, slot * 3, corners, 0, 3);
        System.arraycopy(history.wedges, slot * 3, wedges, 0, 3);
    }

    int level() {
        return GenericTile.level(shape);
    }

    /** The two-sided distance to the source at its own level, leaving out attributes. */
    float distance() {
        return Math.max(toSource[level()], fromSource[level()]);
    }

    float error(int cap) {
        int level = Math.min(cap, level());
        return Math.max(attributeError[level], Math.max(toSource[level], fromSource[level]));
    }

    void loadPrism(Prism prism, SamplingContext context) {
        prism.set(context.surface().positions, context.directions(), corners[0], corners[1], corners[2]);
    }
}
