package dev.lodestone.testing;

import com.jme3.math.Vector3f;
import com.jme3.math.Vector4f;
import com.jme3.renderer.Camera;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;

/** One frame of endless terrain, measured against heights in the world. Errors are vertical, and in pixels. */
public final class EndlessCheck {
    private static final int MOST_TRIANGLES = 400_000;

    private final Camera camera;
    private final Surface surface;

    /** Draws a frame of a scene that holds only the terrain. */
    public EndlessCheck(View view) {
        surface = Probe.surface(view, MOST_TRIANGLES);
        camera = view.camera().clone();
    }

    /** Returns the triangles of full detail over a function's samples, worked out apart from the library. */
    public static DoubleBinaryOperator triangulated(DoubleBinaryOperator function, double cell) {
        return (x, z) -> {
            long west = (long) Math.floor(x / cell);
            long north = (long) Math.floor(z / cell);
            long from = (west + north) % 2 == 0 ? west : west + 1;
            long to = 2 * west + 1 - from;
            double across = Math.abs(x / cell - from);
            double down = z / cell - north;
            double corner = across > down
                    ? function.applyAsDouble(to * cell, north * cell)
                    : function.applyAsDouble(from * cell, (north + 1) * cell);
            return function.applyAsDouble(from * cell, north * cell) * (1 - Math.max(across, down))
                    + corner * Math.abs(across - down)
                    + function.applyAsDouble(to * cell, (north + 1) * cell) * Math.min(across, down);
        };
    }

    /** Returns the errors of the points that the pixels show, from the least to the largest. */
    public double[] errors(DoubleBinaryOperator ground) {
        return surface.pixels()
                .filter(surface::isDrawn)
                .mapToObj(surface::point)
                .mapToDouble(at -> Math.abs(at.y - ground.applyAsDouble(at.x, at.z))
                        / surface.scale().pixelSize(at))
                .sorted()
                .toArray();
    }

    /** Returns the error of the worst pixel. */
    public double largestError(DoubleBinaryOperator ground) {
        double[] errors = errors(ground);
        return errors[errors.length - 1];
    }

    /** Returns the number of pixels that show ground. */
    public int drawnPixels() {
        return surface.drawnPixels();
    }

    /** Returns the distance from the eye to the furthest ground that a pixel shows. */
    public double furthest() {
        return surface.pixels()
                .filter(surface::isDrawn)
                .mapToDouble(pixel -> surface.point(pixel).distance(camera.getLocation()))
                .max()
                .orElse(0);
    }

    /** Returns the height of the highest ground that a pixel shows. */
    public double highest() {
        return surface.pixels()
                .filter(surface::isDrawn)
                .mapToDouble(pixel -> surface.point(pixel).y)
                .max()
                .orElse(Double.NaN);
    }

    /** Returns the number of edges in view that no triangle runs along the other way, matched bit for bit. */
    public long openEdges() {
        Set<List<Vector3f>> open = new HashSet<>();
        DrawnTriangles triangles = surface.triangles();
        for (int corner = 0; corner < 3 * triangles.submitted(); corner++) {
            Vector3f from = triangles.corner(corner);
            Vector3f to = triangles.corner(corner % 3 == 2 ? corner - 2 : corner + 1);
            if (!open.remove(List.of(to, from))) {
                open.add(List.of(from, to));
            }
        }
        return open.stream()
                .filter(edge -> isInView(edge.get(0).add(edge.get(1)).multLocal(0.5f)))
                .count();
    }

    private boolean isInView(Vector3f point) {
        Vector4f clip = camera.getViewProjectionMatrix().mult(new Vector4f(point.x, point.y, point.z, 1));
        float depth = point.subtract(camera.getLocation()).dot(camera.getDirection());
        return Math.max(Math.abs(clip.x), Math.abs(clip.y)) < 0.98f * clip.w
                && depth > camera.getFrustumNear()
                && depth < 0.98f * camera.getFrustumFar();
    }
}
