package dev.lodestone.internal.evolution.simplify;

/**
 * Keeps bars and wires from being flattened. One that is thinner than the error could vanish within it, and yet covers
 * pixels all along its length. What it covers is in proportion to its area, so a collapse that changes the area of
 * long, narrow faces by more than a little counts as an error of their length, and not of their width. Areas are
 * doubled here, as in {@link PreparedTriangle}.
 */
final class CoverageLoss {
    /** The share of the source's area that may go. It leaves a round wire four or five sides. */
    private static final float TOLERANCE = 0.1f;

    /**
     * A collapse that changes area by no more than this may use twice that, so that such a wire still gets longer
     * faces.
     */
    private static final float SLIGHT = 0.02f;

    /**
     * A gain, as when a coil or a lattice is webbed over, counts too. Away from borders it may be this many times
     * larger: a bent wire loses a ring of vertices one by one, and is wider until the last has gone.
     */
    private static final float GAIN_FACTOR = 4;

    /** A fan is narrow if its area is under this part of the square of its longest edge. A regular fan has 2.6. */
    private static final float NARROW = 0.25f;

    private CoverageLoss() {}

    /** The least error of a trial that has been laid out. */
    static float of(WorkingMesh mesh, VertexFan fan, TrialCollapse trial) {
        float after = areaAfter(trial);
        float source = sourceArea(mesh, fan);
        float off = Math.max(source - after, (after - source) / (fan.onBorder ? 1 : GAIN_FACTOR));
        if (off <= source * TOLERANCE || (off <= source * TOLERANCE * 2 && isSlight(fan, after))) {
            return 0;
        }
        return narrowLength(mesh, fan, trial.target);
    }

    /** The longest edge of a fan if both it and the fan of one neighbour are narrow, and otherwise 0. */
    static float narrowLength(WorkingMesh mesh, VertexFan fan, int neighbour) {
        float longest = 0;
        for (int slot = 0; slot < fan.ringCount; slot++) {
            longest = Math.max(longest, mesh.source.distance(fan.vertex, fan.ring[slot]));
        }
        float most = 2 * NARROW * longest * longest;
        if (sourceArea(mesh, fan) > most) {
            return 0;
        }
        // Slivers on a broad surface have broad neighbours.
        float beside = 0;
        for (int corner = mesh.first(neighbour); corner >= 0; corner = mesh.after(corner)) {
            beside += mesh.sourceArea[corner / 3];
        }
        return beside > most * 2 ? 0 : longest;
    }

    /** Shares out the source's area among the faces that a collapse leaves. Call it before the collapse is applied. */
    static void commit(WorkingMesh mesh, VertexFan fan, TrialCollapse trial) {
        float after = areaAfter(trial);
        float ratio = after > 0 ? sourceArea(mesh, fan) / after : 0;
        for (int face = 0; !trial.usesTargetFaces && face < trial.count; face++) {
            mesh.sourceArea[trial.corner[face] / 3] = trial.triangle[face].area * ratio;
        }
    }

    private static boolean isSlight(VertexFan fan, float after) {
        float before = 0;
        for (int face = 0; face < fan.faceCount; face++) {
            before += fan.triangle[face].area;
        }
        return Math.abs(after - before) <= before * SLIGHT;
    }

    private static float areaAfter(TrialCollapse trial) {
        float area = 0;
        for (int face = 0; !trial.usesTargetFaces && face < trial.count; face++) {
            area += trial.triangle[face].area;
        }
        return area;
    }

    private static float sourceArea(WorkingMesh mesh, VertexFan fan) {
        float area = 0;
        for (int face = 0; face < fan.faceCount; face++) {
            area += mesh.sourceArea[fan.corner[face] / 3];
        }
        return area;
    }
}
