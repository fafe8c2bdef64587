package dev.lodestone.bench;

import dev.lodestone.height.HeightOptions;
import dev.lodestone.mesh.BakeEffort;
import dev.lodestone.mesh.MeshLodControl;
import dev.lodestone.testing.GlContext;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command line of the benchmark. */
@Command(
        name = "scripts/bench",
        sortOptions = false,
        description = {
            "Measures Lodestone beside meshoptimizer, LodGenerator and TerrainQuad.",
            "By default, runs every section but --world; given models, every section for models."
        })
public final class Bench implements Callable<Integer> {
    @Parameters(
            paramLabel = "PATH",
            description = {
                "Models (OBJ, PLY, STL, OFF, glTF), or with --terrain or --flight height files, or folders of them.",
                "Default: a generated rock, and generated mountains."
            })
    private List<Path> paths = new ArrayList<>();

    @Option(names = "--pictures", description = "Section: triangles, error and frame time from five distances.")
    private boolean pictures;

    @Option(names = "--modes", description = "Section: frame time of each draw mode over that of a static mesh.")
    private boolean modes;

    @Option(names = "--bakes", description = "Section: bake times.")
    private boolean bakes;

    @Option(names = "--scaling", description = "Section: bake time and memory as a generated mesh grows.")
    private boolean scaling;

    @Option(names = "--patches", description = "Section: displacement patches from five distances, with each sampler.")
    private boolean patches;

    @Option(names = "--dense", description = "Section: displacement patches on the first model, finely subdivided.")
    private boolean dense;

    @Option(names = "--terrain", description = "Section: NSS and CABTT beside ROAM, TerrainQuad and full detail.")
    private boolean terrain;

    @Option(names = "--flight", description = "Section: where the time of a terrain's frame goes in flight.")
    private boolean flight;

    @Option(names = "--edits", description = "Section: what a crater costs in a small terrain and in a large one.")
    private boolean edits;

    @Option(names = "--world", description = "Section, only if named: converting and flying over a billion samples.")
    private boolean world;

    @Option(
            names = "--side",
            paramLabel = "N",
            description = "Samples a side. Default: 4097 for --edits, 32769 for --world.")
    private @Nullable Integer side;

    @Option(names = "--world-file", paramLabel = "FILE", description = "Keep the world (5.9 GB) here, to use it again.")
    private @Nullable Path worldFile;

    @Option(names = "--cell-size", paramLabel = "UNITS", description = "Of height files. Default: the file's, or 1.")
    private @Nullable Float cellSize;

    @Option(names = "--vertical-scale", paramLabel = "FACTOR", description = "Of height files. Default: 1.")
    private float verticalScale = 1;

    @Option(names = "--pixel-error", paramLabel = "PX", description = "Allowed error. Default: ${DEFAULT-VALUE}.")
    private float pixelError = 1;

    @Option(names = "--effort", description = "One of ${COMPLETION-CANDIDATES}. Default: ${DEFAULT-VALUE}.")
    private BakeEffort effort = BakeEffort.BALANCED;

    @Option(names = "--frames", paramLabel = "N", description = "Frames timed a row. Default: ${DEFAULT-VALUE}.")
    private int frames = 15;

    @Option(
            names = "--skip-lod-generator",
            description = "Leave out LodGenerator, which takes minutes on a large scan.")
    private boolean skipLodGenerator;

    @Option(
            names = "--max-triangles",
            paramLabel = "N",
            description = "Where the scaling section stops. Default: ${DEFAULT-VALUE}.")
    private int maxTriangles = 3_200_000;

    @Option(
            names = "--dense-triangles",
            paramLabel = "N",
            description = "The fewest that the dense section subdivides to. Default: ${DEFAULT-VALUE}.")
    private int denseTriangles = 4_000_000;

    @SuppressWarnings("UnusedVariable") // picocli reads it.
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    private boolean help;

    private final PrintWriter out;

