package dev.lodestone.internal.source;

import com.jme3.scene.Mesh;
import com.jme3.scene.VertexBuffer;
import com.jme3.scene.VertexBuffer.Type;
import dev.lodestone.internal.evolution.bake.TrialPoses;
import java.nio.Buffer;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A checked copy of a mesh in flat arrays, which lives for the length of a bake. */
public final class MeshData {
    /** Far beyond any scene, and small enough that a squared distance still fits a float. */
    private static final float LARGEST_COORDINATE = 0x1p60f;

    public final int vertexCount;
    public final float[] positions;
    public final int[] triangles;

    /** Everything but the position and the indices. Bone numbers and weights are both there or both absent. */
    public final Map<Type, Channel> channels = new EnumMap<>(Type.class);

    public final List<float[]> morphOffsets = new ArrayList<>();

    /** The values of one attribute, {@code size} to a vertex. */
    public static final class Channel {
        public final float[] values;
        public final int size;

        public Channel(float[] values, int size) {
            this.values = values;
            this.size = size;
        }

        /** The first {@code count} vertices, cut or padded with zeros to another size. */
        public float[] resized(int count, int newSize) {
            float[] resized = new float[count * newSize];
            for (int vertex = 0; vertex < count; vertex++) {
                System.arraycopy(values, vertex * size, resized, vertex * newSize, Math.min(size, newSize));
            }
            return resized;
        }
    }

    public MeshData(MeshSource source) throws BadMeshException {
        Map<Type, VertexBuffer> buffers = source.buffers();
        VertexBuffer position = buffers.remove(Type.Position);
        if (position == null) {
            throw new BadMeshException("it has no Position buffer");
        }
        Channel given = new Channel(BufferValues.floats(position), position.getNumComponents());
        vertexCount = given.values.length / given.size;
        positions = given.resized(vertexCount, 3);
        triangles = triangles(source.mode, indices(buffers.remove(Type.Index)));
        checkPositions();
        if (!buffers.containsKey(Type.BoneIndex) || !buffers.containsKey(Type.BoneWeight)) {
            buffers.keySet().removeIf(MeshSource::isBone);
        }
        for (Map.Entry<Type, VertexBuffer> entry : buffers.entrySet()) {
            channels.put(entry.getKey(), channel(entry.getKey(), entry.getValue()));
        }
        for (FloatBuffer offsets : source.morphOffsets) {
            float[] values = new float[positions.length];
            offsets.get(0, values, 0, Math.min(values.length, offsets.limit()));
            morphOffsets.add(values);
        }
    }

    private Channel channel(Type type, VertexBuffer buffer) throws BadMeshException {
        Channel given = new Channel(BufferValues.floats(buffer), buffer.getNumComponents());
        if (given.values.length / given.size < vertexCount) {
            throw new BadMeshException("its " + type + " buffer has " + given.values.length / given.size
                    + " elements for " + vertexCount + " vertices");
        }
        int size = MeshSource.isBone(type) ? TrialPoses.INFLUENCES : given.size;
        float[] values = given.resized(vertexCount, size);
        for (int i = 0; type == Type.BoneIndex && i < values.length; i++) {
            if (!(values[i] >= 0 && values[i] <= Character.MAX_VALUE)) {
                throw new BadMeshException("vertex " + i / size + " names the bone " + values[i]);
            }
        }
        return new Channel(values, size);
    }

    private int[] indices(@Nullable VertexBuffer buffer) throws BadMeshException {
        Buffer data = buffer == null ? null : buffer.getData();
        if (data instanceof FloatBuffer) {
            throw new BadMeshException("its Index buffer holds floats");
        }
        int[] indices = new int[data == null ? vertexCount : data.limit()];
        for (int i = 0; i < indices.length; i++) {
            long index = data == null ? i : BufferValues.integer(data, i, false);
            if (index >= vertexCount) {
                throw new BadMeshException("element " + i + " of its Index buffer is " + (int) index
                        + ", but it has only " + vertexCount + " vertices");
            }
            indices[i] = (int) index;
        }
        return indices;
    }

    private static int[] triangles(Mesh.Mode mode, int[] indices) {
        boolean list = mode == Mesh.Mode.Triangles;
        int[] triangles = new int[(list ? indices.length / 3 : Math.max(0, indices.length - 2)) * 3];
        for (int corner = 0; corner < triangles.length; corner++) {
            int face = corner / 3;
            int within = corner % 3;
            if (list) {
                triangles[corner] = indices[corner];
            } else if (mode == Mesh.Mode.TriangleFan) {
                triangles[corner] = indices[within == 0 ? 0 : face + within];
            } else {
                triangles[corner] = indices[face + (face % 2 == 1 && within < 2 ? 1 - within : within)];
            }
        }
        return triangles;
    }

    /** A vertex that no triangle uses may hold anything. It is moved onto one that is used, to keep the bounds true. */
    private void checkPositions() throws BadMeshException {
        boolean[] used = new boolean[vertexCount];
        for (int vertex : triangles) {
            used[vertex] = true;
        }
        for (int i = 0; i < positions.length; i++) {
            int at = i - i % 3;
            if (used[i / 3] && !(Math.abs(positions[i]) < LARGEST_COORDINATE)) {
                throw new BadMeshException("vertex " + i / 3 + " has the position (" + positions[at] + ", "
                        + positions[at + 1] + ", " + positions[at + 2] + ")");
            }
        }
        for (int i = 0; i < positions.length; i++) {
            if (!used[i / 3]) {
                positions[i] = triangles.length == 0 ? 0 : positions[triangles[0] * 3 + i % 3];
            }
        }
    }
}
