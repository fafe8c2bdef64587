package dev.lodestone.crowd;

import com.jme3.export.InputCapsule;
import com.jme3.export.OutputCapsule;
import dev.lodestone.internal.crowd.store.CopyTable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32;

/** Writes and reads the copies of a {@link CrowdControl}. */
final class SavedCopies {
    private static final String COPIES = "copies";
    private static final String FREE_IDS = "freeIds";
    private static final String CHECKSUM = "copiesChecksum";

    private SavedCopies() {}

    static void write(OutputCapsule capsule, CopyTable table) throws IOException {
        byte[] copies = bytesOf(table.records());
        byte[] freeIds = bytesOf(table.freeIds());
        capsule.write(copies, COPIES, null);
        capsule.write(freeIds, FREE_IDS, null);
        capsule.write(checksum(copies, freeIds), CHECKSUM, 0);
    }

    /** Leaves the table as it is if they are damaged, and throws an IllegalArgumentException. */
    static void read(InputCapsule capsule, CopyTable table) throws IOException {
        byte[] copies = capsule.readByteArray(COPIES, new byte[0]);
        byte[] freeIds = capsule.readByteArray(FREE_IDS, new byte[0]);
        if (checksum(copies, freeIds) != capsule.readInt(CHECKSUM, 0)) {
            throw new IllegalArgumentException("their checksum is wrong");
        }
        table.restore(wordsOf(copies), wordsOf(freeIds));
    }

    private static byte[] bytesOf(int[] words) {
        ByteBuffer bytes = ByteBuffer.allocate(words.length * Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asIntBuffer().put(words);
        return bytes.array();
    }

    private static int[] wordsOf(byte[] bytes) {
        int[] words = new int[bytes.length / Integer.BYTES];
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asIntBuffer().get(words);
        return words;
    }

    private static int checksum(byte[] copies, byte[] freeIds) {
        CRC32 crc = new CRC32();
        crc.update(copies);
        crc.update(freeIds);
        return (int) crc.getValue();
    }
}
