package dev.lodestone.internal.patch.bake;

import dev.lodestone.internal.patch.baked.GenericTile;

/** A face of the hierarchy while it is being baked. */
final class PatchDraft {
    static final int[] NO_POINTS = {};

    final int slot;
    final int[] corners = new int[3];
    final int[] wedges = new int[3];

    /** The split that replaces it, or -1. */
    int splitBy = -1;

    int shape;
    short[] heights = {};
    short[] normals = {};
    int[][] words = {};

    /** For each cap up to the face's level: from the tile to the source, and back. */
    float[] toSource = {};

    float[] fromSource = {};

    /** The same for normals, colours and textures, as a length. */
    float[] look = {};

    /** Whether its samples lie closer together than the source's vertices. */
    boolean oversampled;

    final float[] sphere = new float[4];
    int coneAxis;
    byte[] cones = {};

    /** The source vertices that it stands for. */
    int[] points = NO_POINTS;

    PatchDraft(CollapseHistory history, int slot) {
        this.slot = slot;
        System.arraycopy(history.corners, slot * 3, corners, 0, 3);
        System.arraycopy(history.wedges, slot * 3, wedges, 0, 3);
    }

    int level() {
        return GenericTile.level(shape);
    }

    /** At its own level, and of shape alone. */
    float distance() {
        return Math.max(toSource[level()], fromSource[level()]);
    }

    float error(int cap) {
        int level = Math.min(cap, level());
        return Math.max(look[level], Math.max(toSource[level], fromSource[level]));
    }

    void shape(Prism prism, SamplingContext plan) {
        prism.set(plan.scan().positions, plan.directions(), corners[0], corners[1], corners[2]);
    }
}
