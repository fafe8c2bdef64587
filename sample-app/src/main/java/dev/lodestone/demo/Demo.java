package dev.lodestone.demo;

import com.jme3.asset.AssetManager;
import com.jme3.scene.Spatial;
import com.jme3.system.JmeSystem;
import dev.lodestone.demo.bake.Bake;
import dev.lodestone.demo.check.Check;
import dev.lodestone.demo.load.HeightFlags;
import dev.lodestone.demo.load.ModelFiles;
import dev.lodestone.demo.load.Origin;
import dev.lodestone.demo.load.TechniqueFlag;
import dev.lodestone.demo.load.UpAxisFlag;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.UnmatchedArgumentException;

/** The command line of the sample app. Everything that can be refused is refused before a window opens. */
@Command(
        name = "demo",
        sortOptions = false,
        subcommands = {Bake.class, Check.class},
        customSynopsis = {
            "demo [OPTION...] [FILE]",
            "       demo bake [OPTION...] IN... OUT",
            "       demo check [OPTION...] [TECHNIQUE...]"
        },
        description = {"Shows a model, a height file or the built-in scene, with continuous level of detail.", ""},
        footer = {
            "",
            "Keys on terrain and in the built-in scene:",
            TerrainKeys.HELP,
            "",
            "Keys for a model:",
            Keys.MODEL_HELP,
            "",
            "Exit status: 0 on success, 1 for a file or display that cannot be used, 2 for a wrong option."
        })
public final class Demo implements Callable<Integer> {
    private static final String DEFAULT_SCREENSHOT = "lodestone-demo.png";

    @Parameters(
            arity = "0..1",
            paramLabel = "FILE",
            description = {
                "A glTF, GLB, OBJ, j3o, PLY or STL model.",
                "Or heights: PNG, GeoTIFF, HGT, ASC or RAW, also zipped, or LWF.",
                "Default: a generated scene with all four techniques."
            })
    private @Nullable Path file;

    @Mixin
    private ViewFlags view = new ViewFlags();

    @Mixin
    private TechniqueFlag technique = new TechniqueFlag();

    @Mixin
    private UpAxisFlag up = new UpAxisFlag();

    @Option(names = "--no-panel", description = "Start with the panel hidden.")
    private boolean noPanel;

    @Mixin
    private HeightFlags heights = new HeightFlags();

    @Option(
            names = "--screenshot",
            paramLabel = "PNG",
            description = "Once settled, write this picture, print the statistics and exit.")
    private @Nullable Path screenshot;

    @Option(
            names = "--frames",
            paramLabel = "N",
            description = "The same after N settled frames. The picture defaults to " + DEFAULT_SCREENSHOT + ".")
    private @Nullable Integer frames;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Print this help.")
    @SuppressWarnings("UnusedVariable") // picocli reads it
    private boolean help;

    /** Exits with 0 on success, 1 for a file or display that cannot be used, and 2 for a malformed option. */
    public static void main(String[] args) {
        // Images are read and written with AWT, whose event loop would fight GLFW for the first thread on macOS.
        System.setProperty("java.awt.headless", "true");
        ConsoleLog.install();
        System.exit(commandLine().execute(args));
    }

    static CommandLine commandLine() {
        return new CommandLine(new Demo())
                .setOverwrittenOptionsAllowed(true)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setUsageHelpWidth(100)
                .setParameterExceptionHandler((error, args) -> reportUsage(error))
                .setExecutionExceptionHandler((error, command, parsed) -> {
                    if (error instanceof IOException) {
                        return report(command, error, ExitCode.SOFTWARE);
                    }
                    if (error instanceof IllegalArgumentException) {
                        return report(command, error, ExitCode.USAGE);
                    }
                    throw error;
                });
    }

    private static int reportUsage(ParameterException error) {
        CommandLine command = error.getCommandLine();
        String advice = error instanceof UnmatchedArgumentException unmatched
                        && unmatched.isUnknownOption()
                        && !unmatched.getSuggestions().isEmpty()
                ? "did you mean " + String.join(" or ", unmatched.getSuggestions()) + "?"
                : "see " + command.getCommandSpec().qualifiedName() + " --help";
        command.getErr().println("demo: " + error.getMessage() + "; " + advice);
        return ExitCode.USAGE;
    }

    private static int report(CommandLine command, Exception error, int exitCode) {
        command.getErr().println("demo: " + error.getMessage());
        return exitCode;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        view.check();
        up.check();
        if (view.zUp && up.isGiven()) {
            throw new IllegalArgumentException("--z-up means --up z, so give only one of them");
        }
        if (view.endless && file != null) {
            throw new IllegalArgumentException("--endless makes its own terrain, so give it no file");
        }
        Path png = picture();
        AssetManager assets = JmeSystem.newAssetManager(JmeSystem.getPlatformAssetConfigURL());
        Show show = load(assets);
        Capture capture = png == null ? null : new Capture(show, png, frames == null ? 1 : frames);
        if (capture != null) {
            capture.awaitBake();
        }
        new Viewer(assets, show, !noPanel, capture).showUntilClosed();
        return ExitCode.OK;
    }

    private Show load(AssetManager assets) throws IOException {
        if (file == null) {
            return view.endless ? new EndlessShow(view) : new ValleyShow(assets, view);
        }
        if (heights.appliesTo(file)) {
            return new TerrainShow(heights.read(file), view);
        }
        Spatial model = up.standUp(ModelFiles.load(assets, file));
        Origin.of(model).ifPresent(origin -> System.out.println(origin.describe()));
        return new ModelShow(model, technique.equip(model, view.level > 0), view);
    }

    /** Where an unattended run puts its picture; null if somebody is watching. */
    private @Nullable Path picture() throws IOException {
        if (screenshot == null && frames == null) {
            return null;
        }
        if (frames != null && frames < 1) {
            throw new IllegalArgumentException("--frames must be at least 1, but is " + frames);
        }
        Path png = screenshot == null ? Path.of(DEFAULT_SCREENSHOT) : screenshot;
        if (Files.isDirectory(png)) {
            throw new IOException(png + ": is a folder; give --screenshot the name of a PNG file");
        }
        return png.toAbsolutePath();
    }
}
