package dev.lodestone.height;

import static dev.lodestone.height.Fields.DEFAULTS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import com.jme3.asset.DesktopAssetManager;
import com.jme3.export.binary.BinaryExporter;
import com.jme3.export.binary.BinaryImporter;
import dev.lodestone.internal.access.HeightFieldAccess;
import dev.lodestone.internal.terrain.bintree.BintreeField;
import dev.lodestone.internal.terrain.bintree.BintreeTriangle;
import dev.lodestone.internal.terrain.field.MappedWorld;
import dev.lodestone.internal.terrain.field.WorldHeader;
import dev.lodestone.internal.terrain.world.TileMosaic;
import dev.lodestone.internal.terrain.world.WorldWriter;
import dev.lodestone.testing.SharedData;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorldFileTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"2, 2, 1, 0, false", "65, 64, 1, -400, false", "300, 7, 1, 40000, false", "130, 129, 0.37, 0, true"})
    void everySampleSurvives(int width, int depth, float step, float base, boolean floats) throws IOException {
        WorldFile.Sampler sampler = (x, z) -> base + (x * 7 + z * z) % 101 * step;
        List<Double> progress = new ArrayList<>();

        WorldFile.of(width, depth, 30, sampler).writeTo(folder.resolve("a.lwf"), progress::add);
        HeightField world = HeightFields.read(folder.resolve("a.lwf"));

        Fields.assertHolds(world, width, depth, sampler::height);
        HeightField copy = HeightField.of(Fields.samples(world), width, depth, 30);
        assertThat(world).hasToString(copy.toString());
        assertThat(HeightFieldAccess.gridOf(world).floats).isEqualTo(floats);
        assertThat(progress).isSorted().endsWith(1.0);
    }

    @Test
    void theErrorsInTheFileAreThoseOfEverySample() throws IOException {
        HeightField field = dev.lodestone.testing.Fields.mountains(600, 391);
        BintreeField inMemory = new BintreeField(HeightFieldAccess.gridOf(field), 1, 1);
        BintreeField inFile = new BintreeField(HeightFieldAccess.gridOf(convert(WorldFile.of(field))), 1, 1);

        List<BintreeTriangle> triangles = new ArrayList<>(List.of(inMemory.roots(0)));
        for (int i = 0; i < triangles.size(); i++) {
            BintreeTriangle triangle = triangles.get(i);
            assertThat(inFile.error(triangle)).isCloseTo(inMemory.error(triangle), within(1e-3f));
            if (triangle.legSquared() > 256) {
                triangles.addAll(List.of(triangle.leftChild(), triangle.rightChild()));
            }
        }
    }

    @Test
    void tilesFindTheirPlacesByNameAlsoAcrossTheDateLineAndGapsAreSea() throws IOException {
        List<Path> tiles = List.of(tile("S17W180.hgt", 10, 0), tile("s18e179.HGT", 0, 10), tile("S17E179.hgt", 0, 0));

        HeightField world = convert(WorldFile.ofTiles(tiles, DEFAULTS));

        Fields.assertHolds(world, 21, 21, (x, z) -> x > 10 && z > 10 ? 0 : slope(x, z));
        assertThat(world.voidCount()).isPositive();
        assertThat(world.cellSizeZ()).isCloseTo(11_067, within(5f));
    }

    @Test
    void tilesThatDoNotFitAreNamed() throws IOException {
        Path small = tile("N01E001.hgt", 0, 0);
        Path large = Files.write(folder.resolve("N01E002.hgt"), new byte[2 * 12 * 12]);

        assertThatIOException()
                .isThrownBy(() -> convert(WorldFile.ofTiles(List.of(small, large), DEFAULTS)))
                .withMessageContainingAll("N01E002.hgt", "12 x 12");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> WorldFile.ofTiles(List.of(folder.resolve("alps.hgt")), DEFAULTS))
                .withMessageContainingAll("alps.hgt", "ofTileRows");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> WorldFile.ofTiles(List.of(small, small), DEFAULTS))
                .withMessageContaining("same tile");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> WorldFile.ofTileRows(List.of(List.of(small), List.of()), true, DEFAULTS))
                .withMessageContaining("row 1");
    }

    @Test
    void rowsOfTilesNeedNotShareTheirBorders() throws IOException {
        List<List<Path>> rows = List.of(List.of(tile("a.hgt", 0, 0), tile("b.hgt", 11, 0)));

        HeightField world = convert(
                WorldFile.ofTileRows(rows, false, DEFAULTS.withCellSize(5).withVerticalScale(2, 1)));

        Fields.assertHolds(world, 22, 11, (x, z) -> 2 * slope(x, z) + 1);
        assertThat(HeightFieldAccess.gridOf(world).floats).isFalse();
    }

    @Test
    void aFileIsGoneThroughInBandsWhoseVoidsAreFilled() throws IOException {
        Fields.Relief holed = (x, z) -> z < 7 || (x == 9 && z == 19) ? Double.NaN : slope(x, z);
        Path file = Files.write(
                folder.resolve("wide.f32"), Fields.raw(40, 40, SampleType.FLOAT32, ByteOrder.LITTLE_ENDIAN, holed));
        TileMosaic banded =
                new TileMosaic(List.of(new TileMosaic.TileFile(file, 0, 0)), false, DEFAULTS.forReaders(), 6 * 40);

        WorldWriter.run(banded, folder.resolve("wide.lwf"), share -> {});

        HeightField world = HeightFields.read(folder.resolve("wide.lwf"));
        assertThat(world.voidCount()).isEqualTo(7 * 40 + 1);
        assertThat(world.sample(3, 0)).isZero();
        assertThat(world.sample(9, 19)).isCloseTo(slope(9, 19), within(0.1f));
        for (int z = 7; z < 40; z++) {
            assertThat(world.sample(30, z)).isEqualTo(slope(30, z));
        }
    }

    @Test
    void aConversionThatFailsOrIsCancelledLeavesWhatWasThere() throws IOException {
        Path file = Files.writeString(folder.resolve("kept.lwf"), "before");

        assertThatIOException()
                .isThrownBy(() -> WorldFile.of(90, 90, 1, (x, z) -> z == 80 ? Float.NaN : 0)
                        .writeTo(file))
                .withMessageContainingAll("kept.lwf", "(0, 80)", "NaN");
        assertThatIOException()
                .isThrownBy(() -> WorldFile.of(90, 90, 1, (x, z) -> 0)
                        .writeTo(file, share -> Thread.currentThread().interrupt()))
                .isInstanceOf(InterruptedIOException.class);
        assertThat(Thread.interrupted()).isTrue();
        assertThatIOException()
                .isThrownBy(() -> WorldFile.of(9, 9, 1, (x, z) -> 0).writeTo(folder.resolve("no/such.lwf")))
                .withMessageContaining("folder does not exist");

        try (Stream<Path> files = Files.list(folder)) {
            assertThat(files).containsExactly(file);
        }
        assertThat(file).hasContent("before");
    }

    @Test
    void aFileThatIsNotWhatItsHeaderSaysIsRefused() throws IOException {
        convert(WorldFile.of(70, 70, 1, WorldFileTest::slope));
        byte[] good = Files.readAllBytes(folder.resolve("world.lwf"));
        byte[] newer = good.clone();
        newer[8] = 5;
        byte[] wider = good.clone();
        wider[14] = 1;
        byte[] flipped = good.clone();
        flipped[WorldHeader.BYTES + 99] ^= 1;

        assertRefused(Arrays.copyOf(good, good.length - 1), "cut off");
        assertRefused(Arrays.copyOf(good, 30), "cut off");
        assertRefused(Arrays.copyOf(good, good.length + 1), good.length + " bytes");
        assertRefused(newer, "newer Lodestone");
        assertRefused(wider, "header is damaged");
        assertRefused(flipped, "fails its checksum");
    }

    @Test
    void samplesBeyondFourBillionHavePlacesOfTheirOwn() throws IOException {
        int side = 70_001;
        WorldHeader header = new WorldHeader(side, side, 1, 1, 0, false, 1, 0, 0, 9, 0, null);
        MappedWorld world = new MappedWorld(header, null, null, false);

        assertThat(world.layout.index(0, side - 1, side - 1)).isGreaterThan(1L << 32);
        assertThat(world.layout.index(1, 0, 0)).isGreaterThan(world.layout.index(0, side, side));
        assertThat(MappedWorld.lengthOf(header)).isBetween(5L * side * side, 6L * side * side);
    }

    @Test
    void aSavedWorldIsItsPathAndKnowsItsFileAgain() throws IOException {
        HeightField world =
                convert(WorldFile.of(300, 300, 1, WorldFileTest::slope)).withVerticalScale(2, 0);
        Path saved = folder.resolve("field.j3o");
        BinaryExporter.getInstance().save(world, saved.toFile());

        assertThat(Files.size(saved)).isLessThan(1000);
        Fields.assertHolds(
                (HeightField) new BinaryImporter().load(saved.toFile()), 300, 300, (x, z) -> 2 * slope(x, z));
        convert(WorldFile.of(300, 300, 1, (x, z) -> 0));
        assertThat(new BinaryImporter().load(saved.toFile())).isNull();
    }

    /** Never write these files anew: they stand for the ones that users have. */
    @Test
    void filesOfTheFirstWorldFormatStillOpen() throws IOException {
        HeightField asset = HeightFields.read(new DesktopAssetManager(true), "dev/lodestone/height/ramp-v1.lwf");
        Fields.assertHolds(asset, 13, 11, (x, z) -> x + 2 * z);
        Fields.assertHolds(BinaryExporter.saveAndLoad(new DesktopAssetManager(), asset), 13, 11, (x, z) -> x + 2 * z);

        // It names the world by a path that is relative to the project.
        try (InputStream in = getClass().getResourceAsStream("world-v2.j3o")) {
            Fields.assertHolds(
                    (HeightField) new BinaryImporter().load(in), 13, 11, (x, z) -> x == 3 && z == 4 ? -0.5 : x + 2 * z);
        }
    }

    /** Never write this file anew either. It is gzipped, being mostly the padding of its pages. */
    @Test
    void aFileOfTheSecondWorldFormatStillOpens() throws IOException {
        HeightField asset = HeightFields.read(new DesktopAssetManager(true), "dev/lodestone/height/ramp-v2.lwf.gz");

        Fields.assertHolds(asset, 13, 11, (x, z) -> x + 2 * z);
    }

    @EnabledIf("dev.lodestone.testing.SharedData#isPresent")
    @Test
    void twoRealTilesBecomeOneWorld() throws IOException {
        Path south = SharedData.heights("N36W119.hgt");
        Path north = SharedData.heights("N37W119.hgt");

        HeightField world = convert(WorldFile.ofTiles(List.of(south, north), DEFAULTS));

        HeightField above = HeightFields.read(north);
        HeightField below = HeightFields.read(south);
        int seam = above.depth() - 1;
        Fields.assertHolds(
                world,
                above.width(),
                2 * seam + 1,
                (x, z) -> z < seam ? above.sample(x, z) : below.sample(x, z - seam));
        assertThat(world.cellSizeX()).isStrictlyBetween(above.cellSizeX(), below.cellSizeX());
    }

    private void assertRefused(byte[] content, String reason) throws IOException {
        Path file = Files.write(folder.resolve("bad.lwf"), content);
        assertThatIOException().isThrownBy(() -> HeightFields.read(file)).withMessageContainingAll("bad.lwf", reason);
    }

    private HeightField convert(WorldFile world) throws IOException {
        world.writeTo(folder.resolve("world.lwf"));
        return HeightFields.read(folder.resolve("world.lwf"));
    }

    private Path tile(String name, int west, int north) throws IOException {
        return Files.write(
                folder.resolve(name),
                Fields.raw(11, 11, SampleType.INT16, ByteOrder.BIG_ENDIAN, (x, z) -> slope(x + west, z + north)));
    }

    private static float slope(int x, int z) {
        return 3f * x - 2f * z - 5;
    }
}
