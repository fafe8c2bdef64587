package dev.lodestone.internal.terrain.draw;

import com.jme3.math.Matrix4f;
import com.jme3.renderer.Camera;
import dev.lodestone.internal.math.Vectors;
import dev.lodestone.internal.render.LocalView;
import dev.lodestone.internal.terrain.bintree.BintreeField;
import dev.lodestone.internal.terrain.field.EdgeProfile;
import dev.lodestone.internal.terrain.field.FieldSide;
import dev.lodestone.internal.terrain.field.Slopes;
import dev.lodestone.internal.terrain.seam.SeamMapping;

/**
 * Fills the gap between the drawn edges of two terrains, and no more: so the strip is as near to the true ground as
 * they are, from any side, and needs nothing of either's triangulation.
 *
 * <p>It cannot share vertices with terrains that have other transforms and shaders, so it overlaps both by a margin,
 * which is a small part of a pixel. In cross-section it is a ridge: the crest is just over the higher edge, and a foot
 * is just under each terrain. Whatever rounding opens between them is then covered, even from straight above, and only
 * front faces are seen from above the ground.
 */
@SuppressWarnings("NullAway.Init") // The fields of a seam are set by add() before any use.
final class StripBuilder {
    /**
     * Rasterizers move vertices by up to 1/512 of a pixel, and the ridge is a third of this wide at the higher edge.
     */
    private static final float MARGIN_PIXELS = 1 / 64f;

    /** The engine's rounding, as a share of the coordinates that it works with. */
    private static final float ROUNDING = 0x1p-22f;

    /** Margins are right for the eye until it has gone this share of its distance from the strip. */
    private static final float MOST_TRAVEL = 0.1f;

    private final StripMesh mesh;
    private final LocalView view = new LocalView();
    private final LocalView later = new LocalView();
    private float rounding;
    private float nearest;

    // What holds for the present seam.
    private BintreeField ground;
    private SeamMapping mapping;
    private FieldSide side;

    StripBuilder(StripMesh mesh) {
        this.mesh = mesh;
    }

    /** Whether the margins of the last strips still suit a camera. */
    boolean suits(Camera camera, Matrix4f world) {
        return !later.set(camera, world)
                || (Math.abs(later.pixelPerDistance - view.pixelPerDistance) <= MOST_TRAVEL * view.pixelPerDistance
                        && Math.abs(later.leastPixel - view.leastPixel) <= MOST_TRAVEL * view.leastPixel
                        && (view.pixelPerDistance == 0
                                || distance(later.eye[0], later.eye[1], later.eye[2]) <= MOST_TRAVEL * nearest));
    }

    /** Returns false for a camera that sees nothing. */
    boolean begin(Camera camera, Matrix4f world, BintreeField field) {
        ground = field;
        nearest = Float.POSITIVE_INFINITY;
        mesh.begin();
        if (!view.set(camera, world)) {
            return false;
        }
        float scale = Vectors.length(world.m00, world.m10, world.m20) / view.axes[0];
        float fromOrigin = Math.min(Vectors.length(world.m03, world.m13, world.m23), EyeSpace.NEAR_ORIGIN) / scale;
        float height = Math.max(Math.abs(field.grid.min()), Math.abs(field.grid.max())) * view.axes[1];
        rounding = ROUNDING * (fromOrigin + height - field.localX(0) * view.axes[0] - field.localZ(0) * view.axes[2]);
        return rounding > 0 && view.axes[0] * view.axes[1] * view.axes[2] > 0;
    }

