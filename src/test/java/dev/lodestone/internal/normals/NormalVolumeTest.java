package dev.lodestone.internal.normals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import com.jme3.math.FastMath;
import com.jme3.scene.Mesh;
import com.jme3.scene.VertexBuffer.Type;
import com.jme3.util.BufferUtils;
import dev.lodestone.internal.work.Progress;
import dev.lodestone.testing.Shapes;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NormalVolumeTest {
    private static final Mesh DIMPLED = Shapes.sheet(49, 49)
            .moved(p -> p.setZ(0.03f * FastMath.sin(25 * p.x) * FastMath.sin(22 * p.y)))
            .mesh();

    private static final Mesh RIDGED = Shapes.rock(40)
            .moved(p -> p.multLocal(1 + 0.02f * FastMath.sin(40 * p.x)))
            .mesh();

    @Test
    void smoothFlatAndLowPolyModelsGetNone() {
        assertThat(bake(Shapes.icosphere(5).mesh()).isEmpty()).as("a sphere").isTrue();
        assertThat(bake(Shapes.cube(24).flatShaded()).isEmpty()).as("a box").isTrue();
        assertThat(bake(Shapes.bumpySphere(3).flatShaded()).isEmpty())
                .as("a low-poly rock")
                .isTrue();
    }

    @Test
    void reliefGetsNearlyItsThirtyTwoBytesATriangle() {
        NormalVolume volume = bake(RIDGED);

        long bytes = volume.slices().length + (long) volume.keys().length * NormalVolume.ENTRY_BYTES;
        assertThat((double) bytes / RIDGED.getTriangleCount()).isBetween(24.0, 32.0);
    }

    @Test
    void normalsThatAreZeroOrNoNumbersGiveNone() {
        for (float value : new float[] {0, Float.NaN, Float.POSITIVE_INFINITY}) {
            Mesh mesh = DIMPLED.deepClone();
            float[] normals = new float[mesh.getVertexCount() * 3];
            Arrays.fill(normals, value);
            mesh.setBuffer(Type.Normal, 3, normals);

            assertThat(bake(mesh).isEmpty()).isTrue();
        }
    }

    @Test
    void itComesBackWholeAndDamageIsRefused() throws IOException {
        NormalVolume volume = bake(DIMPLED);
        byte[] packed = NormalVolumeCodec.encode(volume);

        assertThat(volume.isEmpty()).isFalse();
        assertThat(NormalVolumeCodec.decode(packed)).usingRecursiveComparison().isEqualTo(volume);
        for (int at = 0; at < packed.length; at += 499) {
            byte[] damaged = packed.clone();
            damaged[at] ^= 0x5A;
            byte[] cut = Arrays.copyOf(packed, at);
            assertThatIOException().isThrownBy(() -> NormalVolumeCodec.decode(damaged));
            assertThatIOException().isThrownBy(() -> NormalVolumeCodec.decode(cut));
        }
    }

    /** Never write this file anew: it stands for the ones that users have saved. */
    @Test
    void theFirstFormatOpens() throws IOException {
        try (InputStream in = getClass().getResourceAsStream("dimpled-v1.bin")) {
            byte[] packed = in.readAllBytes();

            NormalVolume volume = NormalVolumeCodec.decode(packed);

            assertThat(volume.box()).startsWith(-1, -1);
            assertThat(volume.levels()).isEqualTo(4);
            assertThat(volume.slices().length / NormalVolume.SLICE_BYTES).isGreaterThan(volume.keys().length);
        }
    }

    @Test
    void itIsTheSameOnAnyNumberOfCores() {
        for (Mesh mesh : List.of(DIMPLED, RIDGED)) {
            NormalVolumeBaker baker = bakerOf(mesh);
            NormalVolume alone = baker.bake(1, Progress.NONE);

            assertThat(alone.isEmpty()).isFalse();
            for (int threads : new int[] {2, 23}) {
                assertThat(NormalVolumeCodec.encode(baker.bake(threads, Progress.NONE)))
                        .isEqualTo(NormalVolumeCodec.encode(alone));
            }
        }
    }

    private static NormalVolume bake(Mesh mesh) {
        return bakerOf(mesh).bake(Progress.NONE);
    }

    private static NormalVolumeBaker bakerOf(Mesh mesh) {
        return NormalVolumeBaker.forMesh(
                BufferUtils.getFloatArray(mesh.getFloatBuffer(Type.Position)),
                IntStream.range(0, mesh.getTriangleCount() * 3)
                        .map(mesh.getIndicesAsList()::get)
                        .toArray(),
                BufferUtils.getFloatArray(mesh.getFloatBuffer(Type.Normal)),
                false);
    }
}
