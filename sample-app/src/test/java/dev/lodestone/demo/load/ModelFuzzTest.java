package dev.lodestone.demo.load;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Run it at length with {@code -Dfuzz.rounds=20000}. There is no Draco sample: Assimp can crash on altered ones. */
class ModelFuzzTest extends ModelFolder {
    private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 200);
    private static final String LIKELY_BYTES = "0129-. /\n\0\377";
    private static final String PLY = "ply\nformat ascii 1.0\nelement vertex 4\nproperty float x\nproperty float y\n"
            + "property float z\nelement face 2\nproperty list uchar int vertex_indices\nend_header\n";

    @ParameterizedTest
    @ValueSource(strings = {"text.obj", "text.ply", "binary.ply", "text.stl", "grid-meshopt.glb"})
    void aMutatedFileGivesTrianglesOrAnIoException(String name) throws IOException {
        Random random = new Random(9);
        int refused = 0;

        for (int round = 0; round < ROUNDS; round++) {
            byte[] mutant = sample(name);
            for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
                mutant[random.nextInt(mutant.length)] = (byte)
                        (random.nextBoolean()
                                ? random.nextInt()
                                : LIKELY_BYTES.charAt(random.nextInt(LIKELY_BYTES.length())));
            }
            try {
                assertThat(ModelFiles.load(assets, Files.write(folder.resolve(name), mutant))
                                .getTriangleCount())
                        .isPositive();
            } catch (IOException e) {
                assertThat(e).hasMessageContaining(name).hasMessageNotContainingAny("Exception", "\n");
                refused++;
            }
        }

        assertThat(refused).isBetween(ROUNDS / 10, ROUNDS - 1);
    }

    private static byte[] sample(String name) throws IOException {
        if (name.endsWith(".glb")) {
            return GltfCompressionTest.grid(name);
        }
        if (name.equals("text.stl")) {
            return "solid\nfacet\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nvertex 1 1 0\nendloop\nendfacet\n"
                    .getBytes(ISO_8859_1);
        }
        if (name.equals("text.obj")) {
            return "v 0 0 0\nv 2 1 0\nv 4 0 0\nv 2 3 0\nvt 0 1\nvn 0 0 1\nf 1/1/1 2/1/1 3/1/1 -1/1/1\n"
                    .getBytes(ISO_8859_1);
        }
        if (name.equals("text.ply")) {
            return (PLY + "0 0 0\n1 0 0\n1 1 0\n0 1 0\n3 0 1 2\n3 0 2 3\n").getBytes(ISO_8859_1);
        }
        byte[] header = PLY.replace("ascii", "binary_big_endian").getBytes(ISO_8859_1);
        ByteBuffer ply = ByteBuffer.allocate(header.length + 74).put(header);
        for (float coordinate : new float[] {0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0}) {
            ply.putFloat(coordinate);
        }
        ply.put((byte) 3).putInt(0).putInt(1).putInt(2);
        return ply.put((byte) 3).putInt(0).putInt(2).putInt(3).array();
    }
}
