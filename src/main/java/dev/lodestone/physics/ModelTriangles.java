package dev.lodestone.physics;

import com.jme3.math.Transform;
import com.jme3.math.Vector3f;
import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.scene.UserData;
import com.jme3.scene.VertexBuffer;
import com.jme3.scene.mesh.IndexBuffer;
import com.jme3.terrain.Terrain;
import dev.lodestone.internal.access.TerrainAccess;
import java.nio.FloatBuffer;
import java.util.Arrays;

/** A model's triangles at their size in the world, around the model's own origin and along its own axes. */
final class ModelTriangles {
    private final Spatial model;
    private float[] positions = {};
    private int[] corners = {};
    private int floatCount;
    private int cornerCount;

    ModelTriangles(Spatial model) {
        this.model = model;
        add(model, new Transform().setScale(model.getWorldScale()));
        if (cornerCount == 0) {
            throw new IllegalArgumentException(name(model) + " has no triangles to make a collision shape from");
        }
    }

    float[] positions() {
        return Arrays.copyOf(positions, floatCount);
    }

    int[] corners() {
        return Arrays.copyOf(corners, cornerCount);
    }

    private void add(Spatial spatial, Transform transform) {
        if (spatial instanceof Terrain || TerrainAccess.terrainOf(spatial) != null) {
            if (spatial.equals(model) || spatial.getControl(TerrainPhysicsControl.class) == null) {
                throw new IllegalArgumentException(name(spatial) + " is a terrain, which needs no shape: give it a"
                        + " TerrainPhysicsControl beside its terrain control");
            }
        } else if (spatial instanceof Geometry geometry && geometry.getMesh() != null) {
            add(geometry, geometry.getMesh(), transform);
        }
        if (spatial instanceof Node node) {
            for (Spatial child : node.getChildren()) {
                boolean ignored = Boolean.TRUE.equals(child.getUserData(UserData.JME_PHYSICSIGNORE));
                if (!ignored && !(node instanceof Terrain)) {
                    add(child, child.getLocalTransform().clone().combineWithParent(transform));
                }
            }
        }
    }

    private void add(Geometry geometry, Mesh mesh, Transform transform) {
        Mesh.Mode mode = mesh.getMode();
        VertexBuffer buffer = mesh.getBuffer(VertexBuffer.Type.Position);
        if (buffer == null
                || (mode != Mesh.Mode.Triangles && mode != Mesh.Mode.TriangleStrip && mode != Mesh.Mode.TriangleFan)) {
            return;
        }
        if (!(buffer.getData() instanceof FloatBuffer source) || buffer.getNumComponents() != 3) {
            throw new IllegalArgumentException(name(geometry) + " must have positions of three floats each");
        }
        int first = floatCount / 3;
        int vertices = source.limit() / 3;
        addPositions(geometry, source, transform);

        IndexBuffer indices = mesh.getIndicesAsList();
        int count = indices.size() / 3 * 3;
        if (cornerCount + count > corners.length) {
            corners = Arrays.copyOf(corners, cornerCount * 2 + count);
        }
        Vector3f scale = transform.getScale();
        boolean mirrored = scale.x < 0 ^ scale.y < 0 ^ scale.z < 0;
        for (int i = 0; i < count; i++) {
            int vertex = indices.get(mirrored ? i + 2 - 2 * (i % 3) : i);
            if (vertex < 0 || vertex >= vertices) {
                throw new IllegalArgumentException(name(geometry) + " has " + vertices + " vertices, but triangle "
                        + i / 3 + " uses vertex " + vertex);
            }
            corners[cornerCount++] = first + vertex;
        }
    }

    private void addPositions(Geometry geometry, FloatBuffer source, Transform transform) {
        if (floatCount + source.limit() > positions.length) {
            positions = Arrays.copyOf(positions, floatCount * 2 + source.limit());
        }
        Vector3f point = new Vector3f();
        for (int at = 0; at + 2 < source.limit(); at += 3) {
            transform.transformVector(point.set(source.get(at), source.get(at + 1), source.get(at + 2)), point);
            if (!Vector3f.isValidVector(point)) {
                throw new IllegalArgumentException(
                        name(geometry) + " has vertex " + at / 3 + " at " + point + ", which is not finite");
            }
            positions[floatCount++] = point.x;
            positions[floatCount++] = point.y;
            positions[floatCount++] = point.z;
        }
    }

    private static String name(Spatial spatial) {
        return "\"" + spatial.getName() + "\"";
    }
}
