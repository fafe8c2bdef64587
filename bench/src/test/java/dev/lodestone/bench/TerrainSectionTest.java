package dev.lodestone.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.math.Vector3f;
import com.jme3.renderer.Camera;
import dev.lodestone.height.HeightField;
import dev.lodestone.terrain.NssControl;
import dev.lodestone.testing.Fields;
import dev.lodestone.testing.TerrainViews;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TerrainSectionTest {
    private final StringWriter output = new StringWriter();

    @Test
    void measuresAHeightFile(@TempDir Path folder) throws IOException {
        StringBuilder grid = new StringBuilder("ncols 129\nnrows 129\nxllcorner 0\nyllcorner 0\ncellsize 30\n");
        for (int i = 0; i < 129 * 129; i++) {
            grid.append(Math.round(100 * Math.sin(i % 129 / 20.0)) / 10.0).append(' ');
        }
        Path file = Files.writeString(folder.resolve("waves.asc"), grid);

        assertThat(run("--terrain", "--frames=1", "--cell-size=2", "--pixel-error=8", file.toString()))
                .isZero();

        assertThat(output.toString())
                .contains("### waves.asc, 129 x 129 samples, cells of 2.0 x 2.0", "tuned multiplier", "| yardstick |")
                .contains("uniform interior", "no caching", "ROAM", "| full detail | 32,768 | 0.00 | 1 |")
                .containsPattern("\\| CABTT \\| [\\d,]+ \\| [0-7]\\.\\d\\d \\| 1 \\|")
                .containsPattern("\\| NSS \\| [\\d,]+ \\| [0-7]\\.\\d\\d \\| 1 \\|")
                .doesNotContain("## Pictures", "## Flight");

        assertThat(run("--flight", "--frames=1", "--cell-size=2", "--pixel-error=8", file.toString()))
                .isZero();

        assertThat(output.toString())
                .containsPattern("\\| NSS, still camera \\| [\\d,]+ \\| [\\d,]+ \\| 0 \\|")
                .containsPattern("\\| NSS, no coherence \\| [\\d,]+ \\| [\\d,]+ \\| [1-9]")
                .contains("subdivided once", "no morphing");
    }

    @Test
    void walksWithAndWithoutOcclusionCulling(@TempDir Path folder) throws IOException {
        StringBuilder grid = new StringBuilder("ncols 65\nnrows 65\nxllcorner 0\nyllcorner 0\ncellsize 30\n");
        for (int i = 0; i < 65 * 65; i++) {
            grid.append(Math.round(60 * Math.sin(i % 65 / 2.0) + 60 * Math.sin(i / 130.0)))
                    .append(' ');
        }
        Path file = Files.writeString(folder.resolve("hills.asc"), grid);

        assertThat(run("--walk", "--frames=1", "--pixel-error=4", file.toString()))
                .isZero();

        List<Integer> triangles = Pattern.compile("\\| (?:off|on) \\| ([\\d,]+) ")
                .matcher(output.toString())
                .results()
                .map(row -> Integer.parseInt(row.group(1).replace(",", "")))
                .toList();
        assertThat(triangles).hasSize(4);
        assertThat(triangles.get(1)).isLessThan(triangles.get(0));
        assertThat(triangles.get(3)).isLessThan(triangles.get(2));
    }

    @Test
    void theYardstickSplitsOnlyWhatASpikeForces() {
        assertThat(yardstick(Fields.of(5, 5, (x, z) -> 0))).isEqualTo(2);
        assertThat(yardstick(Fields.of(3, 3, (x, z) -> x == 1 && z == 1 ? 1 : 0)))
                .isEqualTo(4);
        assertThat(yardstick(Fields.of(3, 3, (x, z) -> x == 1 && z == 0 ? 1 : 0)))
                .isEqualTo(5);
        assertThat(yardstick(Fields.of(5, 5, (x, z) -> x * x + z * z))).isEqualTo(4 * 4 * 2);
    }

    @ParameterizedTest
    @ValueSource(floats = {0.05f, 0.3f, 2})
    void nssStaysNearTheYardstickOnGentleAndSteepGround(float steepness) {
        HeightField mountains = Fields.mountains(257, 257);
        HeightField field = Fields.of(257, 257, (x, z) -> steepness * mountains.sample((int) x, (int) z));
        NssControl control = new NssControl();
        // The yardstick has the ground behind hills too.
        control.setOcclusionCulling(false);

        try (TerrainRun run = TerrainRun.of(field, control)) {
            assertThat((double) run.measure(1).triangles() / TerrainSection.yardstick(field, 1))
                    .isBetween(1.0, 2.5);
        }
    }

    @Test
    void namesBadInput() {
        assertThat(run("--terrain", "missing.hgt")).isEqualTo(2);
        assertThat(run("--terrain", "--cell-size=0")).isEqualTo(2);

        assertThat(output.toString()).contains("missing.hgt", "cellSize");
    }

    private static long yardstick(HeightField field) {
        Camera camera = new Camera(1280, 720);
        TerrainViews.look(camera, field, new Vector3f(0, 60, 0), Vector3f.ZERO);
        return Yardstick.triangles(field, camera, 1);
    }

    private int run(String... args) {
        PrintWriter writer = new PrintWriter(output, true);
        return Bench.commandLine(writer).setErr(writer).execute(args);
    }
}
