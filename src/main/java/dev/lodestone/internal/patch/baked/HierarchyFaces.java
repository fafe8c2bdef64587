package dev.lodestone.internal.patch.baked;

/**
 * Every face of the hierarchy. A <i>cap</i> is the highest tile level that a view uses; what depends on it is stored
 * for each cap from 0 to the tile's level. Nothing changes the arrays once they are filled.
 */
public final class HierarchyFaces {
    public final int count;

    /** One more than the tile's level. */
    public final int caps;

    public final float[] positions;

    /** See {@link SamplePacking#direction}. */
    public final int[] directions;

    public final int[] corners;

    /** See {@link GenericTile}. */
    public final char[] shapes;

    /** The Geometry that each face belongs to. */
    public final char[] parts;

    /** The split that replaces each face, or -1. */
    public final int[] splitBy;

    /** The bounding sphere of each face's displaced vertices. */
    public final float[] spheres;

    public final int[] coneAxes;

    /** The cone around the normals of the triangles drawn, for each cap. See {@link SamplePacking#cone}. */
    public final byte[] cones;

    /** The distance between the triangles drawn and the source, for each cap. See {@link SamplePacking#error}. */
    public final char[] errors;

    public HierarchyFaces(int vertexCount, int count, int tileLevel) {
        this.count = count;
        caps = tileLevel + 1;
        positions = new float[vertexCount * 3];
        directions = new int[vertexCount];
        corners = new int[count * 3];
        shapes = new char[count];
        parts = new char[count];
        splitBy = new int[count];
        spheres = new float[count * 4];
        coneAxes = new int[count];
        cones = new byte[count * caps];
        errors = new char[count * caps];
    }

    public int level(int face) {
        return GenericTile.level(shapes[face]);
    }

    public float error(int face, int cap) {
        return SamplePacking.unpackError(errors[face * caps + cap]);
    }

    long bytes() {
        long words = (long) positions.length + directions.length + corners.length + spheres.length + 2L * count;
        return words * Integer.BYTES + (2L * count + errors.length) * Character.BYTES + cones.length;
    }
}
