package dev.lodestone.internal.normals;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/** Packs a {@link NormalVolume} for a saved bake: a byte of version, and a zlib stream, which has its own checksum. */
public final class NormalVolumeCodec {
    private static final int VERSION = 1;

    /** More than any bake makes, so that damage cannot ask for all the memory there is. */
    private static final int MOST_SLICES = 1 << 20;

    private NormalVolumeCodec() {}

    public static byte[] encode(NormalVolume volume) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        packed.write(VERSION);
        ByteArrayOutputStream plain = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(plain);
                DeflaterOutputStream deflating = new DeflaterOutputStream(packed)) {
            for (float bound : volume.box()) {
                out.writeFloat(bound);
            }
            out.writeFloat(volume.voxel());
            out.writeInt(volume.levels());
            out.writeFloat(volume.errorShare());
            out.writeInt(volume.keys().length);
            for (int i = 0; i < volume.keys().length; i++) {
                out.writeInt(volume.keys()[i]);
                out.writeByte(volume.entries()[i] & ((1 << NormalVolume.SLICE_SHIFT) - 1));
            }
            byte[] steps = volume.slices().clone();
            for (int i = 2; i < steps.length; i++) {
                steps[i] = (byte) (steps[i] - volume.slices()[i - 2]);
            }
            plain.writeTo(deflating);
            deflating.write(steps);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return packed.toByteArray();
    }

    /** Throws if the bytes are damaged, or of a later version. */
    public static NormalVolume decode(byte[] packed) throws IOException {
        if (packed.length == 0 || packed[0] != VERSION) {
            throw new IOException("they have a format that needs a newer Lodestone");
        }
        try (DataInputStream in =
                new DataInputStream(new InflaterInputStream(new ByteArrayInputStream(packed, 1, packed.length - 1)))) {
            float[] box = new float[6];
            for (int i = 0; i < box.length; i++) {
                box[i] = in.readFloat();
            }
            float voxel = in.readFloat();
            int levels = in.readInt();
            float errorShare = in.readFloat();
            int count = in.readInt();
            require(count >= 0 && count <= MOST_SLICES && levels >= 0);
            require(levels <= NormalVolume.MOST_LEVELS && voxel > 0 && errorShare > 0 && errorShare <= 1);
            int[] keys = new int[count];
            int[] entries = new int[count];

            for (int i = 0; i < count; i++) {
                keys[i] = in.readInt();
                entries[i] = in.readUnsignedByte();
                require(keys[i] < 0);
            }
            int sliceCount = NormalVolume.numberSlices(entries);
            require(sliceCount <= MOST_SLICES);
            byte[] slices = new byte[sliceCount * NormalVolume.SLICE_BYTES];
            in.readFully(slices);
            // Reading to the end is what checks the sum.
            require(in.read() < 0 && (count == 0) == (sliceCount == 0));
            for (int i = 2; i < slices.length; i++) {
                slices[i] = (byte) (slices[i] + slices[i - 2]);
            }
            return count == 0
                    ? NormalVolume.NONE
                    : new NormalVolume(box, voxel, levels, errorShare, keys, entries, slices);
        }
    }

    private static void require(boolean sound) throws IOException {
        if (!sound) {
            throw new IOException("they are damaged");
        }
    }
}
