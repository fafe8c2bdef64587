package dev.lodestone.height;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class XyzTest extends Fields {
    private static final String GRID =
            "1000.5 2010 1.5\n1010.5 2010 -2\n1020.5 2010 30\n1000.5 2005 0.25\n1010.5 2005 5e2\n1020.5 2005 7\n";

    @Test
    void readsEveryWayOfWritingTheSameGrid() throws IOException {
        List<String> shuffled = new ArrayList<>(GRID.lines().toList());
        Collections.shuffle(shuffled, new Random(3));
        for (String text : List.of(
                GRID,
                String.join("\r", shuffled),
                "X,Y,Z\r\n" + GRID.replace(" ", ",").replace("\n", "\r\n"),
                GRID.replace(" ", ", "),
                "Survey of 3 May\n\nx;y;z\n" + GRID.replace(' ', ';').replace('.', ',') + ";;\n",
                (char) 0xfeff + "# made by hand\n" + GRID.replace(" ", " \t").replace('.', ','),
                GRID.replaceAll("[^ \n]+", "\"$0\"").replace(' ', ','),
                "id northing easting elevation\n" + GRID.replaceAll("(\\S+) (\\S+) (\\S+)", "7 $2 $1 $3"))) {
            for (String name : List.of("a.xyz", "a.csv")) {
                HeightField field = HeightFields.read(write(name, text));
                assertThat(samples(field)).as(text).containsExactly(1.5f, -2, 30, 0.25f, 500, 7);
                assertCells(field, 10, 5);
                assertLiesAt(field, 2, 1, 1020.5, 2005);
            }
        }
        warnings.assertNone();
    }

    @Test
    void roundedDegreesStillMakeAGridWhoseMissingPointsAreVoids() throws IOException {
        StringBuilder text = new StringBuilder("lat,lon,height (ft)\n");
        for (int i = 0; i < 300 * 5; i++) {
            if (i / 300 != 2 && i != 7) {
                text.append(
                        String.format(Locale.ROOT, "%.6f,%.5f,1000%n", 60 + i / 300 / 3600.0, 10 + i % 300 / 3600.0));
            }
        }

        HeightField field = HeightFields.read(write("a.xyz", text.toString()));

        assertNear(field, 300, 5, (x, z) -> 304.8);
        assertThat(field.voidCount()).isEqualTo(301);
        assertCells(field, 15.5, 30.945);
        warnings.assertNone();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1010.5 2005 | 1013.1 2005.01 | gdal_grid",
                "1020.5 | 1024.5 | not a multiple",
                "1010.5 2005 | 1000.5 2005 | second height",
                "5e2 | five | line 5",
                "2010 1.5 | 2010 high | before line 2",
                "5e2 | 1,234 | decimal mark",
                "2005 7 | 20 | has 2 values",
                "2005 | 2010 | same y"
            })
    void namesWhatIsWrong(String good, String bad, String complaint) {
        assertRefused("a.xyz", GRID.replace(good, bad).getBytes(UTF_8), complaint);
    }

    @Test
    void aTableOfHeightsIsNoListOfPoints() {
        assertRefused("a.csv", "1,2,3,4\n2,3,4,5\n3,4,5,6\n".getBytes(UTF_8), "4 columns");
    }
}
