package dev.lodestone.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.math.Vector3f;
import com.jme3.scene.Mesh;
import com.jme3.scene.VertexBuffer.Type;
import com.jme3.util.BufferUtils;
import dev.lodestone.mesh.MeshLodControl;
import dev.lodestone.testing.Fields;
import dev.lodestone.testing.Shape;
import dev.lodestone.testing.Shapes;
import dev.lodestone.testing.Trees;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

class BenchTest {
    private final StringWriter output = new StringWriter();

    @TempDir
    Path folder;

    @Test
    void measuresEveryModelInAFolder() throws IOException {
        Mesh mesh = Shapes.icosphere(2).mesh();
        StringBuilder obj = new StringBuilder();
        for (Vector3f point : BufferUtils.getVector3Array(mesh.getFloatBuffer(Type.Position))) {
            obj.append("v " + point.x + " " + point.y + " " + point.z + "\n");
        }
        for (int i = 0; i < 3 * mesh.getTriangleCount(); i++) {
            obj.append(i % 3 == 0 ? "\nf " : " ").append(mesh.getIndexBuffer().get(i) + 1);
        }
        Files.writeString(folder.resolve("ball.obj"), obj);

        assertThat(run("--pictures", "--frames=1", folder.toString())).isZero();

        assertThat(output.toString())
                .contains("Renderer: ", "### ball.obj, 320 triangles", "| 24.0 | full detail | 320 | 320 |")
                .containsPattern("\\| ball.obj \\| \\d\\.\\d\\dx ")
                .doesNotContain("## Bakes");
    }

    @Test
    void comparesTheLitPictureWithAChainThatHeedsNormals() {
        new LitSection(new PrintWriter(output, true), MeshLodControl::new, 1).run(List.of(Model.rock(8)));

        assertThat(output.toString())
                .containsPattern("lit chain \\| [01]\\.\\d \\| [\\d,]+ \\| 1.00x")
                .containsPattern("`MeshLodControl` \\| \\d\\.\\d \\| ")
                .contains("`PatchLodControl`, no pixel normals");
    }

    @Test
    void countsTheCallsOfCopiesInEverySetup() {
        Model ball = new Model("ball", Shapes.icosphere(2).mesh());

        new CopiesSection(new PrintWriter(output, true), MeshLodControl::new, 1).run(ball, 64);

        assertThat(output.toString())
                .containsPattern("`instancing` off \\| [45]\\d \\|")
                .containsPattern("clones under one control \\| \\d \\| [\\d,]+ \\| 0.000%")
                .containsPattern("`InstancedNode` under one control \\| \\d \\|")
                .contains("| 640 | ");
    }

    @Test
    void racesEveryModeAgainstAStaticMeshOfTheSameTriangles() {
        new ModeSection(new PrintWriter(output, true), MeshLodControl::new, 1).run(List.of(Model.rock(20)));

        String times = " \\| [\\d.]+( \\| [\\d.]+x){4} \\| ";
        assertThat(output.toString())
                .containsPattern("still \\| 100% \\| 4,800" + times + "stream output")
                .containsPattern("still \\| 25% \\| 1,200" + times)
                .containsPattern("moving \\| 50% \\| 2,400" + times + "single pass");
    }

    @Test
    void printsThePatchPapersTablesAndComparesItsSamplers() {
        PrintWriter out = new PrintWriter(output, true);
        Model ball = new Model("ball", Shapes.icosphere(1).mesh());

        new PatchSection(out, 1).run(List.of(ball));
        new StatueSection(out, 8, 1).run(ball, 300);

        assertThat(output.toString())
                .containsPattern("ball \\| 80 \\| INTERPOLATION_BASED .* \\| 0 \\|")
                .containsPattern("320 \\| SIMPLIFICATION_GUIDED \\|")
                .containsPattern("\\| 33 \\| 7,281 \\| all \\| [\\d.]+ \\| [\\d.]+%");
    }

    @Test
    void fliesOverAWorldInJvmsOfTheirOwnAndKeepsTheFileItWasGiven() {
        Path file = folder.resolve("small.lwf");

        assertThat(run("--world", "--side=257", "--frames=1", "--pixel-error=4", "--world-file=" + file))
                .isZero();

        assertThat(file).exists();
        assertThat(output.toString())
                .contains("Generated and converted")
                .containsPattern("\\| CABTT .* \\| 0 \\| [0-3]\\.\\d\\d \\|")
                .containsPattern("\\| NSS .* \\| 0 \\| [0-3]\\.\\d\\d \\|");
    }

    @Test
    @EnabledIfSystemProperty(named = "lodestone.long", matches = "true", disabledReason = "It takes 15 seconds")
    void walksThroughAForestAndATenthOfIt() throws IOException {
        Ground hills = new Ground("hills", () -> Fields.mountains(33, 33));

        new ForestSection(new PrintWriter(output, true), 4, 1).run(List.of(hills), 10, 20);

        assertThat(output.toString())
                .containsPattern("\\| 1 \\| 2 \\| [1-9]\\d? \\| [1-9][\\d,]+ \\| .* \\| 1.00x \\|")
                .containsPattern("\\| 10 \\| 300 \\| .* \\| 0 \\|\\R");
    }

