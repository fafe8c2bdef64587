package dev.lodestone.internal.patch.baked;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;

/** Baked patches as bytes: counts, then the arrays as they lie in memory, then a checksum. All is little-endian. */
public final class PatchCodec {
    private static final int HEADER_BYTES = 7 * Integer.BYTES + Long.BYTES + 2 * Float.BYTES;
    private static final int CHANNEL_BYTES = Integer.BYTES + 8 * Float.BYTES;

    private PatchCodec() {}

    public static byte[] write(Patches patches) throws IOException {
        HierarchyFaces faces = patches.faces;
        DisplacementMaps maps = patches.maps;
        int[] counts = {
            patches.tileLevel(),
            faces.directions.length,
            faces.count,
            patches.splitCount,
            maps.heights().length,
            maps.channels().size(),
            patches.partCount
        };
        if (length(counts) > Integer.MAX_VALUE - 8) {
            throw new IOException(
                    "Baked patches of " + length(counts) + " bytes are too large to save; the limit is 2 GB");
        }
        ByteBuffer out = ByteBuffer.allocate((int) length(counts)).order(ByteOrder.LITTLE_ENDIAN);
        Arrays.stream(counts).forEach(out::putInt);
        out.putLong(patches.sourceTriangles).putFloat(patches.residual).putFloat(maps.step());
        for (PatchChannel channel : maps.channels()) {
            out.putInt(channel.kind().ordinal());
            transfer(out, channel.low(), true);
            transfer(out, channel.span(), true);
        }
        arrays(faces, maps, patches.firstFine).forEach(array -> transfer(out, array, true));
        return out.putInt(checksum(out.array())).array();
    }

    /** The message completes the sentence "Its patches cannot be read: ". */
    public static Patches read(byte[] bytes) throws IOException {
        ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        require(bytes.length >= HEADER_BYTES + Integer.BYTES, "they are cut off");
        require(in.getInt(bytes.length - Integer.BYTES) == checksum(bytes), "their checksum is wrong");
        int[] counts = new int[7];
        Arrays.setAll(counts, i -> in.getInt());
        require(
                Arrays.stream(counts).allMatch(count -> count >= 0)
                        && counts[0] <= GenericTile.MOST_LEVEL
                        && counts[5] <= PatchChannel.Kind.values().length
                        && length(counts) == bytes.length,
                "their counts do not match their length");
        try {
            long sourceTriangles = in.getLong();
            float residual = in.getFloat();
            DisplacementMaps maps = emptyMaps(in, counts[4], counts[5]);
            HierarchyFaces faces = new HierarchyFaces(counts[1], counts[2], counts[0]);
            int[] firstFine = new int[counts[3] + 1];
            arrays(faces, maps, firstFine).forEach(array -> transfer(in, array, false));
            require(Float.isFinite(maps.step()), "their step of height is not finite");
            check(faces, firstFine, counts[4], counts[6]);
            return new Patches(faces, maps, firstFine, counts[6], sourceTriangles, residual);
        } catch (BufferUnderflowException | IndexOutOfBoundsException e) {
            throw new IOException("they name something that they do not hold", e);
        }
    }

    private static DisplacementMaps emptyMaps(ByteBuffer in, int samples, int channelCount) {
        float step = in.getFloat();
        List<PatchChannel> channels = new ArrayList<>();
        for (int i = 0; i < channelCount; i++) {
            channels.add(new PatchChannel(PatchChannel.Kind.values()[in.getInt()], new float[4], new float[4]));
            transfer(in, channels.get(i).low(), false);
            transfer(in, channels.get(i).span(), false);
        }
        return new DisplacementMaps(
                step, new short[samples], new short[samples], List.copyOf(channels), new int[channelCount][samples]);
    }

    /** Enough that no walk of the hierarchy can leave an array or loop for ever. */
    private static void check(HierarchyFaces faces, int[] firstFine, int samples, int parts) throws IOException {
        require(firstFine[0] >= 0 && firstFine[firstFine.length - 1] == faces.count, "their splits miss some faces");
        for (int split = 1; split < firstFine.length; split++) {
            require(firstFine[split] > firstFine[split - 1], "their splits are out of order");
        }
        long total = 0;
        for (int face = 0; face < faces.count; face++) {
            int split = faces.splitBy[face];
            boolean valid = faces.shapes[face] < 1 << GenericTile.SHAPE_BITS
                    && faces.level(face) < faces.caps
                    && faces.parts[face] < parts
                    && (split == -1 || (split < firstFine.length - 1 && firstFine[split] > face));
            require(valid, "a face has an impossible level, part or split");
            total += GenericTile.samples(faces.level(face));
        }
        require(total == samples, "their faces do not match their maps");
        require(
                Arrays.stream(faces.corners).allMatch(vertex -> vertex >= 0 && vertex < faces.directions.length),
                "a face names a vertex that is missing");
        for (float[] values : List.of(faces.positions, faces.spheres)) {
            for (float value : values) {
                require(Float.isFinite(value), "a position or a radius is not finite");
            }
        }
    }

    private static List<Object> arrays(HierarchyFaces faces, DisplacementMaps maps, int[] firstFine) {
        List<Object> arrays = new ArrayList<>(List.of(faces.positions, faces.directions, faces.corners, faces.shapes));
        arrays.addAll(List.of(faces.parts, faces.splitBy, faces.spheres, faces.coneAxes, faces.cones, faces.errors));
        arrays.addAll(List.of(firstFine, maps.heights(), maps.normals()));
        arrays.addAll(List.of(maps.words()));
        return arrays;
    }

    private static long length(int[] counts) {
        long perFace = 9L * Integer.BYTES + 2 * Character.BYTES + (counts[0] + 1L) * (1 + Character.BYTES);
        return HEADER_BYTES
                + 16L * counts[1]
                + perFace * counts[2]
                + (counts[3] + 1L) * Integer.BYTES
                + (counts[5] + 1L) * Integer.BYTES * counts[4]
                + (long) CHANNEL_BYTES * counts[5]
                + Integer.BYTES;
    }

    /** Copies an array into the buffer or out of it. */
    private static void transfer(ByteBuffer buffer, Object array, boolean into) {
        long bytes;
        if (array instanceof float[] floats) {
            bytes = (into
                                    ? buffer.asFloatBuffer().put(floats)
                                    : buffer.asFloatBuffer().get(floats))
                            .position()
                    * 4L;
        } else if (array instanceof int[] ints) {
            bytes = (into
                                    ? buffer.asIntBuffer().put(ints)
                                    : buffer.asIntBuffer().get(ints))
                            .position()
                    * 4L;
        } else if (array instanceof char[] chars) {
            bytes = (into
                                    ? buffer.asCharBuffer().put(chars)
                                    : buffer.asCharBuffer().get(chars))
                            .position()
                    * 2L;
        } else if (array instanceof short[] shorts) {
            bytes = (into
                                    ? buffer.asShortBuffer().put(shorts)
                                    : buffer.asShortBuffer().get(shorts))
                            .position()
                    * 2L;
        } else {
            bytes = (into ? buffer.slice().put((byte[]) array) : buffer.slice().get((byte[]) array)).position();
        }
        buffer.position(buffer.position() + (int) bytes);
    }

    private static int checksum(byte[] bytes) {
        CRC32 sum = new CRC32();
        sum.update(bytes, 0, bytes.length - Integer.BYTES);
        return (int) sum.getValue();
    }

    private static void require(boolean holds, String otherwise) throws IOException {
        if (!holds) {
            throw new IOException(otherwise);
        }
    }
}
