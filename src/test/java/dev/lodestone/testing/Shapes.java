package dev.lodestone.testing;

import com.jme3.math.FastMath;
import com.jme3.math.Vector3f;
import java.util.stream.IntStream;

/** Generated shapes, about the origin and about one unit in radius. */
public final class Shapes {
    private Shapes() {}

    /** Returns a unit sphere of 20 * 4^subdivisions triangles. */
    public static Shape icosphere(int subdivisions) {
        Shape sphere = icosahedron();
        for (int i = 0; i < subdivisions; i++) {
            sphere = sphere.subdivided().moved(Vector3f::normalizeLocal);
        }
        return sphere;
    }

    /** Returns a closed lump of 20 * 4^subdivisions triangles, with relief at several scales. */
    public static Shape bumpySphere(int subdivisions) {
        return icosphere(subdivisions).moved(point -> withRelief(point, 4));
    }

    /** Returns a closed lump of 12 * cells^2 triangles, with relief down to the size of a few. */
    public static Shape rock(int cells) {
        int octaves = Math.max(1, 31 - Integer.numberOfLeadingZeros(cells) - 2);
        return cube(cells).moved(point -> withRelief(point.normalizeLocal(), octaves));
    }

    /** Returns a closed cube from -1 to 1, each side a grid of cells by cells. */
    public static Shape cube(int cells) {
        Shape side = sheet(cells + 1, cells + 1).moved(p -> p.setZ(1));
        Shape pair = side.plus(side.moved(p -> p.set(p.y, p.x, -1)));
        Shape sides = pair.plus(pair.moved(p -> p.set(p.y, p.z, p.x))).plus(pair.moved(p -> p.set(p.z, p.x, p.y)));
        return sides.welded();
    }

    /** Returns a cube whose sides are flat out to 0.75 and whose edges are rounded. */
    public static Shape bevelledBox(int cells) {
        return cube(cells).moved(point -> {
            Vector3f core = new Vector3f(flat(point.x), flat(point.y), flat(point.z));
            return point.subtractLocal(core).normalizeLocal().multLocal(0.25f).addLocal(core);
        });
    }

    /** Returns a flat grid of vertices from -1 to 1 in x and y, row by row, facing +z. */
    public static Shape sheet(int columns, int rows) {
        Vector3f[] points = new Vector3f[columns * rows];
        IntStream.Builder indices = IntStream.builder();
        for (int i = 0; i < points.length; i++) {
            int column = i % columns;
            int row = i / columns;
            points[i] = new Vector3f(2f * column / (columns - 1) - 1, 2f * row / (rows - 1) - 1, 0);
            if (column + 1 < columns && row + 1 < rows) {
                indices.add(i).add(i + 1).add(i + columns);
                indices.add(i + 1).add(i + columns + 1).add(i + columns);
            }
        }
        return new Shape(points, indices.build().toArray());
    }

    /** Returns a {@link #sheet} with gentle hills. */
    public static Shape hills(int columns, int rows) {
        return sheet(columns, rows).moved(p -> p.setZ(0.1f * FastMath.sin(3 * p.x + 1) * FastMath.cos(4 * p.y)));
    }

    /** Returns the smallest closed shape. */
    public static Shape tetrahedron() {
        Vector3f[] points = {
            new Vector3f(1, 1, 1), new Vector3f(1, -1, -1), new Vector3f(-1, 1, -1), new Vector3f(-1, -1, 1)
        };
        return new Shape(points, 0, 1, 2, 0, 3, 1, 0, 2, 3, 1, 3, 2);
    }

    /** Two poles and two staggered rings of five. */
    private static Shape icosahedron() {
        Vector3f[] points = new Vector3f[12];
        IntStream.Builder indices = IntStream.builder();
        points[10] = new Vector3f(0, 1, 0);
        points[11] = new Vector3f(0, -1, 0);
        for (int i = 0; i < 10; i++) {
            boolean upper = i % 2 == 0;
            float angle = i * FastMath.PI / 5;
            points[i] = new Vector3f(FastMath.sin(angle), upper ? 0.5f : -0.5f, FastMath.cos(angle)).normalizeLocal();
            int next = (i + 1) % 10;
            int afterNext = (i + 2) % 10;
            if (upper) {
                indices.add(i).add(next).add(afterNext).add(i).add(afterNext).add(10);
            } else {
                indices.add(i).add(afterNext).add(next).add(i).add(11).add(afterNext);
            }
        }
        return new Shape(points, indices.build().toArray());
    }

    private static Vector3f withRelief(Vector3f unit, int octaves) {
        double height = 0;
        for (int octave = 0; octave < octaves; octave++) {
            double frequency = 3 * Math.pow(2, octave);
            height += 0.15
                    * Math.pow(0.4, octave)
                    * Math.sin(frequency * (unit.x + 0.3 * unit.y) + octave)
                    * Math.sin(frequency * (unit.y + 0.3 * unit.z) + 2 * octave + 1)
                    * Math.sin(frequency * (unit.z + 0.3 * unit.x) + 3 * octave + 2);
        }
        return unit.multLocal((float) (1 + height));
    }

    private static float flat(float coordinate) {
        return FastMath.clamp(coordinate, -0.75f, 0.75f);
    }
}
