package dev.lodestone.internal.render;

import com.jme3.scene.Mesh;
import com.jme3.scene.VertexBuffer;
import com.jme3.scene.VertexBuffer.Format;
import com.jme3.scene.VertexBuffer.Type;
import dev.lodestone.internal.render.shader.AttributeZero;

/** A mesh whose counts are set rather than derived, because its vertices are not in buffers that the CPU can see. */
public final class IndexedMesh extends Mesh {
    /**
     * Hybrid meshes are drawn by these counts and not by the length of their index data. One list, no strips or fans.
     */
    private static final int[] ONE_LIST = {0, 1, 1};

    private final int[] indexCount = new int[1];
    private int vertexCount;
    private int triangleCount;

    public IndexedMesh(Mode mode) {
        setMode(mode);
        setModeStart(ONE_LIST);
        setElementLengths(indexCount);
    }

    /** For a shader that makes its own vertices. */
    public static IndexedMesh withoutAttributes(Mode mode) {
        IndexedMesh mesh = new IndexedMesh(mode);
        mesh.setBuffer(AttributeZero.buffer());
        return mesh;
    }

    /** With levels of detail, the triangle count only has to be positive. */
    public void setCounts(int vertices, int triangles) {
        vertexCount = vertices;
        triangleCount = triangles;
        indexCount[0] = triangles * 3;
    }

    /** Makes drawing this mesh only bind its buffers, and count triangles that the caller then draws from them. */
    public void setDrawnByCaller(int triangles) {
        setCounts(1, triangles);
        indexCount[0] = 0;
    }

    /** Adds an attribute that lies in the mesh's interleaved buffer. Integers are read as fractions. */
    public void interleave(Type type, int size, Format format, int stride, int offset) {
        VertexBuffer attribute = placeholder(type, size, format);
        attribute.setStride(stride);
        attribute.setOffset(offset);
        attribute.setNormalized(format != Format.Float);
        setBuffer(attribute);
    }

    /**
     * A buffer of one element, so that the engine names, frees and restores a buffer whose content is kept elsewhere.
     */
    public static VertexBuffer placeholder(Type type, int size, Format format) {
        VertexBuffer buffer = new VertexBuffer(type);
        buffer.setupData(VertexBuffer.Usage.Static, size, format, VertexBuffer.createBuffer(format, size, 1));
        return buffer;
    }

    @Override
    public void updateCounts() {
        // Nothing to derive them from.
    }

    @Override
    public int getVertexCount() {
        return vertexCount;
    }

    @Override
    public int getTriangleCount() {
        return triangleCount;
    }

    @Override
    public int getTriangleCount(int lod) {
        return getNumLodLevels() > 0 ? super.getTriangleCount(lod) : triangleCount;
    }
}
