package dev.lodestone.height;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.asset.DesktopAssetManager;
import com.jme3.export.binary.BinaryExporter;
import com.jme3.export.binary.BinaryImporter;
import com.jme3.export.xml.XMLExporter;
import com.jme3.export.xml.XMLImporter;
import dev.lodestone.internal.access.HeightFieldAccess;
import dev.lodestone.internal.terrain.field.GridEdit;
import dev.lodestone.internal.terrain.world.TileMosaic;
import dev.lodestone.internal.terrain.world.WorldWriter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class GeoreferenceTest extends Fields {
    private static final byte[] TILE = raw(11, 11, SampleType.INT16, ByteOrder.BIG_ENDIAN, Fields::hills);

    @Test
    void survivesEverythingThatKeepsTheSamples() throws IOException {
        HeightField field = read("S34W071.hgt", TILE);
        GridEdit edit = new GridEdit(HeightFieldAccess.gridOf(field));
        edit.set(1, 1, 5);
        HeightField world = convert(WorldFile.of(field));
        ByteArrayOutputStream xml = new ByteArrayOutputStream();
        new XMLExporter().save(field, xml);

        for (HeightField kept : List.of(
                field,
                field.withCellSize(2, 3).withVerticalScale(2, 0),
                HeightFieldAccess.withGrid(field, edit.build()),
                BinaryExporter.saveAndLoad(new DesktopAssetManager(), field),
                (HeightField) new XMLImporter().load(new ByteArrayInputStream(xml.toByteArray())),
                world,
                BinaryExporter.saveAndLoad(new DesktopAssetManager(), world))) {
            assertLiesAt(kept, 0, 0, -71, -33);
            assertLiesAt(kept, 10, 3, -70, -33.3);
            assertThat(kept.georeference().orElseThrow().isGeographic()).isTrue();
            assertThat(kept.georeference().orElseThrow().coordinateSystem()).isEqualTo("EPSG:4326");
        }
    }

    @Test
    void aFileThatGivesNoPlaceHasNone() throws IOException {
        assertThat(read("tile.hgt", TILE).georeference()).isEmpty();
        assertThat(read("a.tif", new Tiff().doubles(33_550, 5, 5, 0).write(4, 4, Fields::hills))
                        .georeference())
                .isEmpty();
    }

    @Test
    void aRotatedGridKeepsItsPlaceAndSaysSo() throws IOException {
        Tiff turned = new Tiff().doubles(34_264, 4, 3, 0, 5e5, 3, -4, 0, 5e6, 0, 0, 0, 0, 0, 0, 0, 1);

        assertLiesAt(read("a.tif", turned.write(5, 5, Fields::hills)), 2, 1, 500_014.5, 5_000_001.5);
        warnings.assertOne("rotated", "36.87");
    }

    @Test
    void aMosaicHasOneIfItsTilesAgree() throws IOException {
        Path west = Files.write(folder.resolve("S17E179.hgt"), TILE);
        Path east = Files.write(folder.resolve("S18W180.hgt"), TILE);

        HeightField world = convert(WorldFile.ofTiles(List.of(east, west), DEFAULTS));

        assertLiesAt(world, 15, 20, 180.5, -18);
        assertThat(world.georeference().orElseThrow().toLocal(-179.5, -18))
                .isEqualTo(world.georeference().orElseThrow().toLocal(180.5, -18));
        warnings.assertNone();
        assertThat(convert(WorldFile.ofTileRows(List.of(List.of(west, east)), true, DEFAULTS))
                        .georeference())
                .isEmpty();
        warnings.assertOne("S18W180.hgt", "no georeference");
    }

    @Test
    void aScaledSouthUpFileIsConvertedInBands() throws IOException {
        Path file = Files.write(
                folder.resolve("a.r16"), raw(20, 20, SampleType.UINT16, ByteOrder.LITTLE_ENDIAN, Fields::hills));
        write("a.wld", "2 0 0 2 1000 3000");
        write(
                "a.r16.aux.xml",
                "<PAMDataset><PAMRasterBand band='1'><Scale>0.5</Scale><Offset>3</Offset>"
                        + "</PAMRasterBand></PAMDataset>");

        WorldWriter.run(
                new TileMosaic(List.of(new TileMosaic.TileFile(file, 0, 0)), false, DEFAULTS.forReaders(), 6 * 20),
                folder.resolve("a.lwf"),
                share -> {});

        HeightField world = HeightFields.read(folder.resolve("a.lwf"));
        assertHolds(world, 20, 20, (x, z) -> hills(x, 19 - z) / 2 + 3);
        assertLiesAt(world, 0, 19, 1000, 3000);
        assertThat(HeightFieldAccess.gridOf(world).floats).isFalse();
    }

    @Test
    void damageToAWorldsGeoreferenceIsFound() throws IOException {
        WorldFile.of(read("N10E010.hgt", TILE)).writeTo(folder.resolve("good.lwf"));
        byte[] good = Files.readAllBytes(folder.resolve("good.lwf"));

        // The length, six doubles, the flag, "EPSG:4326" and the checksum.
        for (int at = 64; at < 64 + 4 + 48 + 1 + 9 + 4; at++) {
            byte[] damaged = good.clone();
            damaged[at] ^= (byte) 0x81;
            assertRefused("bad.lwf", damaged, "header is damaged");
        }
    }

    /** Never write these files anew: they stand for the ones that users have. */
    @Test
    void filesOfTheThirdFormatsStillOpen() throws IOException {
        try (InputStream in = getClass().getResourceAsStream("placed-v3.j3o")) {
            for (HeightField field : List.of(
                    (HeightField) new BinaryImporter().load(in),
                    HeightFields.read(new DesktopAssetManager(true), "dev/lodestone/height/ramp-v3.lwf.gz"))) {
                assertHolds(field, 13, 11, (x, z) -> x + 2 * z);
                assertLiesAt(field, 0, 10, 500_015, 4_000_015);
                assertThat(field.georeference().orElseThrow().coordinateSystem())
                        .isEqualTo("EPSG:32611");
            }
        }
    }

    private HeightField convert(WorldFile world) throws IOException {
        Path file = Files.createTempFile(folder, "world", ".lwf");
        world.writeTo(file);
        return HeightFields.read(file);
    }
}
