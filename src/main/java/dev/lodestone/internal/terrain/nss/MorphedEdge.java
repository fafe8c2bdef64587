package dev.lodestone.internal.terrain.nss;

import dev.lodestone.internal.terrain.field.EdgeProfile;
import dev.lodestone.internal.terrain.field.FieldSide;
import java.nio.FloatBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Works out where the shader puts an edge of the field. The morphed surface does not depend on the mesh, so this
 * follows the triangles that cross the edge from the root down, with the rules of {@code SplittingSpace.glsllib}, and
 * stays out of the quadtree, which a worker may be changing.
 */
public final class MorphedEdge {
    private static final int NOISE_SIDE = 256;
    private final @Nullable FloatBuffer noise;
    private final float amplitude;

    // What holds for the present call.
    private VertexLattice lattice;
    private PseudoViewpoint view = new PseudoViewpoint();
    private FieldSide side = FieldSide.WEST;
    private EdgeProfile profile = new EdgeProfile();

    /** The noise is the values of procedural detail, row by row, if there is any. */
    public MorphedEdge(VertexLattice lattice, @Nullable FloatBuffer noise, float amplitude) {
        this.lattice = lattice;
        this.noise = noise;
        this.amplitude = amplitude;
    }

    public void trace(VertexLattice over, PseudoViewpoint from, FieldSide edge, EdgeProfile into) {
        lattice = over;
        view = from;
        side = edge;
        profile = into;
        int end = 2 * lattice.rootHalf;
        float first = height(0, 0);
        float last = height(end, end);
        into.begin();
        for (int half = 0; half < 2; half++) {
            // A column meets the half to the north-east of the diagonal first, and a row the other.
            if (side.isRow == (half == 1)) {
                visit(end, 0, height(end, 0), 0, 0, first, end, end, last);
            } else {
                visit(0, end, height(0, end), 0, 0, first, end, end, last);
            }
        }
        into.end();
    }

    /** Takes the apex and the two ends of the hypotenuse, each with its drawn height. */
    private void visit(int x, int z, float y, int x1, int z1, float y1, int x2, int z2, float y2) {
        int line = side.isFar ? side.across(lattice.lastX, lattice.lastZ) : 0;
        int least = Math.min(side.across(x, z), Math.min(side.across(x1, z1), side.across(x2, z2)));
        int most = Math.max(side.across(x, z), Math.max(side.across(x1, z1), side.across(x2, z2)));
        int start = Math.min(side.along(x, z), Math.min(side.along(x1, z1), side.along(x2, z2)));
        int nearestSum = Math.min(x + z, Math.min(x1 + z1, x2 + z2));
        if ((side.isFar ? least >= line || most < line : least > 0)
                || start >= side.along(lattice.lastX, lattice.lastZ)
                || nearestSum >= lattice.lastX + lattice.lastZ) {
            return;
        }
        int midX = (x1 + x2) / 2;
        int midZ = (z1 + z2) / 2;
        boolean smallest = Math.abs(x1 - x2) == 1;
        int halfSize = Integer.lowestOneBit(midX | midZ);
        boolean onSide = x1 == x2 || z1 == z2;
        float morph = smallest ? 0 : morph(midX, midZ, halfSize, onSide);
        if (morph == 0) {
            addCrossing(line, x, z, y, x1, z1, y1, x2, z2, y2);
            return;
        }
        float displacement = halfSize >= 1 << lattice.detailLevels
                ? height(midX, midZ) - (height(x1, z1) + height(x2, z2)) / 2
                : invention(midX, midZ, halfSize, onSide);
        float midY = (y1 + y2) / 2 + morph * displacement;
        if (side.along(x1, z1) < side.along(x2, z2)) {
            visit(midX, midZ, midY, x, z, y, x1, z1, y1);
            visit(midX, midZ, midY, x, z, y, x2, z2, y2);
        } else {
            visit(midX, midZ, midY, x, z, y, x2, z2, y2);
            visit(midX, midZ, midY, x, z, y, x1, z1, y1);
        }
    }

    /** Adds the stretch of the edge that lies in a triangle which is not split. */
    private void addCrossing(int line, int x, int z, float y, int x1, int z1, float y1, int x2, int z2, float y2) {
        int first = Integer.MAX_VALUE;
        int last = Integer.MIN_VALUE;
        float firstY = 0;
        float lastY = 0;
        for (int edge = 0; edge < 3; edge++) {
            int fromX = edge == 0 ? x : edge == 1 ? x1 : x2;
            int fromZ = edge == 0 ? z : edge == 1 ? z1 : z2;
            int toX = edge == 0 ? x1 : edge == 1 ? x2 : x;
            int toZ = edge == 0 ? z1 : edge == 1 ? z2 : z;
            int before = line - side.across(fromX, fromZ);
            int span = side.across(toX, toZ) - side.across(fromX, fromZ);
            if (span != 0 && Integer.signum(before) * Integer.signum(before - span) <= 0) {
                // Edges run along an axis or a diagonal, so this is exact.
                int along = side.along(fromX, fromZ)
                        + Integer.signum(side.along(toX, toZ) - side.along(fromX, fromZ)) * Math.abs(before);
                float fromY = edge == 0 ? y : edge == 1 ? y1 : y2;
                float height = fromY + ((edge == 0 ? y1 : edge == 1 ? y2 : y) - fromY) * before / span;
                firstY = along < first ? height : firstY;
                lastY = along > last ? height : lastY;
                first = Math.min(first, along);
                last = Math.max(last, along);
            }
        }
        float steps = (float) (1 << lattice.detailLevels);
        profile.add(first / steps, firstY);
        profile.add(last / steps, lastY);
    }

    private float height(int x, int z) {
        return lattice.ground.height(x >> lattice.detailLevels, z >> lattice.detailLevels);
    }

    private float invention(int x, int z, int halfSize, boolean onSide) {
        int level = Integer.numberOfTrailingZeros(halfSize);
        int column = ((x >> level) + level * 74) % NOISE_SIDE;
        int row = ((z >> level) + level * 158) % NOISE_SIDE;
        float value = noise == null ? 0 : noise.get(row * NOISE_SIDE + column);
        return Math.scalb(amplitude, level + 1 - lattice.detailLevels) * value * (onSide ? 0.7f : 1);
    }

    private float morph(int x, int z, int halfSize, boolean onSide) {
        return view.morphFactor(view.score(lattice, x, z, halfSize, onSide));
    }
}
