package dev.lodestone.height;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AsciiGridTest extends Fields {
    private static final String HEADER = "ncols 3\nnrows 2\nxllcorner 500000\nyllcorner 4000000\ncellsize 2.5\n";
    private static final String ROWS = "1.5 -2 30\n0.25 5e2 1234.567\n";
    private static final String GRID = HEADER + ROWS;

    @Test
    void readsEveryWayOfWritingTheSameGrid() throws IOException {
        List<String> texts = List.of(
                GRID,
                HEADER + "NODATA_value -9999\n" + ROWS,
                HEADER.replace("cellsize 2.5", "dx 2.5\ndy 2.5") + "nodata_value nan\n" + ROWS,
                GRID.replace("corner", "center"),
                GRID.toUpperCase(Locale.ROOT),
                "\n  " + GRID.replace("\n", " \n\n  ").replace(" ", "\t"),
                GRID.replace("\n", "\r\n") + (char) 26,
                GRID.replace("\n", "\r").strip(),
                GRID.replace('.', ','),
                GRID.replace("30\n", "30 ").replace("1.5", "+1.50000000000000000000"),
                (char) 0xfeff + GRID);
        Locale before = Locale.getDefault();
        // Turkish has a decimal comma, and its own idea of a lower-case I.
        Locale.setDefault(Locale.forLanguageTag("tr"));
        try {
            for (String text : texts) {
                for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE")) {
                    HeightField field = read("grid.txt", text.getBytes(Charset.forName(charset)));
                    assertThat(samples(field)).as(text).containsExactly(1.5f, -2, 30, 0.25f, 500, 1234.567f);
                    assertThat(List.of(field.cellSizeX(), field.cellSizeZ())).containsOnly(2.5f);
                    assertThat(field.width()).isEqualTo(3);
                }
            }
        } finally {
            Locale.setDefault(before);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "10, 59.999, 0.001, 55.8, 111.41",
        "-70, -60.001, 0.001, 55.8, 111.41",
        "-180, -1, 1, 111319.49, 110574.27",
        "0, 0, 0.05, 0.05, 0.05",
        "10, 20, 1, 1, 1",
        "500000, 4000000, 0.001, 0.001, 0.001"
    })
    void convertsCellsInDegreesOnly(String west, String south, String cell, float x, float z) throws IOException {
        String text = GRID.replace("500000", west).replace("4000000", south).replace("2.5", cell);

        HeightField field = read("grid.asc", text.getBytes(UTF_8));

        assertThat(field.cellSizeX()).isCloseTo(x, within(x * 1e-4f));
        assertThat(field.cellSizeZ()).isCloseTo(z, within(z * 1e-4f));
    }

    @ParameterizedTest
    @CsvSource({"-9999,", "NaN,", "-1.#INF,", "-3.4028234663852886e+38,", "3.4E38,", "-1.1,-1.10"})
    void fillsNodata(String stored, String declared) throws IOException {
        String header = HEADER + (declared == null ? "" : "NODATA_value " + declared + "\n");

        HeightField field = read("grid.asc", (header + stored + " 4 4 4 4 4").getBytes(UTF_8));

        assertHolds(field, 3, 2, (x, z) -> 4);
        assertThat(field.voidCount()).isOne();
        assertRefused("void.asc", (header + (stored + " ").repeat(6)).getBytes(UTF_8), "every sample is a void");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "5e2 | 5f | in line 7 is not a number",
                "5e2 | 1,234.5 | line 7",
                "5e2 | 5 6 | more than the values",
                "5e2 | '' | it has 5 values",
                "ncols 3 | '' | no ncols",
                "ncols 3 | ncols 3.5 | whole number",
                "ncols 3 | ncols 900000 | cannot hold",
                "ncols 3 | ncols 1e30 | too large",
                "nrows 2 | ncols 2 | twice",
                "cellsize 2.5 | '' | withCellSize",
                "cellsize 2.5 | cellsize 0 | withCellSize"
            })
    void namesWhatIsWrong(String good, String bad, String complaint) {
        assertRefused("bad.asc", GRID.replace(good, bad).getBytes(UTF_8), complaint);
    }
}
