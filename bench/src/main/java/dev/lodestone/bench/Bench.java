package dev.lodestone.bench;

import dev.lodestone.bench.CompareSection.Scene;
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
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.UsageMessageSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command line of the benchmark. */
@Command(
        name = "scripts/bench",
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 110,
        description = {
            "Measures Lodestone beside meshoptimizer, LodGenerator and TerrainQuad.",
            "With no section named, runs --compare, --pictures and --bakes."
        })
public final class Bench implements Callable<Integer> {
    @Parameters(
            paramLabel = "PATH",
            description = {
                "Models (OBJ, PLY, STL, OFF, glTF), height files, or folders of one or the other.",
                "Default: a generated rock, and generated mountains."
            })
    private List<Path> paths = new ArrayList<>();

    @Option(
            names = "--compare",
            description = "Section: Lodestone and its peers at an equal error and lit picture, on the move.")
    private boolean compare;

    @Option(
            names = "--scenes",
            split = ",",
            paramLabel = "SCENE",
            description = "Of --compare: ${COMPLETION-CANDIDATES}. Default: all.")
    private List<Scene> scenes = new ArrayList<>(List.of(Scene.values()));

    @Option(
            names = "--plot",
            paramLabel = "SVG",
            description = "Also run --compare at larger errors, and plot time against error.")
    private @Nullable Path plotFile;

    @Option(names = "--crowd", paramLabel = "N", description = "Of --compare. Default: ${DEFAULT-VALUE}.")
    private int crowd = 500;

    @Option(
            names = "--whole-scene",
            description = "Section: terrain, trees, skinned characters and shadows, against the stock engine."
                    + " The first skinned glTF model is the character, and the first other model the tree.")
    private boolean wholeScene;

    @Option(names = "--scene-trees", paramLabel = "N", description = "Of --whole-scene. Default: ${DEFAULT-VALUE}.")
    private int sceneTrees = 10_000;

    @Option(names = "--characters", paramLabel = "N", description = "Of --whole-scene. Default: ${DEFAULT-VALUE}.")
    private int characters = 50;

    @Option(names = "--pictures", description = "Section: triangles, error and frame time from five distances.")
    private boolean pictures;

    @Option(names = "--lit", description = "Section: the lit picture against full detail, and what it costs.")
    private boolean lit;

    @Option(names = "--modes", description = "Section: frame time of each draw mode over that of a static mesh.")
    private boolean modes;

    @Option(names = "--bakes", description = "Section: bake times.")
    private boolean bakes;

    @Option(names = "--scaling", description = "Section: bake time and memory as a generated mesh grows.")
    private boolean scaling;

    @Option(names = "--copies", description = "Section: draw calls and the render thread's time for many clones.")
    private boolean copies;

    @Option(names = "--clones", paramLabel = "N", description = "Of --copies. Default: ${DEFAULT-VALUE}.")
    private int clones = 10_000;

    @Option(names = "--forest", description = "Section: a crowd of trees with shadows, on terrain.")
    private boolean forest;

    @Option(names = "--trees", paramLabel = "N", description = "Of --forest. Default: ${DEFAULT-VALUE}.")
    private int trees = 1_000_000;

    @Option(names = "--patches", description = "Section: displacement patches from five distances, with each sampler.")
    private boolean patches;

    @Option(names = "--dense", description = "Section: displacement patches on the first model, finely subdivided.")
    private boolean dense;

    @Option(names = "--terrain", description = "Section: NSS and CABTT beside ROAM, TerrainQuad and full detail.")
    private boolean terrain;

    @Option(names = "--flight", description = "Section: where the time of a terrain's frame goes in flight.")
    private boolean flight;

    @Option(names = "--walk", description = "Section: terrain on foot, with and without occlusion culling.")
    private boolean walk;

    @Option(names = "--edits", description = "Section: what a crater costs in a small terrain and in a large one.")
    private boolean edits;

    @Option(names = "--world", description = "Section: converting and flying over a billion samples.")
    private boolean world;

    @Option(
            names = "--side",
            paramLabel = "N",
            description = "Samples a side. Default: 4097 for --edits, 32769 for --world.")
    private @Nullable Integer side;

    @Option(names = "--world-file", paramLabel = "FILE", description = "Keep the world (6 GB) here, to use it again.")
    private @Nullable Path worldFile;

    @Option(names = "--cell-size", paramLabel = "UNITS", description = "Of height files. Default: the file's, or 1.")
    private @Nullable Float cellSize;

    @Option(
            names = "--vertical-scale",
            paramLabel = "FACTOR",
            description = "Of height files. Default: the file's, or 1.")
    private @Nullable Float verticalScale;

    @Option(names = "--pixel-error", paramLabel = "PX", description = "Allowed error. Default: ${DEFAULT-VALUE}.")
    private float pixelError = 1;

