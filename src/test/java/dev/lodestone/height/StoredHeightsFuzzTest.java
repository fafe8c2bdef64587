package dev.lodestone.height;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestone.internal.access.HeightFieldAccess;
import dev.lodestone.internal.terrain.bintree.BintreeField;
import dev.lodestone.internal.terrain.field.Grid;
import dev.lodestone.internal.terrain.field.GridCodec;
import dev.lodestone.testing.Mutations;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.zip.CRC32;
import java.util.zip.InflaterInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Mutations of the forms in which the library itself stores heights. */
class StoredHeightsFuzzTest extends Fields {
    private static final int HEADER_CHECKSUM_AT = 60;

    private final Random random = new Random(21);

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aMutatedWorldIsRefusedOrHasItsOwnSamples(boolean signed) throws IOException {
        Path file = folder.resolve("good.lwf");
        WorldFile.of(20, 17, 1, (x, z) -> (float) hills(x, z)).writeTo(file);
        byte[] good = Files.readAllBytes(file);
        int refused = 0;

        for (int round = 0; round < Mutations.ROUNDS; round++) {
            byte[] mutant = signed ? withAnotherHeader(good) : Mutations.of(good, random);
            try {
                // Windows would not let a file be replaced while a field still maps it.
                HeightField field = read(round + ".lwf", mutant);
                BintreeField ground = new BintreeField(HeightFieldAccess.gridOf(field), 1, 1);
                assertThat(ground.error(ground.roots(0)[0])).isNotNegative();
                assertThat(field.minHeight()).isLessThanOrEqualTo(field.maxHeight());
                if (!signed) {
                    assertHolds(field, 20, 17, Fields::hills);
                }
                HeightFieldAccess.gridOf(field).world.bytes.unmap();
            } catch (IOException e) {
                assertThat(e).hasMessageContaining(round + ".lwf");
                refused++;
            }
            folder.resolve(round + ".lwf").toFile().delete();
        }

        assertThat(refused).isBetween(Mutations.ROUNDS / 10, Mutations.ROUNDS - 1);
    }

    @ParameterizedTest
    @ValueSource(floats = {1, 0.37f})
    void mutatedSamplesAreRefusedOrFinite(float unit) throws IOException {
        Grid grid = HeightFieldAccess.gridOf(HeightField.of(array(9, 7, (x, z) -> unit * hills(x, z)), 9, 7, 1));
        byte[] packed = GridCodec.encode(grid);
        byte[] planes = new InflaterInputStream(new ByteArrayInputStream(packed)).readAllBytes();
        int refused = 0;

        for (int round = 0; round < Mutations.ROUNDS; round++) {
            // Packing them again gets a change past zlib's checksum.
            byte[] mutant = round % 2 == 0 ? Mutations.of(packed, random) : deflate(Mutations.of(planes, random));
            int width = round % 16 == 1 ? random.nextInt() >> random.nextInt(32) : 9;
            try {
                Grid read = new SavedField(1, width, 7, 1, 1, 0, grid.floats, 1, 0, mutant, null, null, null).unpack();
                assertThat(read.height(read.width - 1, 6)).isFinite().isBetween(read.min(), read.max());
            } catch (IOException e) {
                assertThat(e).hasMessageContaining("corrupt");
                refused++;
            }
        }

        assertThat(refused).isBetween(Mutations.ROUNDS / 10, Mutations.ROUNDS - 1);
    }

    @Test
    void mutatedEditsOfAWorldAreRefusedOrLieOnIt() throws IOException {
        Path file = folder.resolve("good.lwf");
        WorldFile.of(20, 17, 1, (x, z) -> 0).writeTo(file);
        long hash =
                HeightFieldAccess.gridOf(HeightFields.read(file)).world.header.contentHash();
        int[] values = {-1, 0, 1, 2, 3, 16, 17, 19, 20, Integer.MAX_VALUE, Integer.MIN_VALUE};
        int refused = 0;

        for (int round = 0; round < Mutations.ROUNDS; round++) {
            int[] corners = {2, 2, 3, 3, 19, 16, 19, 16};
            for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
                corners[random.nextInt(corners.length)] = values[random.nextInt(values.length)];
            }
            try {
                SavedWorldReference saved =
                        new SavedWorldReference(file.toString(), hash, corners, new float[] {1, 1, 1, 1, 1});
                assertThat(saved.open(1, 0).height(corners[4], corners[5])).isEqualTo(1);
            } catch (IOException e) {
                assertThat(e).hasMessageContaining("edits are corrupt");
                refused++;
            }
        }

        assertThat(refused).isBetween(Mutations.ROUNDS / 10, Mutations.ROUNDS - 1);
    }

    private byte[] withAnotherHeader(byte[] good) {
        byte[] mutant = good.clone();
        byte[] header = Mutations.of(Arrays.copyOf(good, HEADER_CHECKSUM_AT), random);
        System.arraycopy(header, 0, mutant, 0, header.length);
        CRC32 sum = new CRC32();
        sum.update(mutant, 0, HEADER_CHECKSUM_AT);
        ByteBuffer.wrap(mutant).order(ByteOrder.LITTLE_ENDIAN).putInt(HEADER_CHECKSUM_AT, (int) sum.getValue());
        return mutant;
    }
}