    @Test
    void comparesEveryEntrantAtTheSameErrorAndPlotsThem() throws IOException {
        Plot plot = new Plot(folder.resolve("plot.svg"));
        CompareSection section = new CompareSection(new PrintWriter(output, true), plot, 1, 1, MeshLodControl::new);

        Stages.inSmallPictures(() -> {
            section.crowd(Model.rock(6), 5, true);
            section.terrain("hills", Fields.mountains(129, 129));
        });
        plot.write();

        for (String name : List.of("MeshLodControl", "PatchLodControl", "LodGenerator", "NssControl", "TerrainQuad")) {
            assertThat(output.toString()).containsPattern(name + "` \\| (0\\.\\d\\d|1\\.00) \\|");
            assertThat(folder.resolve("plot.svg")).content().contains(name + "</text>");
        }
        for (int errorOrShare = 1; errorOrShare <= 2; errorOrShare++) {
            double meshes = Math.max(cell("`MeshLodControl`", errorOrShare), cell("`PatchLodControl`", errorOrShare));
            assertThat(cell("`LodControl`, lit chain", errorOrShare)).isLessThanOrEqualTo(meshes);
            double terrains = Math.max(cell("`NssControl`", errorOrShare), cell("`CabttControl`", errorOrShare));
            assertThat(cell("`TerrainQuad`", errorOrShare)).isLessThanOrEqualTo(terrains);
        }
        assertThat(cell("`LodControl`, lit chain", 10)).isLessThan(cell("full detail", 10));
        assertThat(output.toString()).contains("| … no pixel normals |", "compared with its own full detail");
    }

    @Test
    void tunesEachPartOfTheStockSceneToLodestonesPicture() {
        WholeSceneSection section = new WholeSceneSection(new PrintWriter(output, true), 1, 1, MeshLodControl::new);
        SceneModels models = new SceneModels(Trees.tree(60), SceneModels.figure(6));

        Stages.inSmallPictures(() -> section.run("hills", Fields.mountains(129, 129), models, 40, 3));

        List<double[]> parts = Pattern.compile("alone have (.+?)%, (.+?)%, (.+?)% off.+? by (.+?)%")
                .matcher(output.toString())
                .results()
                .map(found -> IntStream.of(1, 2, 3, 4)
                        .mapToDouble(part -> Double.parseDouble(found.group(part)))
                        .toArray())
                .toList();
        assertThat(parts).hasSize(3);
        assertThat(parts.get(0)[3]).as("the trees' cover").isPositive();
        for (int part = 0; part < 4; part++) {
            assertThat(Math.max(parts.get(1)[part], parts.get(2)[part])).isLessThanOrEqualTo(parts.get(0)[part]);
        }
        assertThat(cell("Lodestone", 1)).isBetween(0.1, 1.0);
        assertThat(cell("Lodestone", 2)).isBetween(0.01, 10.0);
        assertThat(cell("stock, trees instanced by area", 11))
                .isLessThan(cell("stock, a `LodControl` on each tree", 11));
    }

    @Test
    void listsTheSectionsApartFromTheSettings() {
        assertThat(run("--help")).isZero();

        assertThat(output.toString())
                .containsSubsequence(
                        "What to measure", "--compare  ", "--whole-scene  ", "--world  ", "Settings:", "--frames");
    }

    @Test
    void ordersVerticesAsTheTrianglesFetchThem() {
        Mesh source = Shapes.rock(4).mesh();

        Mesh ordered = MeshoptChain.inDrawingOrder(source);

        int[] indices = Shape.of(ordered).indices();
        assertThat(Arrays.stream(indices).distinct().toArray()).isSorted().hasSize(source.getVertexCount());
        assertThat(centres(ordered)).containsExactlyInAnyOrderElementsOf(centres(source));
    }

    @Test
    void saysThatAPeerThrew() {
        BakeSection.PeerRun run = BakeSection.peer(Model.rock(2), geometry -> {
            throw new IllegalStateException("cannot bake");
        });

        assertThat(run.cell()).isEqualTo("threw IllegalStateException");
        assertThat(run.seconds()).isNaN();
    }

    @Test
    void theChainHalves() {
        MeshoptChain chain = new MeshoptChain(Shapes.icosphere(3).mesh());

        assertThat(IntStream.range(0, chain.levelCount())
                        .map(level -> chain.mesh(level).getTriangleCount()))
                .containsExactly(1280, 640, 320, 160, 80, 40);
    }

    @Test
    void namesBadInput() throws IOException {
        assertThat(run(folder.toString())).isEqualTo(2);
        assertThat(run("missing.ply")).isEqualTo(2);
        assertThat(run(Files.writeString(folder.resolve("junk.ply"), "junk").toString()))
                .isEqualTo(2);
        assertThat(run("--frames=0")).isEqualTo(2);
        assertThat(run("--pixel-error=-1")).isEqualTo(2);

        assertThat(output.toString())
                .contains("holds no OBJ", "missing.ply", "junk.ply", "--frames must", "pixelError");
    }

    private static List<Vector3f> centres(Mesh mesh) {
        return IntStream.range(0, mesh.getTriangleCount())
                .mapToObj(Shape.of(mesh)::centre)
                .toList();
    }

    /** A figure of the first row with that name. */
    private double cell(String row, int column) {
        String line = output.toString()
                .lines()
                .filter(text -> text.startsWith("| " + row + " |"))
                .findFirst()
                .orElseThrow();
        return Double.parseDouble(line.split(" \\| ", -1)[column].replace(",", ""));
    }

    private int run(String... args) {
        PrintWriter writer = new PrintWriter(output, true);
        return Bench.commandLine(writer).setErr(writer).execute(args);
    }
}
