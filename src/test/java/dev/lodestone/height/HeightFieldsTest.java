package dev.lodestone.height;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.jme3.asset.AssetManager;
import com.jme3.asset.DesktopAssetManager;
import com.jme3.asset.plugins.FileLocator;
import com.jme3.asset.plugins.ZipLocator;
import com.jme3.math.Vector2f;
import com.jme3.math.Vector3f;
import com.jme3.scene.VertexBuffer;
import com.jme3.terrain.geomipmap.TerrainPatch;
import com.jme3.terrain.geomipmap.TerrainQuad;
import com.jme3.terrain.heightmap.RawHeightMap;
import com.jme3.util.BufferUtils;
import dev.lodestone.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HeightFieldsTest extends Fields {
    @ParameterizedTest
    @ValueSource(strings = {"MAP.PNG", "map.tif", "map.r16", "map.hgt", "map.asc", "map.zip", "map"})
    void contentOutranksTheExtension(String name) throws IOException {
        assertHolds(read(name, Pngs.grey(9, 5, 1, 16, false, Fields::hills)), 9, 5, Fields::hills);
        assertHolds(read(name, new Tiff().write(9, 5, Fields::hills)), 9, 5, Fields::hills);
        assertHolds(read(name, "ncols 2 nrows 2 cellsize 1 0 1 2 3".getBytes(UTF_8)), 2, 2, (x, z) -> x + 2 * z);
    }

    @Test
    void refusesWhatIsNoHeightFile() {
        byte[] page = "<html>Please log in</html>".getBytes(UTF_8);

        assertRefused("empty.r16", new byte[0], "empty");
        assertRefused("page.png", page, "mislabelled");
        assertRefused("page.asc", page, "<html>", "ncols");
        assertRefused("page.dat", page, "withRawSampleType");
        assertThatIOException().isThrownBy(() -> HeightFields.read(folder)).withMessageContaining("folder");
        assertThatIOException()
                .isThrownBy(() -> HeightFields.read(folder.resolve("lost.png")))
                .withMessageContaining("lost.png");
    }

    @Test
    void readsAssetsWithNoLoaderRegistered() throws IOException {
        Files.write(folder.resolve("loose.png"), Pngs.grey(9, 5, 1, 16, false, Fields::hills));
        byte[] tile = zip(Map.of("N01E001.hgt", raw(9, 9, SampleType.INT16, BIG_ENDIAN, Fields::hills)));
        Path pack = Files.write(
                folder.resolve("pack.zip"),
                zip(Map.of("Maps/a.tif", new Tiff().write(9, 5, Fields::hills), "Maps/b.zip", tile)));
        AssetManager assets = new DesktopAssetManager();
        assets.registerLocator(folder.toString(), FileLocator.class);
        assets.registerLocator(pack.toString(), ZipLocator.class);

        HeightField scaled =
                HeightFields.read(assets, "loose.png", DEFAULTS.withCellSize(8).withVerticalScale(0.5f, -10));

        assertHolds(scaled, 9, 5, (x, z) -> hills(x, z) / 2 - 10);
        assertThat(scaled.cellSizeZ()).isEqualTo(8);
        assertHolds(HeightFields.read(assets, "Maps/a.tif"), 9, 5, Fields::hills);
        assertHolds(HeightFields.read(assets, "Maps/b.zip"), 9, 9, Fields::hills);
        assertThatIOException()
                .isThrownBy(() -> HeightFields.read(assets, "Maps/lost.png"))
                .withMessageContaining("Maps/lost.png");
    }

    @Test
    void optionsAreImmutableAndRefuseBadValuesByName() throws IOException {
        HeightOptions options = HeightOptions.defaults();
        options.withCellSize(5);

        assertThat(read("a.r8", new byte[4], options).cellSizeX()).isOne();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> options.withCellSize(1, -1))
                .withMessageContaining("cellSizeZ");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> options.withRawSize(0, 5))
                .withMessageContaining("width");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> options.withVerticalScale(0, 0))
                .withMessageContaining("scale");
    }

    @ParameterizedTest
    @CsvSource({"9,65", "33,65", "65,65"})
    void samplesLieOnAQuadsVertices(int patchSize, int size) {
        TerrainQuad quad = new TerrainQuad("ground", patchSize, size, array(size, size, (x, z) -> hills(x, z) / 7));
        quad.setHeight(new Vector2f(0, -8), 999);

        HeightField field = HeightFields.from(quad);

        assertThat(field.maxHeight()).isEqualTo(999);
        assertThat(samples(field)).isEqualTo(quad.getHeightMap());
        for (TerrainPatch patch : quad.descendantMatches(TerrainPatch.class)) {
            for (Vector3f vertex :
                    BufferUtils.getVector3Array(patch.getMesh().getFloatBuffer(VertexBuffer.Type.Position))) {
                Vector3f at = patch.localToWorld(vertex, null);
                assertThat(field.sample((int) at.x + size / 2, (int) at.z + size / 2))
                        .isEqualTo(at.y);
            }
        }
        quad.detachChildAt(2);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> HeightFields.from(quad))
                .withMessageContaining("ground");
    }

    @Test
    void copiesAHeightMap() {
        HeightField field = HeightFields.from(new RawHeightMap(array(16, 16, Fields::hills)), 3);

        assertHolds(field, 16, 16, Fields::hills);
        assertThat(field.cellSizeX()).isEqualTo(3);
    }

    @Test
    void readsRealFilesAsGdalDoes() throws IOException {
        assumeTrue(SharedData.isPresent(), "the real data is absent");
        Path data = Path.of("..", "shared", "data");
        List<String> lines = Files.readAllLines(data.resolve("HEIGHTS.tsv"));
        assertThat(lines).hasSizeGreaterThan(1);

        for (String line : lines.subList(1, lines.size())) {
            String[] columns = line.split("\t");
            double[] expected = Arrays.stream(columns)
                    .skip(1)
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            HeightField field = HeightFields.read(data.resolve("heights").resolve(columns[0]));
            int count = field.width() * field.depth();
            double sum = 0;
            for (int i = 0; i < count; i++) {
                sum += field.sample(i % field.width(), i / field.width());
            }
            double middle = field.sample(field.width() / 2, field.depth() / 3);

            assertThat(new double[] {
                        field.width(), field.depth(), field.voidCount(), field.minHeight(), field.maxHeight(), middle
                    })
                    .as(line)
                    .containsExactly(
                            new double[] {expected[0], expected[1], expected[2], expected[3], expected[4], expected[6]},
                            within(0.001));
            // The listed mean leaves out the voids, each of which is filled with something in the range.
            double voidShare = (double) field.voidCount() / count;
            assertThat(sum / count - expected[5] * (1 - voidShare))
                    .as(line)
                    .isBetween(voidShare * expected[3] - 0.001, voidShare * expected[4] + 0.001);
        }
    }
}
