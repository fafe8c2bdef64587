package dev.lodestone.drawing.terrain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.within;

import com.jme3.math.Vector3f;
import dev.lodestone.drawing.Warnings;
import dev.lodestone.height.HeightField;
import dev.lodestone.height.HeightFields;
import dev.lodestone.height.WorldFile;
import dev.lodestone.internal.access.HeightFieldAccess;
import dev.lodestone.internal.terrain.field.MappedWorld;
import dev.lodestone.internal.terrain.field.WorldHeader;
import dev.lodestone.terrain.TerrainControl;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A flipped bit in a world that is too large to be checked on opening. */
class DamagedWorldTest {
    /** Pages are square, so a strip makes a large file of few samples. */
    private static final int WIDTH = 70_001;

    private static final int MIDDLE = WIDTH / 2;

    private static Path good;
    private static MappedWorld layout;

    @TempDir
    Path folder;

    @BeforeAll
    static void convert(@TempDir Path shared) throws IOException {
        good = shared.resolve("good.lwf");
        WorldFile.of(WIDTH, 9, 1, DamagedWorldTest::height).writeTo(good);
        WorldFile.verify(good);
        layout = HeightFieldAccess.gridOf(HeightFields.read(good)).world;
    }

    @Test
    void aDamagedPageIsReportedOnceAndCoarserSamplesStandIn() throws IOException {
        Path file = flipped(WorldHeader.BYTES + 2 * layout.layout.index(0, MIDDLE, 4) + 1);
        HeightField world = HeightFields.read(file);

        try (Warnings warnings = new Warnings()) {
            assertThat(world.sample(77, 3)).isEqualTo(height(77, 3));
            assertThat(warnings.messages()).isEmpty();

            assertThat(world.sample(MIDDLE, 4)).isEqualTo(height(MIDDLE, 4));
            assertThat(world.sample(MIDDLE + 1, 5)).isCloseTo(height(MIDDLE + 1, 5), within(3f));
            assertThat(warnings.messages()).singleElement().asString().contains("bad.lwf", "checksum");

            assertThatIOException()
                    .isThrownBy(() -> WorldFile.verify(file))
                    .withMessageContainingAll("bad.lwf", "checksum");
        }
        assertThatIOException()
                .isThrownBy(() -> WorldFile.of(world).writeTo(folder.resolve("copy.lwf")))
                .withMessageContaining("damaged");
    }

    @Test
    void damageToACoarseLevelIsRefusedOnOpening() throws IOException {
        Path file = flipped(layout.spacesAt() - 1);

        assertThatIOException()
                .isThrownBy(() -> HeightFields.read(file))
                .withMessageContainingAll("bad.lwf", "checksum");
    }

    @ParameterizedTest
    @CsvSource({"CABTT, false, 0", "NSS, false, 0", "NSS, false, 1", "NSS, true, 0", "NSS, true, 2"})
    void aTerrainGoesOnAndSaysSo(Setup setup, boolean spaces, int level) throws IOException {
        long start = spaces ? layout.spacesAt() : WorldHeader.BYTES;
        HeightField world = HeightFields.read(flipped(start + 2 * layout.layout.index(level, MIDDLE >> level, 0)));

        try (Warnings warnings = new Warnings();
                ControlledScene<TerrainControl> scene = setup.scene(world)) {
            scene.from(new Vector3f(-70, 14, 0), Vector3f.ZERO);

            assertThat(scene.view.picture().drawnPixels()).isPositive();
            assertThat(scene.check().openEdges()).isZero();
            assertThat(scene.stats.notes()).singleElement().asString().contains("world file is damaged");
            assertThat(warnings.messages()).hasSize(1);
        }
    }

    private Path flipped(long at) throws IOException {
        Path copy = Files.copy(good, folder.resolve("bad.lwf"));
        try (RandomAccessFile file = new RandomAccessFile(copy.toFile(), "rw")) {
            file.seek(at);
            int value = file.read();
            file.seek(at);
            file.write(value ^ 0x40);
        }
        return copy;
    }

    private static float height(int x, int z) {
        return Math.round(4 * Math.sin(x * 0.3) * Math.cos(z * 0.2));
    }
}