    @Option(
            names = "--no-pixel-normals",
            description = "Shade from vertex normals, as the peers do. Not for --lit and --world.")
    private boolean noPixelNormals;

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
            description = "The fewest that --dense and the close-up subdivide to. Default: ${DEFAULT-VALUE}.")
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
        CommandLine line = new CommandLine(new Bench(out));
        line.getHelpSectionMap().put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, Bench::listOptions);
        return line.setOut(out)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExecutionExceptionHandler((failure, command, parsed) -> {
                    if (!(failure instanceof IOException || failure instanceof IllegalArgumentException)) {
                        throw failure;
                    }
                    command.getErr().println("bench: " + failure.getMessage());
                    return CommandLine.ExitCode.USAGE;
                });
    }

    /** Lists the sections apart from their settings. */
    private static String listOptions(Help help) {
        Map<Boolean, List<OptionSpec>> byKind = help.commandSpec().options().stream()
                .collect(Collectors.partitioningBy(option -> option.description()[0].startsWith("Section: ")));
        return help.createHeading("%nWhat to measure; name any number:%n")
                + help.optionListExcludingGroups(byKind.getOrDefault(true, List.of()))
                + help.createHeading("%nSettings:%n")
                + help.optionListExcludingGroups(byKind.getOrDefault(false, List.of()));
    }

    @Override
    public Integer call() throws IOException {
        requireAtLeast("--frames", frames, 1);
        requireAtLeast("--side", side == null ? EditSection.SMALL : side, EditSection.SMALL);
        requireAtLeast("--max-triangles", maxTriangles, ScalingSection.SMALLEST);
        requireAtLeast("--dense-triangles", denseTriangles, 16);
        String settings = "Pixel error " + newControl().getPixelError() + ", bake effort " + effort + ", pixel normals "
                + (noPixelNormals ? "off." : "on.");
        Stages.setPixelNormals(!noPixelNormals);
        requireAtLeast("--scene-trees", sceneTrees, 1);
        requireAtLeast("--characters", characters, 1);
        requireAtLeast("--clones", clones, 10);
        requireAtLeast("--crowd", crowd, 1);
        requireAtLeast("--trees", trees, 10);
        boolean heights = Stream.of(forest, terrain, flight, walk, edits, world).anyMatch(named -> named);
        boolean drawn = Stream.of(pictures, lit, modes, patches, dense, copies, heights, compare, wholeScene)
                .anyMatch(named -> named);
        boolean usual = !drawn && !bakes && !scaling;
        Map<Boolean, List<Path>> byKind = paths.stream()
                .collect(Collectors.partitioningBy(path -> (!heights || wholeScene) && Model.mayBeAt(path)));
        List<Model> models = Model.readAll(byKind.getOrDefault(true, List.of()));
        List<Ground> grounds = Ground.listAll(byKind.getOrDefault(false, List.of()), heightOptions());
        out.printf(
                "# Lodestone benchmark%n%nJava %s, %d cores. %s%n",
                Runtime.version(), Runtime.getRuntime().availableProcessors(), settings);
        if (usual || drawn) {
            describeRenderer();
        }
        if (usual || compare) {
            runComparison(models, grounds);
        }
        if (wholeScene) {
            runWholeScene(SceneModels.read(byKind.getOrDefault(true, List.of())), grounds);
        }
        runModelSections(models, usual);
        runTerrainSections(grounds);
        return CommandLine.ExitCode.OK;
    }

    private void runComparison(List<Model> models, List<Ground> grounds) throws IOException {
        Plot plot = new Plot(plotFile);
        CompareSection section = new CompareSection(out, plot, pixelError, frames, this::newControl);
        for (Ground ground : grounds) {
            if (scenes.contains(Scene.TERRAIN)) {
                section.terrain(ground.name(), ground.reader().read());
            }
            if (scenes.contains(Scene.RESOLUTION)) {
                section.resolution(ground.name(), ground.reader().read());
            }
        }
        for (Model model : scenes.contains(Scene.CROWD) ? models : List.<Model>of()) {
            section.crowd(model, crowd, !skipLodGenerator);
        }
        if (scenes.contains(Scene.CLOSE_UP)) {
            section.closeUp(Statues.withRelief(models.get(0), denseTriangles));
        }
        plot.write();
    }

    private void runWholeScene(SceneModels models, List<Ground> grounds) throws IOException {
        WholeSceneSection section = new WholeSceneSection(out, pixelError, frames, this::newControl);
        for (Ground ground : grounds) {
            section.run(ground.name(), ground.reader().read(), models, sceneTrees, characters);
        }
    }

    private void runModelSections(List<Model> models, boolean usual) throws IOException {
        if (usual || pictures) {
            new PictureSection(out, this::newControl, frames).run(models);
        }
        if (lit) {
            new LitSection(out, this::newControl, frames).run(models);
        }
        if (modes) {
            new ModeSection(out, this::newControl, frames).run(models);
        }
        if (usual || bakes) {
            new BakeSection(out, this::newControl, !skipLodGenerator).run(models);
        }
        if (scaling) {
            new ScalingSection(out, this::newControl).run(maxTriangles);
        }
        if (copies) {
            new CopiesSection(out, this::newControl, frames).run(models.get(0), clones);
        }
        if (patches) {
            new PatchSection(out, pixelError).run(models);
        }
        if (dense) {
            new StatueSection(out, pixelError, frames).run(models.get(0), denseTriangles);
        }
    }

    private void runTerrainSections(List<Ground> grounds) throws IOException {
        if (terrain) {
            new TerrainSection(out, pixelError, frames).run(grounds);
        }
        if (flight) {
            new FlightSection(out, pixelError, frames).run(grounds);
        }
        if (walk) {
            new WalkSection(out, pixelError, frames).run(grounds);
        }
        if (forest) {
            new ForestSection(out, pixelError, frames).run(grounds, trees, ForestSection.LEAVES);
        }
        if (edits) {
            new EditSection(out, pixelError, frames).run(side == null ? 4097 : side);
        }
        if (world) {
            new WorldSection(out, pixelError, frames).run(side == null ? 32_769 : side, worldFile);
        }
    }

    private HeightOptions heightOptions() {
        HeightOptions options = verticalScale == null
                ? HeightOptions.defaults()
                : HeightOptions.defaults().withVerticalScale(verticalScale, 0);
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
        context.stopChecking();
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
