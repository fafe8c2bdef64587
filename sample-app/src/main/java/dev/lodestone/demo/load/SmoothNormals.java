package dev.lodestone.demo.load;

import com.jme3.math.Vector3f;
import com.jme3.scene.Mesh;
import com.jme3.scene.VertexBuffer;
import com.jme3.scene.VertexBuffer.Type;
import com.jme3.scene.VertexBuffer.Usage;
import com.jme3.scene.mesh.IndexBuffer;
import com.jme3.util.BufferUtils;
import java.nio.FloatBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Area-weighted vertex normals, shared by all vertices at one position so that UV seams do not show. */
public final class SmoothNormals {
    private SmoothNormals() {}

    /** Supplies the normals that a triangle mesh lacks: all of them, or those that are zero or not finite. */
    static void fillIn(Mesh mesh) {
        VertexBuffer buffer = mesh.getBuffer(Type.Normal);
        if (buffer == null) {
            addTo(mesh);
        } else if (buffer.getData() instanceof FloatBuffer given
                && IntStream.range(0, given.limit() / 3).anyMatch(vertex -> !isUsable(given, vertex))) {
            mesh.clearBuffer(Type.Normal);
            addTo(mesh);
            for (Type type : List.of(Type.Normal, Type.BindPoseNormal)) {
                FloatBuffer made = mesh.getFloatBuffer(type);
                for (int vertex = 0; made != null && vertex < given.limit() / 3; vertex++) {
                    if (isUsable(given, vertex)) {
                        made.put(3 * vertex, given, 3 * vertex, 3);
                    }
                }
            }
        }
    }

    private static boolean isUsable(FloatBuffer normals, int vertex) {
        float sum = Math.abs(normals.get(3 * vertex))
                + Math.abs(normals.get(3 * vertex + 1))
                + Math.abs(normals.get(3 * vertex + 2));
        return sum > 0 && Float.isFinite(sum);
    }

    /** Gives a triangle mesh a new normal buffer. */
    public static void addTo(Mesh mesh) {
        Vector3f[] points = BufferUtils.getVector3Array(mesh.getFloatBuffer(Type.Position));
        Vector3f[] normals = new Vector3f[points.length];
        Map<Vector3f, Vector3f> normalAt = new HashMap<>();
        for (int i = 0; i < points.length; i++) {
            // Adding zero turns -0 into +0, which equals() tells apart.
            normals[i] = normalAt.computeIfAbsent(points[i].addLocal(0, 0, 0), point -> new Vector3f());
        }

        IndexBuffer indices = mesh.getIndicesAsList();
        for (int corner = 0; corner + 2 < indices.size(); corner += 3) {
            int a = indices.get(corner);
            int b = indices.get(corner + 1);
            int c = indices.get(corner + 2);
            Vector3f areaNormal = points[b].subtract(points[a]).crossLocal(points[c].subtract(points[a]));
            normals[a].addLocal(areaNormal);
            normals[b].addLocal(areaNormal);
            normals[c].addLocal(areaNormal);
        }

        for (Vector3f normal : normalAt.values()) {
            if (normal.lengthSquared() == 0) {
                normal.set(Vector3f.UNIT_Y);
            }
            normal.normalizeLocal();
        }
        mesh.setBuffer(Type.Normal, 3, BufferUtils.createFloatBuffer(normals));
        if (mesh.getBuffer(Type.BindPosePosition) != null) {
            // Skinning starts each frame from this copy, and fails without it.
            mesh.setBuffer(Type.BindPoseNormal, 3, BufferUtils.createFloatBuffer(normals));
            mesh.getBuffer(Type.BindPoseNormal).setUsage(Usage.CpuOnly);
        }
    }
}
