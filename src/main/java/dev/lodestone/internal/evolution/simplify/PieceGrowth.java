package dev.lodestone.internal.evolution.simplify;

import static dev.lodestone.internal.evolution.simplify.FittedBox.dot;

import java.util.Arrays;

/**
 * The shape in which one {@link ClumpPiece} stands for a group: moved to the group's centre, and scaled to cover as
 * much.
 */
final class PieceGrowth {
    private static final int BISECTIONS = 12;

    /**
     * Scattered pieces hide each other as if they lay at random in an outline this many times that of their box. With 1
     * a clump thins out, as pieces reach beyond the box and textures leave holes in them.
     */
    private static final double ROOM = 2.2;

    private static final double ROOM_SLENDER = 1.8;

    /**
     * The share of its overhang by which a piece at the rim moves in. With more, leaves with holes cover too little.
     */
    private static final double PULL = 0.9;

    private final ClumpPiece piece;
    private final AreaMoments group;
    private final double[] centre;
    private final boolean scattered;
    private final double[][] axes;
    private final double[] extents = new double[3];
    private final double[] mostScales = new double[3];
    private final double[] scales = new double[3];

    /**
     * Fits a piece, with the faces that it has now, to a group of {@code count} pieces.
     *
     * @param scattered true if they are turned every way, like leaves, and false if they lie in order, like bars or
     *     tiles
     */
    PieceGrowth(ClumpPiece piece, AreaMoments group, int count, FittedBox clump, boolean scattered) {
        this.piece = piece;
        this.group = group;
        this.scattered = scattered;
        centre = group.centre.clone();
        axes = piece.moments.axesLeaningTo(group);
        Arrays.setAll(extents, axis -> piece.moments.extentAlong(axes[axis]));
        FittedBox box = FittedBox.of(group);
        // A blade does not outgrow its group's height, a card its clump's, nor a tile the tiles that it replaces.
        Arrays.fill(mostScales, Double.POSITIVE_INFINITY);
        if (piece.slender) {
            bound(0, scattered ? box.chord(axes[0]) : group.extentAlong(axes[0]));
        } else if (scattered) {
            int axis = clump.chord(axes[0]) * extents[1] < clump.chord(axes[1]) * extents[0] ? 0 : 1;
            bound(axis, clump.chord(axes[axis]));
        } else {
            for (int axis = 0; axis < 3; axis++) {
                bound(axis, group.extentAlong(axes[axis]));
            }
        }
        fit(scattered ? visibleArea(box, count) : group.area);
        if (scattered) {
            keepWithin(clump);
        }
    }

    private void bound(int axis, double extent) {
        mostScales[axis] = Math.max(1, extent / (extents[axis] + Double.MIN_NORMAL));
    }

    /** How wide the piece has become. */
    double width() {
        return Math.min(extents[0] * scales[0], extents[1] * scales[1]);
    }

    /**
     * Moves the piece toward the middle of its clump, by as much as it reaches beyond its group if it is at the rim.
     * Otherwise a dense clump would swell as its pieces grow.
     */
    private void keepWithin(FittedBox clump) {
        for (int side = 0; side < 3; side++) {
            double[] direction = clump.axes[side];
            double squared = 0;
            double offset = 0;
            for (int axis = 0; axis < 3; axis++) {
                double reach = extents[axis] * scales[axis] * dot(axes[axis], direction);
                squared += reach * reach;
                offset += (group.centre[axis] - clump.centre[axis]) * direction[axis];
            }
            double beyond = PULL * Math.max(0, Math.sqrt(squared) - group.extentAlong(direction));
            double shift = Math.min(
                    beyond / 2, Math.abs(offset) * Math.min(1, beyond / (clump.sides[side] + Double.MIN_NORMAL)));
            for (int axis = 0; axis < 3; axis++) {
                centre[axis] -= Math.copySign(shift, offset) * direction[axis];
            }
        }
    }

    /** Has the piece, in this shape, give way to another that grows over a group with the given centre. */
    void vanish(CollapseEditor editor, double[] commonCentre, int collapse) {
        double[] away = new double[3];
        Arrays.setAll(away, i -> centre[i] - commonCentre[i]);
        // A tile retreats to its far edge as the other advances, so that no gap opens between them.
        boolean isTile = !scattered && !piece.slender;
        int axis = isTile && Math.abs(dot(axes[1], away)) < Math.abs(dot(axes[0], away)) ? 1 : 0;
        double[] middle = new double[3];
        double[] half = new double[3];
        Arrays.setAll(middle, i -> centre[i] + (isTile ? away[i] : 0));
        Arrays.setAll(half, i -> axes[axis][i] * extents[axis] * scales[axis] / 2);
        piece.vanish(editor, middle, half, collapse);
    }

    /** Where a point of the piece goes. */
    void place(float[] points, int at, float[] out) {
        double[] placed = centre.clone();
        for (int axis = 0; axis < 3; axis++) {
            double along = 0;
            for (int i = 0; i < 3; i++) {
                along += (points[at + i] - piece.moments.centre[i]) * axes[axis][i];
            }
            for (int i = 0; i < 3; i++) {
                placed[i] += along * scales[axis] * axes[axis][i];
            }
        }
        for (int i = 0; i < 3; i++) {
            out[i] = (float) placed[i];
        }
    }

    /** The group's area, less what its pieces hide of each other. */
    private double visibleArea(FittedBox box, int count) {
        double room = Math.max(
                (piece.slender ? ROOM_SLENDER : ROOM) * box.meanOutline() / piece.outlineShare, group.area / count);
        return room * (1 - StrictMath.pow(1 - group.area / count / room, count));
    }

    private void fit(double area) {
        float[] normals = piece.faceNormals();
        double[] squares = new double[normals.length];
        for (int i = 0; i < normals.length; i++) {
            double[] axis = axes[i % 3];
            int at = i - i % 3;
            double along = normals[at] * axis[0] + normals[at + 1] * axis[1] + normals[at + 2] * axis[2];
            squares[i] = along * along;
        }
        double low = 1;
        double high = Math.max(1, area / ClumpPiece.areaOf(normals));
        for (int step = 0; step < BISECTIONS; step++) {
            double middle = Math.sqrt(low * high);
            Arrays.setAll(scales, axis -> Math.min(middle, mostScales[axis]));
            if (scaledArea(squares) < area) {
                low = middle;
            } else {
                high = middle;
            }
        }
    }

    private double scaledArea(double[] squares) {
        double x = scales[1] * scales[2];
        double y = scales[2] * scales[0];
        double z = scales[0] * scales[1];
        double area = 0;
        for (int at = 0; at < squares.length; at += 3) {
            area += Math.sqrt(squares[at] * x * x + squares[at + 1] * y * y + squares[at + 2] * z * z);
        }
        return area;
    }
}
