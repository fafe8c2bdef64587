package dev.lodestone.testing;

import com.jme3.math.Transform;
import com.jme3.math.Vector3f;
import com.jme3.renderer.Camera;
import dev.lodestone.height.HeightField;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** One frame of a terrain, measured against its height field. Errors are vertical, and in pixels. */
public final class TerrainCheck {
    private static final double PERCENTILE = 0.9999;
    private static final int MOST_TRIANGLES = 1_500_000;

    private final HeightField field;
    private final Camera camera;
    private final FieldInView grid;
    private final Surface surface;
    private BitSet covered;
    private double sampleError;

    private TerrainCheck(View view, HeightField field, Transform toWorld, Surface surface) {
        this.field = field;
        this.surface = surface;
        camera = view.camera().clone();
        grid = new FieldInView(field, toWorld, view.camera());
    }

    /** Draws a frame of a scene that holds only the terrain. */
    public static TerrainCheck of(View view, HeightField field, Transform toWorld) {
        return new TerrainCheck(view, field, toWorld, Probe.surface(view, MOST_TRIANGLES));
    }

    /**
     * Draws a frame of any number of triangles, and returns its {@link #pixelError()}. Either diagonal of a cell
     * counts as right, so that it is fair to terrains that cut their cells another way.
     */
    public static double pixelErrorOfAnyTerrain(View view, HeightField field) {
        return new TerrainCheck(view, field, Transform.IDENTITY, Probe.points(view)).pixelError(true, PERCENTILE);
    }

    /** Returns the triangles drawn. */
    public DrawnTriangles triangles() {
        return surface.triangles();
    }

    /** Returns the number of pixels that show surface. */
    public int drawnPixels() {
        return surface.drawnPixels();
    }

    /** Returns the 99.99th percentile of the errors of the points that the pixels show. */
    public double pixelError() {
        return pixelError(false, PERCENTILE);
    }

    /** Returns the error of the worst pixel. */
    public double largestPixelError() {
        return pixelError(false, 1);
    }

    /** Returns the largest error at any sample in the frustum, hidden or not. */
    public double sampleError() {
        cover();
        return sampleError;
    }

    /** Returns the number of samples in the frustum that no triangle lies over or under. */
    public long missingSamples() {
        cover();
        return IntStream.range(0, field.width() * field.depth())
                .filter(i -> !covered.get(i) && grid.showsSample(i % field.width(), i / field.width()))
                .count();
    }

    /** Returns the number of triangles' corners that lie beyond the field's border. */
    public long cornersOutside() {
        return IntStream.range(0, 3 * triangles().submitted())
                .filter(corner -> !grid.isOverField(corner(corner), 0))
                .count();
    }

    /**
     * Returns the number of edges in the frustum that no triangle runs along the other way, with corners matched bit
     * for bit. The field's border does not count.
     */
    public long openEdges() {
        long[] corners = IntStream.range(0, 3 * triangles().submitted())
                .mapToLong(corner -> fingerprint(triangles().corner(corner)))
                .toArray();
        long[] edges = IntStream.range(0, corners.length)
                .mapToLong(from -> 31 * corners[from] + corners[next(from)])
                .sorted()
                .toArray();
        return IntStream.range(0, corners.length)
                .filter(from -> Arrays.binarySearch(edges, 31 * corners[next(from)] + corners[from]) < 0)
                .filter(from -> isInnerEdgeInView(corner(from), corner(next(from))))
                .count();
    }

    /** Returns the number of pixels that look through the ground, at background or at an underside. */
    public long crackPixels() {
        return surface.pixels()
                .filter(pixel -> !surface.isFront(pixel) && mustMeetGround(pixel))
                .filter(pixel -> !surface.isDrawn(pixel) || !isOnRidge(pixel))
                .count();
    }

