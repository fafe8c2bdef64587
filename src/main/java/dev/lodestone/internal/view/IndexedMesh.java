package dev.lodestone.internal.view;

import com.jme3.scene.Mesh;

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

    /** With levels of detail, the triangle count only has to be positive. */
    public void setCounts(int vertices, int triangles) {
        vertexCount = vertices;
        triangleCount = triangles;
        indexCount[0] = triangles * 3;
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