    private Bench(PrintWriter out) {
        this.out = out;
    }

    /** Runs the benchmark and exits with its status. */
    public static void main(String[] args) {
        System.exit(commandLine(new PrintWriter(System.out, true, Charset.defaultCharset()))
                .execute(args));
    }

    static CommandLine commandLine(PrintWriter out) {
        return new CommandLine(new Bench(out))
                .setOut(out)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExecutionExceptionHandler((failure, command, parsed) -> {
                    if (!(failure instanceof IOException || failure instanceof IllegalArgumentException)) {
                        throw failure;
                    }
                    command.getErr().println("bench: " + failure.getMessage());
                    return CommandLine.ExitCode.USAGE;
                });
    }

    @Override
    public Integer call() throws IOException {
        requireAtLeast("--frames", frames, 1);
        requireAtLeast("--side", side == null ? EditSection.SMALL : side, EditSection.SMALL);
        requireAtLeast("--max-triangles", maxTriangles, ScalingSection.SMALLEST);
        requireAtLeast("--dense-triangles", denseTriangles, 16);
        String settings = "Pixel error " + newControl().getPixelError() + ", bake effort " + effort + ".";
        boolean heights = terrain || flight || edits || world;
        boolean drawn = pictures || modes || patches || dense || heights;
        boolean all = !drawn && !bakes && !scaling;
        List<Model> models = Model.readAll(heights ? List.of() : paths);
        List<Ground> grounds = Ground.listAll(heights ? paths : List.of(), heightOptions());
        out.printf(
                "# Lodestone benchmark%n%nJava %s, %d cores. %s%n",
                Runtime.version(), Runtime.getRuntime().availableProcessors(), settings);
        if (all || drawn) {
            describeRenderer();
        }
        runModelSections(models, all);
        runTerrainSections(grounds, all && paths.isEmpty());
        return CommandLine.ExitCode.OK;
    }

    private void runModelSections(List<Model> models, boolean all) throws IOException {
        if (all || pictures) {
            new PictureSection(out, this::newControl, frames).run(models);
        }
        if (all || modes) {
            new ModeSection(out, this::newControl, frames).run(models);
        }
        if (all || bakes) {
            new BakeSection(out, this::newControl, !skipLodGenerator).run(models);
        }
        if (all || scaling) {
            new ScalingSection(out, this::newControl).run(maxTriangles);
        }
        if (all || patches) {
            new PatchSection(out, pixelError).run(models);
        }
        if (all || dense) {
            new StatueSection(out, pixelError, frames).run(models.get(0), denseTriangles);
        }
    }

    private void runTerrainSections(List<Ground> grounds, boolean all) throws IOException {
        if (terrain || all) {
            new TerrainSection(out, pixelError, frames).run(grounds);
        }
        if (flight || all) {
            new FlightSection(out, pixelError, frames).run(grounds);
        }
        if (edits || all) {
            new EditSection(out, pixelError, frames).run(side == null ? 4097 : side);
        }
        if (world) {
            new WorldSection(out, pixelError, frames).run(side == null ? 32_769 : side, worldFile);
        }
    }

    private HeightOptions heightOptions() {
        HeightOptions options = HeightOptions.defaults().withVerticalScale(verticalScale, 0);
        return cellSize == null ? options : options.withCellSize(cellSize);
    }

    private MeshLodControl newControl() {
        MeshLodControl control = new MeshLodControl();
        control.setPixelError(pixelError);
        control.setBakeEffort(effort);
        return control;
    }

    private void describeRenderer() {
        GlContext context = GlContext.get();
        out.printf("%nRenderer: %s.%n", context.rendererName());
        if (context.isSoftware()) {
            out.println("This is a software rasteriser: counts and errors carry over to a GPU, frame times do not.");
        }
    }

    private static void requireAtLeast(String option, int value, int least) {
        if (value < least) {
            throw new IllegalArgumentException(option + " must be at least " + least + ", but is " + value);
        }
    }
}
