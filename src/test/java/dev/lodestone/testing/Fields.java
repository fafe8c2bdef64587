package dev.lodestone.testing;

import com.jme3.math.Vector3f;
import com.jme3.scene.Mesh;
import com.jme3.scene.VertexBuffer.Type;
import com.jme3.terrain.geomipmap.TerrainQuad;
import dev.lodestone.height.HeightField;
import java.util.function.DoubleBinaryOperator;

/** Generated height fields, and the same heights as a plain mesh or a stock terrain. */
public final class Fields {
    /** The samples along a side of a stock terrain's patch. */
    public static final int PATCH_SIZE = 65;

    private static final double RELIEF_PER_WAVELENGTH = 0.22;
    private static final double ROUGHNESS = 0.4;

    private Fields() {}

    /** Samples a function of column and row, with cells 1 unit wide. */
    public static HeightField of(int width, int depth, DoubleBinaryOperator height) {
        float[] heights = new float[width * depth];
        for (int i = 0; i < heights.length; i++) {
            int row = i / width;
            heights[i] = (float) height.applyAsDouble(i % width, row);
        }
        return HeightField.of(heights, width, depth, 1);
    }

    /** Returns sharp ridges among smooth valleys, with cells 1 unit wide. Each call makes a field of its own. */
    public static HeightField mountains(int width, int depth) {
        double longest = Math.max(8, Math.min(128, Math.max(width, depth) / 4.0));
        return of(width, depth, (x, z) -> ridges(x, z, longest));
    }

    /** Returns the height of such mountains anywhere, for the longest of their wavelengths. */
    public static double ridges(double x, double z, double longest) {
        double height = 0;
        double amplitude = RELIEF_PER_WAVELENGTH * longest;
        double weight = 1;
        for (double wavelength = longest; wavelength >= 2; wavelength /= 2.03) {
            double ridge = 1 - Math.abs(noise((0.8 * x + 0.6 * z) / wavelength, (0.8 * z - 0.6 * x) / wavelength));
            height += amplitude * weight * ridge * ridge;
            weight = Math.min(1, 1.5 * weight * ridge * ridge);
            amplitude *= ROUGHNESS;
        }
        return height;
    }

    /** Returns the samples row by row. */
    public static float[] heights(HeightField field) {
        float[] heights = new float[field.width() * field.depth()];
        for (int i = 0; i < heights.length; i++) {
            heights[i] = field.sample(i % field.width(), i / field.width());
        }
        return heights;
    }

    /** Tells whether a stock terrain can hold the field: a square of 2^n + 1 samples, larger than a patch. */
    public static boolean fitsQuad(HeightField field) {
        return field.width() == field.depth() && field.width() > PATCH_SIZE && Integer.bitCount(field.width() - 1) == 1;
    }

    /** Returns a stock terrain with no material, scaled so that its vertices lie on the samples. */
    public static TerrainQuad quad(HeightField field) {
        TerrainQuad quad = new TerrainQuad("quad", PATCH_SIZE, field.width(), heights(field));
        quad.setLocalScale(field.cellSizeX(), 1, field.cellSizeZ());
        return quad;
    }

    /** Returns where a sample lies in the field's space. */
    public static Vector3f point(HeightField field, int x, int z) {
        return new Vector3f(
                (x - (field.width() - 1) / 2f) * field.cellSizeX(),
                field.sample(x, z),
                (z - (field.depth() - 1) / 2f) * field.cellSizeZ());
    }

    /** Returns the field at full detail, with normals and texture coordinates. */
    public static Mesh mesh(HeightField field) {
        return mesh(field, 0, 0, field.width(), field.depth());
    }

    /** Returns a block of samples at full detail. Each cell's diagonal joins its corners with an even x + z. */
    public static Mesh mesh(HeightField field, int firstX, int firstZ, int columns, int rows) {
        float[] positions = new float[3 * columns * rows];
        float[] normals = new float[positions.length];
        float[] uvs = new float[2 * columns * rows];
        for (int i = 0; i < columns * rows; i++) {
            int x = firstX + i % columns;
            int z = firstZ + i / columns;
            Vector3f point = point(field, x, z);
            Vector3f normal = normal(field, x, z);
            for (int axis = 0; axis < 3; axis++) {
                positions[3 * i + axis] = point.get(axis);
                normals[3 * i + axis] = normal.get(axis);
            }
            uvs[2 * i] = x / (field.width() - 1f);
            uvs[2 * i + 1] = 1 - z / (field.depth() - 1f);
        }
        Mesh mesh = new Mesh();
        mesh.setBuffer(Type.Position, 3, positions);
        mesh.setBuffer(Type.Normal, 3, normals);
        mesh.setBuffer(Type.TexCoord, 2, uvs);
        mesh.setBuffer(Type.Index, 3, indices(columns, rows, firstX + firstZ));
        mesh.updateBound();
        return mesh;
    }

    private static Vector3f normal(HeightField field, int x, int z) {
        Vector3f east = point(field, Math.min(x + 1, field.width() - 1), z);
        Vector3f south = point(field, x, Math.min(z + 1, field.depth() - 1));
        east.subtractLocal(point(field, Math.max(x - 1, 0), z));
        south.subtractLocal(point(field, x, Math.max(z - 1, 0)));
        return south.crossLocal(east).normalizeLocal();
    }

    private static int[] indices(int columns, int rows, int parity) {
        int[] even = {0, columns, columns + 1, 0, columns + 1, 1};
        int[] odd = {0, columns, 1, 1, columns, columns + 1};
        int[] indices = new int[6 * (columns - 1) * (rows - 1)];
        for (int i = 0; i < indices.length; i++) {
            int x = i / 6 % (columns - 1);
            int z = i / 6 / (columns - 1);
            indices[i] = z * columns + x + ((x + z + parity) % 2 == 0 ? even : odd)[i % 6];
        }
        return indices;
    }

    /** Value noise from -1 to 1. */
    private static double noise(double x, double z) {
        int column = (int) Math.floor(x);
        int row = (int) Math.floor(z);
        double north = blend(hash(column, row), hash(column + 1, row), x - column);
        double south = blend(hash(column, row + 1), hash(column + 1, row + 1), x - column);
        return blend(north, south, z - row);
    }

    private static double blend(double from, double to, double share) {
        return from + (to - from) * share * share * (3 - 2 * share);
    }

    private static double hash(int x, int z) {
        long bits = (x * 0x9E3779B97F4A7C15L) ^ ((z + 77L) * 0xC2B2AE3D27D4EB4FL);
        bits = (bits ^ (bits >>> 31)) * 0xD6E8FEB86659FD93L;
        return (int) (bits >>> 32) / (double) Integer.MAX_VALUE;
    }
}
