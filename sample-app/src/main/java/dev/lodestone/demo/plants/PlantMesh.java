package dev.lodestone.demo.plants;

import com.jme3.math.ColorRGBA;
import com.jme3.math.FastMath;
import com.jme3.math.Vector2f;
import com.jme3.math.Vector3f;
import com.jme3.scene.Mesh;
import com.jme3.scene.VertexBuffer.Type;
import com.jme3.util.BufferUtils;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Collects the tubes and cards of one material of a plant. */
final class PlantMesh {
    /** The length of a branch over which its bark repeats. */
    private static final float BARK_METRES = 2.5f;

    private final List<Vector3f> positions = new ArrayList<>();
    private final List<Vector3f> normals = new ArrayList<>();
    private final List<Vector2f> texCoords = new ArrayList<>();
    private final List<ColorRGBA> colors = new ArrayList<>();
    private final List<Integer> corners = new ArrayList<>();

    /** A direction, any as likely as any other. */
    static Vector3f anyDirection(Random random) {
        return new Vector3f((float) random.nextGaussian(), (float) random.nextGaussian(), (float) random.nextGaussian())
                .normalizeLocal();
    }

    /** The level direction at an angle from +x. */
    static Vector3f outward(float angle) {
        return new Vector3f(FastMath.cos(angle), 0, FastMath.sin(angle));
    }

    /** Returns the new vertex's index. */
    int vertex(Vector3f position, Vector3f normal, float u, float v, ColorRGBA color) {
        positions.add(position);
        normals.add(normal.normalize());
        texCoords.add(new Vector2f(u, v));
        colors.add(color);
        return positions.size() - 1;
    }

    void triangle(int first, int second, int third) {
        corners.addAll(List.of(first, second, third));
    }

    /** A branch through some points, with a radius at each. */
    void tube(Vector3f[] path, float[] radii, int sides, float brightness) {
        ColorRGBA color = new ColorRGBA(brightness, brightness, brightness, 1);
        Vector3f across = new Vector3f(0.6f, 0.1f, 0.8f);
        float length = 0;
        for (int ring = 0; ring < path.length; ring++) {
            Vector3f before = path[Math.max(0, ring - 1)];
            Vector3f along =
                    path[Math.min(path.length - 1, ring + 1)].subtract(before).normalizeLocal();
            // Carried on from the last ring, so that the tube does not twist.
            across = across.subtract(along.mult(across.dot(along))).normalizeLocal();
            length += path[ring].distance(before);
            for (int side = 0; side <= sides; side++) {
                float angle = FastMath.TWO_PI * (side % sides) / sides;
                Vector3f normal = across.mult(FastMath.cos(angle))
                        .addLocal(along.cross(across).multLocal(FastMath.sin(angle)));
                Vector3f position = path[ring].add(normal.mult(radii[ring]));
                int last = vertex(position, normal, (float) side / sides, length / BARK_METRES, color);
                if (ring > 0 && side > 0) {
                    triangle(last - sides - 2, last - sides - 1, last);
                    triangle(last - sides - 2, last, last - 1);
                }
            }
        }
    }

    /**
     * A card that shows the whole texture, from its stalk at {@code base} to {@code base + along}.
     *
     * @param normal that of the crown rather than the card, so that a tree is shaded as one body
     */
    void card(Vector3f base, Vector3f along, Vector3f facing, float width, Vector3f normal, ColorRGBA color) {
        Vector3f half = along.cross(facing).normalizeLocal().multLocal(width / 2);
        int first = vertex(base.subtract(half), normal, 0, 0, color);
        vertex(base.add(half), normal, 1, 0, color);
        vertex(base.add(half).addLocal(along), normal, 1, 1, color);
        vertex(base.subtract(half).addLocal(along), normal, 0, 1, color);
        triangle(first, first + 1, first + 2);
        triangle(first, first + 2, first + 3);
    }

    Mesh toMesh() {
        Mesh mesh = new Mesh();
        mesh.setBuffer(Type.Position, 3, BufferUtils.createFloatBuffer(positions.toArray(Vector3f[]::new)));
        mesh.setBuffer(Type.Normal, 3, BufferUtils.createFloatBuffer(normals.toArray(Vector3f[]::new)));
        mesh.setBuffer(Type.TexCoord, 2, BufferUtils.createFloatBuffer(texCoords.toArray(Vector2f[]::new)));
        mesh.setBuffer(Type.Color, 4, BufferUtils.createFloatBuffer(colors.toArray(ColorRGBA[]::new)));
        mesh.setBuffer(
                Type.Index, 3, corners.stream().mapToInt(Integer::intValue).toArray());
        mesh.updateBound();
        return mesh;
    }
}
