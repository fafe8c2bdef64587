package dev.lodestone.bench;

import com.jme3.bounding.BoundingSphere;
import com.jme3.math.FastMath;
import com.jme3.math.Vector3f;
import com.jme3.scene.Geometry;
import com.jme3.scene.VertexBuffer.Type;
import dev.lodestone.patch.PatchLodControl;
import dev.lodestone.testing.Shape;
import dev.lodestone.testing.Stage;
import java.nio.FloatBuffer;
import java.util.function.Consumer;

/** Dense models for displacement patches, and their bakes. */
final class Statues {
    private Statues() {}

    /** A model under a control whose bake is ready. */
    record Baked(Geometry geometry, PatchLodControl control, double seconds) {}

    /**
     * Subdivides a model until it has some triangles, and adds two waves of relief: one 1/25 of the radius long and
     * 1/500 high, and one 1/70 long and 1/1700 high.
     */
    static Model withRelief(Model model, int triangles) {
        Shape shape = Shape.of(model.mesh()).welded();
        float radius = shape.boundingSphere().getRadius();
        while (shape.triangleCount() < triangles) {
            shape = shape.subdivided();
        }
        FloatBuffer normals = shape.mesh().getFloatBuffer(Type.Normal).rewind();
        Shape rough = shape.moved(point -> {
            Vector3f normal = new Vector3f(normals.get(), normals.get(), normals.get());
            return point.addLocal(
                    normal.multLocal(radius * relief(point.x / radius, point.y / radius, point.z / radius)));
        });
        return new Model(model.name() + " with relief", rough.mesh());
    }

    static Baked bake(Model model, Consumer<PatchLodControl> settings) {
        PatchLodControl control = new PatchLodControl();
        settings.accept(control);
        Geometry geometry = model.freshGeometry();
        long start = System.nanoTime();
        Bakes.complete(geometry, control);
        return new Baked(geometry, control, (System.nanoTime() - start) / 1e9);
    }

    /** Turns the camera to some degrees of an orbit that swings between 1.5 and 2.5 radii. */
    static void orbit(Stage stage, BoundingSphere bound, float degrees) {
        float angle = degrees * FastMath.DEG_TO_RAD;
        Vector3f toward = new Vector3f(FastMath.sin(angle), 0.25f, FastMath.cos(angle));
        stage.view().lookAt(bound, 2 + FastMath.cos(angle) / 2, toward);
    }

    private static float relief(double x, double y, double z) {
        double broad = Math.sin(150 * x) * Math.sin(150 * y + 1) * Math.sin(150 * z + 2);
        double fine = Math.sin(410 * x + 90 * z) * Math.sin(380 * y - 120 * x) * Math.sin(430 * z + 70 * y);
        return (float) (0.002 * broad + 0.0006 * fine);
    }
}
