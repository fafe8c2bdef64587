package dev.lodestone.demo.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.lodestone.height.HeightField;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class HeightFlagsTest {
    private Path ramp;

    @BeforeEach
    void writeRamp(@TempDir Path folder) throws IOException {
        ByteBuffer samples = ByteBuffer.allocate(2 * 30 * 20).order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i < 30 * 20; i++) {
            samples.putShort((short) (100 * (i % 30)));
        }
        ramp = Files.write(folder.resolve("ramp.r16"), samples.array());
    }

    @Test
    void theFlagsReachTheReader() throws IOException {
        HeightField field = flags("--raw-size=30x20", "--cell-size=7", "--vertical-scale=0.5")
                .read(ramp);

        assertThat(field.cellSizeX()).isEqualTo(7);
        assertThat(field.sample(29, 19)).isEqualTo(1450);
    }

    @Test
    void aFileWithNoCellSizeGetsGentleSlopes() throws IOException {
        assertThat(100 / flags("--raw-size=30x20").read(ramp).cellSizeX()).isBetween(0.1f, 0.5f);
    }

    @Test
    void cellsOfOneFromASideFileStayAndAFlagOverrulesItsDirection() throws IOException {
        Files.writeString(ramp.resolveSibling("ramp.wld"), "1 0 0 1 5000 5000");
        byte[] samples = Files.readAllBytes(ramp);
        samples[0] = 7;
        Files.write(ramp, samples);

        HeightField field = flags("--raw-size=30x20").read(ramp);

        assertThat(field.cellSizeX()).isOne();
        assertThat(field.sample(0, 19)).isEqualTo(7);
        assertThat(flags("--raw-size=30x20", "--south-up=false").read(ramp).sample(0, 0))
                .isEqualTo(7);
        assertThat(flags("--raw-size=30x20", "--south-up").read(ramp).sample(0, 19))
                .isEqualTo(7);
    }

    @Test
    void anErrorNamesTheFlagThatSettlesIt() {
        assertThatIOException().isThrownBy(() -> flags().read(ramp)).withMessageContaining("--raw-size");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> flags("--raw-size=30").read(ramp))
                .withMessageContaining("300x200");
    }

    @Test
    void theNameOrAnyFlagMarksAFileAsHeights() {
        assertThat(flags().appliesTo(Path.of("N45E006.HGT.zip"))).isTrue();
        assertThat(flags().appliesTo(Path.of("n45.dt2"))).isTrue();
        assertThat(flags().appliesTo(Path.of("bunny.obj"))).isFalse();
        assertThat(flags("--cell-size=2").appliesTo(Path.of("dem.bin"))).isTrue();
    }

    private static HeightFlags flags(String... arguments) {
        return CommandLine.populateCommand(new HeightFlags(), arguments);
    }
}
