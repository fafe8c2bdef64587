package dev.lodestone.internal.evolution.draw;

import com.jme3.texture.Image;
import com.jme3.texture.Texture2D;
import com.jme3.util.BufferUtils;
import dev.lodestone.internal.render.DataTextures;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;

/** A float texture that holds a fixed number of texels for each vertex, row after row. */
final class VertexTexture {
    static final int WIDTH_BITS = 12;
    static final int WIDTH = 1 << WIDTH_BITS;
    static final int TEXEL_BYTES = 4 * Float.BYTES;

    /** What a buffer can hold; it also keeps vertex numbers exact in a float. */
    static final long MOST_TEXELS = 3L << 24;

    final Texture2D texture;

    private FloatBuffer floats;
    private final int stride;

    VertexTexture(int vertexCount, int stride) {
        this.stride = stride;
        int texels = Math.max(1, vertexCount * stride);
        int width = Math.min(WIDTH, texels);
        int height = (texels + width - 1) / width;
        ByteBuffer data = BufferUtils.createByteBuffer(width * height * TEXEL_BYTES);
        floats = data.asFloatBuffer();
        texture = DataTextures.over(data, Image.Format.RGBA32F, width, height);
    }

    /** Fills one texel of every vertex from the rows of an attribute, padded as OpenGL pads attributes. */
    void fill(int slot, FloatBuffer values, int size, int[] rowOfVertex) {
        for (int vertex = 0; vertex < rowOfVertex.length; vertex++) {
            int from = rowOfVertex[vertex] * size;
            int to = (vertex * stride + slot) * 4;
            for (int i = 0; i < 4; i++) {
                float value = i < size && from + i < values.limit() ? values.get(from + i) : i == 3 ? 1 : 0;
                // A NaN would spread to every vertex that morphs toward this one.
                floats.put(to + i, Float.isFinite(value) ? value : 0);
            }
        }
        texture.getImage().setUpdateNeeded();
    }

    /** Adds three floats a vertex to one texel. */
    void add(int slot, float[] offsets) {
        for (int i = 0; i < offsets.length; i++) {
            int at = (i / 3 * stride + slot) * 4 + i % 3;
            floats.put(at, floats.get(at) + offsets[i]);
        }
    }

    /** Fills the first texels of every vertex from rows that are already in order. */
    void fillStart(float[] rows, int size) {
        for (int vertex = 0; vertex < rows.length / size; vertex++) {
            floats.put(vertex * stride * 4, rows, vertex * size, size);
        }
    }

    /** Frees the CPU's copy of a texture that is on the GPU. It cannot be filled after that. */
    void release() {
        floats = FloatBuffer.allocate(0);
        texture.getImage().setData(0, null);
        texture.getImage().clearUpdateNeeded();
    }

    /** Takes the content of a texture of the same size. */
    void takeDataOf(VertexTexture equal) {
        floats = equal.floats;
        texture.getImage().setData(0, equal.texture.getImage().getData(0));
    }

    long bytes() {
        return (long) texture.getImage().getWidth() * texture.getImage().getHeight() * TEXEL_BYTES;
    }
}
