package dev.lodestone.internal.terrain.draw;

import com.jme3.renderer.Renderer;
import com.jme3.scene.Mesh;
import com.jme3.scene.VertexBuffer;
import com.jme3.scene.VertexBuffer.Format;
import com.jme3.scene.VertexBuffer.Type;
import com.jme3.util.BufferUtils;
import dev.lodestone.internal.math.Vectors;
import dev.lodestone.internal.render.GlObjects;
import dev.lodestone.internal.render.IndexedMesh;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;

/** The triangles of closing strips, as an ordinary mesh: a row of ribs, each of three vertices, joined by quads. */
final class StripMesh {
    private static final int VERTEX_BYTES = 12 * Float.BYTES;
    private static final int RIB_BYTES = 3 * VERTEX_BYTES;
    private static final int RIB_INDICES = 12;
    private static final int FIRST_RIBS = 32;

    private final IndexedMesh mesh = new IndexedMesh(Mesh.Mode.Hybrid);
    private final VertexBuffer vertexBuffer = new VertexBuffer(Type.InterleavedData);
    private final VertexBuffer indexBuffer = new VertexBuffer(Type.Index);
    private ByteBuffer vertices = BufferUtils.createByteBuffer(FIRST_RIBS * RIB_BYTES);
    private IntBuffer indices = BufferUtils.createIntBuffer(FIRST_RIBS * RIB_INDICES);

    /** The texture coordinates, the normal and the tangent of the present rib. */
    private final float[] shading = new float[9];

    StripMesh() {
        vertexBuffer.setupData(VertexBuffer.Usage.Stream, 1, Format.UnsignedByte, vertices);
        indexBuffer.setupData(VertexBuffer.Usage.Stream, 3, Format.UnsignedInt, indices);
        mesh.setBuffer(indexBuffer);
        mesh.setBuffer(vertexBuffer);
        mesh.interleave(Type.Position, 3, Format.Float, VERTEX_BYTES, 0);
        mesh.interleave(Type.TexCoord, 2, Format.Float, VERTEX_BYTES, 3 * Float.BYTES);
        mesh.interleave(Type.Normal, 3, Format.Float, VERTEX_BYTES, 5 * Float.BYTES);
        mesh.interleave(Type.Tangent, 4, Format.Float, VERTEX_BYTES, 8 * Float.BYTES);
    }

    void begin() {
        vertices.clear();
        indices.clear();
    }

    /** Starts a rib that is shaded as ground with these slopes is. Its three vertices follow. */
    void beginRib(float u, float v, float slopeX, float slopeZ) {
        if (vertices.remaining() < RIB_BYTES) {
            vertices = BufferUtils.createByteBuffer(2 * vertices.capacity()).put(vertices.flip());
            indices = BufferUtils.createIntBuffer(2 * indices.capacity()).put(indices.flip());
        }
        shading[0] = u;
        shading[1] = v;
        shading[2] = -slopeX;
        shading[3] = 1;
        shading[4] = -slopeZ;
        Vectors.normalize(shading, 2);
        shading[5] = 1;
        shading[6] = slopeX;
        shading[7] = 0;
        Vectors.normalize(shading, 5);
        shading[8] = 1;
    }

    void addVertex(float x, float y, float z) {
        vertices.putFloat(x).putFloat(y).putFloat(z);
        for (float value : shading) {
            vertices.putFloat(value);
        }
    }

    /** Joins the last two ribs. The quads face up if ribs run toward +x and follow toward +z, or else if flipped. */
    void joinRibs(boolean flipped) {
        int last = vertices.position() / VERTEX_BYTES - 3;
        for (int at = last - 3; at < last - 1; at++) {
            int ahead = flipped ? at + 1 : at + 3;
            int beside = flipped ? at + 3 : at + 1;
            indices.put(at).put(ahead).put(beside).put(beside).put(ahead).put(at + 4);
        }
    }

    void end() {
        mesh.setCounts(vertices.position() / VERTEX_BYTES, indices.position() / 3);
        vertexBuffer.updateData(vertices.flip());
        indexBuffer.updateData(indices.flip());
    }

    int triangles() {
        return mesh.getTriangleCount();
    }

    void draw(Renderer renderer) {
        renderer.renderMesh(mesh, 0, 1, null);
    }

    void release() {
        GlObjects.free(vertexBuffer);
        GlObjects.free(indexBuffer);
    }
}
