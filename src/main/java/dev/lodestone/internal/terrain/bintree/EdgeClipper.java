package dev.lodestone.internal.terrain.bintree;

import java.util.ArrayList;
import java.util.List;

/** Cuts triangles at the far edges of a field. Their edges run along an axis or a diagonal, so cuts land on samples. */
public final class EdgeClipper {
    /** A corner, with a height that stays in the triangle's plane. */
    public record Point(int x, int z, double height) {
        int along(boolean alongX) {
            return alongX ? x : z;
        }
    }

    private EdgeClipper() {}

    /** The corners of the part that lies within the field, at most five and in the same order. */
    public static List<Point> toField(List<Point> corners, int lastX, int lastZ) {
        return clip(clip(corners, true, lastX), false, lastZ);
    }

    private static List<Point> clip(List<Point> corners, boolean alongX, int limit) {
        List<Point> kept = new ArrayList<>();
        for (int i = 0; i < corners.size(); i++) {
            Point from = corners.get(i);
            Point to = corners.get((i + 1) % corners.size());
            if (from.along(alongX) <= limit) {
                kept.add(from);
            }
            // Always from the inner end, so that both triangles on an edge arrive at the very same point.
            Point inner = from.along(alongX) < to.along(alongX) ? from : to;
            Point outer = from.along(alongX) < to.along(alongX) ? to : from;
            int steps = limit - inner.along(alongX);
            if (steps > 0 && outer.along(alongX) > limit) {
                double share = (double) steps / (outer.along(alongX) - inner.along(alongX));
                kept.add(new Point(
                        inner.x() + Integer.signum(outer.x() - inner.x()) * steps,
                        inner.z() + Integer.signum(outer.z() - inner.z()) * steps,
                        inner.height() + (outer.height() - inner.height()) * share));
            }
        }
        return kept;
    }
}
