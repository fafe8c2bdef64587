package dev.lodestone.internal.render;

import static dev.lodestone.internal.normals.NormalVolume.SIDE;
import static dev.lodestone.internal.normals.NormalVolume.SLICE_BYTES;

import com.jme3.renderer.TextureUnitException;
import com.jme3.texture.Image;
import com.jme3.texture.Texture;
import com.jme3.texture.Texture2D;
import com.jme3.util.BufferUtils;
import dev.lodestone.internal.normals.NormalVolume;
import java.nio.ByteBuffer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A {@link NormalVolume} as {@code NormalVolume.glsllib} reads it: an atlas of its slices, and a hash table of its
 * entries, two to a texel. This is the only copy that a bake keeps, and all its instances share it.
 */
public final class NormalTextures {
    /** The slices in a row of the atlas, and the buckets in a row of the table. */
    private static final int ROW = 256;

    private static final int BUCKET_INTS = 4;
    private static final int SLICE_ROW_BYTES = 2 * SIDE;

    final float errorShare;

    private final float[] box;
    private final float voxel;
    private final int levels;
    private final int[] keys;
    private final int[] entries;
    private final int sliceCount;

    /** The rows of the table that keys hash to. */
    private final int hashedRows;

    private final Texture2D table;
    private final Texture2D atlas;

    /** The volume is not empty. */
    NormalTextures(NormalVolume volume) {
        keys = volume.keys();
        entries = volume.entries();
        sliceCount = volume.slices().length / SLICE_BYTES;
        box = volume.box();
        voxel = volume.voxel();
        levels = volume.levels();
        errorShare = volume.errorShare();
        hashedRows = keys.length / ROW + 1;
        table = tableOf(volume);
        atlas = atlasOf(volume.slices());
    }

    NormalVolume toVolume() {
        byte[] slices = new byte[sliceCount * SLICE_BYTES];
        ByteBuffer data = atlas.getImage().getData(0).duplicate().clear();
        for (int row = 0; row < sliceCount * SIDE; row++) {
            data.get(placeOf(row), slices, row * SLICE_ROW_BYTES, SLICE_ROW_BYTES);
        }
        return new NormalVolume(box, voxel, levels, errorShare, keys, entries, slices);
    }

    /** Counts each once, and only when a material has read it. */
    public static long gpuBytes(Stream<@Nullable NormalTextures> all) {
        return all.distinct().mapToLong(one -> one == null ? 0 : one.gpuBytes()).sum();
    }

    private long gpuBytes() {
        return atlas.getImage().isUpdateNeeded()
                ? 0
                : (long) table.getImage().getData(0).capacity()
                        + atlas.getImage().getData(0).capacity();
    }

    /** The triangles are off by some pixels, or by a length in model space, whichever is more. */
    void bind(UniformBinder to, float pixelError, float leastError) throws TextureUnitException {
        to.texture("g_LodestoneBrickTable", table);
        to.texture("g_LodestoneBricks", atlas);
        to.vector("g_LodestoneVolumeOrigin", box[0], box[1], box[2], 1 / voxel);
        to.vector(
                "g_LodestoneVolumeExtent",
                (box[3] - box[0]) / voxel,
                (box[4] - box[1]) / voxel,
                (box[5] - box[2]) / voxel,
                levels - 1f);
        Image image = atlas.getImage();
        to.vector("g_LodestoneVolumeLayout", 1f / image.getWidth(), 1f / image.getHeight(), (float) hashedRows, 0);
        to.vector("g_LodestoneVolumeError", pixelError, leastError / voxel, 0, 0);
    }

    /** A full bucket overflows into the next, and never wraps round; an empty one ends the table. */
    private Texture2D tableOf(NormalVolume volume) {
        int[] slots = new int[(2 * hashedRows + 2) * ROW * BUCKET_INTS];
        int last = hashedRows * ROW;
        for (int i = 0; i < keys.length; i++) {
            int key = volume.keys()[i];
            int hash = (key ^ key >>> 15) * 0x9E3779B1;
            int slot = ((((hash >>> 16) * hashedRows) >>> 16) * ROW + ((hash >>> 8) & (ROW - 1))) * BUCKET_INTS;
            while (slots[slot] != 0) {
                slot += 2;
            }
            slots[slot] = key;
            slots[slot + 1] = volume.entries()[i];
            last = Math.max(last, slot / BUCKET_INTS + 1);
        }
        int rows = last / ROW + 1;
        ByteBuffer data = BufferUtils.createByteBuffer(rows * ROW * BUCKET_INTS * Integer.BYTES);
        data.asIntBuffer().put(slots, 0, rows * ROW * BUCKET_INTS);
        return DataTextures.over(data, Image.Format.RGBA32UI, ROW, rows);
    }

    /** Where the atlas has a row of corners, counted through all slices. */
    private static int placeOf(int row) {
        int slice = row / SIDE;
        return ((slice / ROW * SIDE + row % SIDE) * ROW + slice % ROW) * SLICE_ROW_BYTES;
    }

    private static Texture2D atlasOf(byte[] slices) {
        int count = slices.length / SLICE_BYTES;
        int rows = (count + ROW - 1) / ROW;
        ByteBuffer data = BufferUtils.createByteBuffer(rows * ROW * SLICE_BYTES);
        for (int row = 0; row < count * SIDE; row++) {
            data.put(placeOf(row), slices, row * SLICE_ROW_BYTES, SLICE_ROW_BYTES);
        }
        // The engine has no other format of two filtered bytes.
        Texture2D texture = DataTextures.over(data, Image.Format.Luminance8Alpha8, ROW * SIDE, rows * SIDE);
        texture.setMinFilter(Texture.MinFilter.BilinearNoMipMaps);
        texture.setMagFilter(Texture.MagFilter.Bilinear);
        return texture;
    }
}