    private double pixelError(boolean eitherDiagonal, double quantile) {
        double[] sorted = surface.pixels()
                .filter(surface::isDrawn)
                .mapToDouble(pixel -> {
                    Vector3f at = grid.toGrid(surface.point(pixel));
                    double error = grid.pixels(at.x, at.y, at.z, grid.height(at, false));
                    return eitherDiagonal
                            ? Math.min(error, grid.pixels(at.x, at.y, at.z, grid.height(at, true)))
                            : error;
                })
                .sorted()
                .toArray();
        if (sorted.length == 0) {
            throw new IllegalStateException("The picture shows no terrain, so it has no error to measure");
        }
        return sorted[(int) Math.ceil(quantile * sorted.length) - 1];
    }

    private void cover() {
        if (covered == null) {
            covered = new BitSet();
            for (int at = 0; at < 3 * triangles().submitted(); at += 3) {
                double error =
                        grid.triangleError(corner(at), corner(at + 1), corner(at + 2), Double.MAX_VALUE, covered);
                sampleError = Math.max(sampleError, error);
            }
        }
    }

    private Vector3f corner(int corner) {
        Vector3f point = grid.toGrid(triangles().corner(corner));
        return point.set(snapped(point.x), point.y, snapped(point.z));
    }

    private boolean isInnerEdgeInView(Vector3f from, Vector3f to) {
        return grid.isOverField(from.add(to).multLocal(0.5f), FieldInView.ROUNDING) && grid.showsEdge(from, to);
    }

    /** A ray that passes from the highest sample to the lowest over the field meets the ground at any detail. */
    private boolean mustMeetGround(int pixel) {
        Vector3f near = grid.toGrid(onRay(pixel, camera.getFrustumNear()));
        Vector3f far = grid.toGrid(onRay(pixel, camera.getFrustumFar()));
        if (near.y < grid.height(near, false) || far.y >= field.minHeight()) {
            return false;
        }
        float top = Math.max(0, (near.y - field.maxHeight()) / (near.y - far.y));
        float bottom = (near.y - field.minHeight()) / (near.y - far.y);
        return grid.isOverField(new Vector3f().interpolateLocal(near, far, top), 0.1f)
                && grid.isOverField(new Vector3f().interpolateLocal(near, far, bottom), 0.1f);
    }

    private Vector3f onRay(int pixel, float depth) {
        int row = pixel / camera.getWidth();
        float spread = camera.isParallelProjection() ? 1 : depth / camera.getFrustumNear();
        float right =
                spread * camera.getFrustumRight() * ((2f * (pixel % camera.getWidth()) + 1) / camera.getWidth() - 1);
        float up = spread * camera.getFrustumTop() * ((2f * row + 1) / camera.getHeight() - 1);
        return camera.getDirection()
                .multLocal(depth)
                .addLocal(camera.getLeft().multLocal(-right))
                .addLocal(camera.getUp().multLocal(up))
                .addLocal(camera.getLocation());
    }

    /** The far side of a ridge can win a tie in depth; then a neighbour shows what lies behind the ridge. */
    private boolean isOnRidge(int pixel) {
        double depth = surface.scale().depth(surface.point(pixel));
        return surface.isAtFrame(pixel, 1)
                || surface.anyNear(
                        pixel,
                        1,
                        near -> !surface.isDrawn(near)
                                || (surface.isFront(near) && surface.scale().depth(surface.point(near)) >= depth));
    }

    private static float snapped(float cells) {
        return Math.abs(cells - Math.round(cells)) < FieldInView.ROUNDING ? Math.round(cells) : cells;
    }

    private static int next(int corner) {
        return corner % 3 == 2 ? corner - 2 : corner + 1;
    }

    private static long fingerprint(Vector3f point) {
        long bits = 0;
        for (int axis = 0; axis < 3; axis++) {
            bits = (bits + Float.floatToIntBits(point.get(axis))) * 0x9E3779B97F4A7C15L;
            bits ^= bits >>> 29;
        }
        return bits;
    }
}