    /** Adds the strip of one seam, with a rib wherever either edge bends and where they cross. */
    void add(SeamMapping seam, EdgeProfile own, EdgeProfile other) {
        mapping = seam;
        side = seam.side();
        int direction = seam.step() > 0 ? 1 : -1;
        double along = seam.from();
        int i = own.segmentAt(along);
        int j = other.segmentAt(otherPlace(along));
        double ownY = own.heightAt(i, along);
        double otherY = otherHeight(other, j, along);
        addRib(along, ownY, otherY, -1);
        double longest = addRib(along, ownY, otherY, 0);
        // Bends that are nearer than this are one, and differ by rounding.
        double same = 1e-6 * Math.min(1, Math.abs(seam.step()));
        while (along < seam.to()) {
            double ownEnd = i < own.size() - 2 ? own.along(i + 1) : seam.to();
            boolean otherGoesOn = direction > 0 ? j < other.size() - 2 : j > 0;
            double otherEnd = otherGoesOn ? seam.fromOther(other.along(direction > 0 ? j + 1 : j)) : seam.to();
            double next = Math.min(Math.min(ownEnd, otherEnd), Math.min(seam.to(), along + longest));
            if (next > along + same) {
                double nextOwnY = own.heightAt(i, next);
                double nextOtherY = otherHeight(other, j, next);
                double share = (ownY - otherY) / ((ownY - otherY) - (nextOwnY - nextOtherY));
                if (share > 0.01 && share < 0.99) {
                    double y = ownY + share * (nextOwnY - ownY);
                    addRib(along + share * (next - along), y, y, 0);
                }
                ownY = nextOwnY;
                otherY = nextOtherY;
                longest = addRib(next, ownY, otherY, 0);
            }
            along = Math.max(along, next);
            i += ownEnd <= along && i < own.size() - 2 ? 1 : 0;
            j += otherEnd <= along && otherGoesOn ? direction : 0;
        }
        addRib(along, ownY, otherY, 1);
    }

    private double otherPlace(double along) {
        return (along - mapping.start()) / mapping.step();
    }

    private double otherHeight(EdgeProfile other, int segment, double along) {
        return mapping.heightFromOther(otherPlace(along), other.heightAt(segment, otherPlace(along)));
    }

    /**
     * Returns how far off the next rib may be, in samples, for the margin to keep in step with the distance.
     *
     * @param end -1 or 1 for a rib just beyond the seam's start or end, where it overlaps the strips that meet there
     */
    private double addRib(double along, double ownY, double otherY, int end) {
        float column = (float) side.x(ground.grid, along, 0);
        float row = (float) side.z(ground.grid, along, 0);
        float x = (column - ground.lastX / 2f) * ground.cellX;
        float z = (row - ground.lastZ / 2f) * ground.cellZ;
        float top = (float) Math.max(ownY, otherY);
        float distance = distance(x, Math.max((float) Math.min(ownY, otherY), Math.min(view.eye[1], top)), z);
        float pixel = Math.max(view.leastPixel, distance * view.pixelPerDistance);
        float reach = view.pixelPerDistance > 0 ? pixel / view.pixelPerDistance : Float.POSITIVE_INFINITY;
        nearest = Math.min(nearest, reach);
        float cellX = ground.cellX * view.axes[0];
        float cellZ = ground.cellZ * view.axes[2];
        float gap = (float) mapping.gap() * (side.isRow ? cellZ : cellX);
        float margin = MARGIN_PIXELS * pixel + rounding;
        float up = (margin + gap) / view.axes[1];
        float width = margin + 3 * gap;
        float acrossX = side.isRow ? 0 : width / view.axes[0];
        float acrossZ = side.isRow ? width / view.axes[2] : 0;
        x += side.isRow ? end * width / view.axes[0] : 0;
        z += side.isRow ? 0 : end * width / view.axes[2];

        int sampleX = Math.round(column);
        int sampleZ = Math.round(row);
        mesh.beginRib(
                column / ground.lastX,
                1 - row / ground.lastZ,
                Slopes.alongX(ground.grid, sampleX, sampleZ, 1) / ground.cellX,
                Slopes.alongZ(ground.grid, sampleX, sampleZ, 1) / ground.cellZ);
        mesh.addVertex(x - acrossX, (float) (side.isFar ? ownY : otherY) - 2 * up, z - acrossZ);
        mesh.addVertex(x, top + up, z);
        mesh.addVertex(x + acrossX, (float) (side.isFar ? otherY : ownY) - 2 * up, z + acrossZ);
        if (end >= 0) {
            mesh.joinRibs(side.isRow);
        }
        return Math.max(reach / 2 / (side.isRow ? cellX : cellZ), 1 / 1024.0);
    }

    private float distance(float x, float y, float z) {
        return Vectors.length(
                (x - view.eye[0]) * view.axes[0], (y - view.eye[1]) * view.axes[1], (z - view.eye[2]) * view.axes[2]);
    }
}
