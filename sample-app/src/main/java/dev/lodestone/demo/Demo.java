package dev.lodestone.demo;

import com.jme3.app.SimpleApplication;
import com.jme3.asset.AssetManager;
import com.jme3.scene.Node;
import com.jme3.system.JmeSystem;
import dev.lodestone.DebugView;
import dev.lodestone.LodestoneControl;
import dev.lodestone.demo.flight.Atmosphere;
import dev.lodestone.demo.flight.Flight;
import dev.lodestone.demo.flight.Snow;
import dev.lodestone.demo.flight.Tour;
import dev.lodestone.demo.load.HeightFlags;
import dev.lodestone.demo.load.ModelFiles;
import dev.lodestone.demo.scene.Exhibit;
import dev.lodestone.demo.scene.SculptureGarden;
import dev.lodestone.demo.scene.Stage;
import dev.lodestone.height.HeightField;
import dev.lodestone.mesh.MeshLodControl;
import dev.lodestone.terrain.CabttControl;
import dev.lodestone.terrain.NssControl;
import dev.lodestone.terrain.TerrainControl;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command line of the sample app. Everything that can be refused is refused before a window opens. */
@Command(
        name = "demo",
        sortOptions = false,
        description =
                "Shows a model or a built-in scene, or flies over a height file, with continuous level of detail.",
        footer = {
            "",
            "Keys for a model:",
            Keys.MODEL_HELP,
            "",
            "Keys for terrain:",
            TerrainKeys.CABTT_HELP,
            "",
            "With --nss:",
            TerrainKeys.NSS_HELP
        })
public final class Demo implements Callable<Integer> {
    private static final String DEFAULT_SCREENSHOT = "lodestone-demo.png";

    private final MeshLodControl lod = new MeshLodControl();

    @Parameters(
            arity = "0..1",
            paramLabel = "FILE",
            description = {
                "A glTF, GLB, OBJ, j3o, PLY or STL model.",
                "Or heights: PNG, GeoTIFF, HGT, ASC or RAW, also zipped."
            })
    private @Nullable Path file;

    @Option(names = "--pixel-error", paramLabel = "PX", description = "Largest error on screen. Default: 1.")
    private float pixelError = lod.getPixelError();

    @Option(
            names = "--level",
            paramLabel = "FRACTION",
            description = "Keep this fraction of the triangles, in (0, 1], whatever the view. Default: 0, off.")
    private float level = lod.getUniformLevel();

    @Option(
            names = "--silhouette",
            paramLabel = "WEIGHT",
            description = "From 0 to 1: how far detail falls inside the outline. Default: 0.")
    private float silhouette = lod.getSilhouetteWeight();

    @Option(names = "--wireframe", description = "Draw the edges of the triangles.")
    private boolean wireframe;

    @Option(
            names = "--distance",
            paramLabel = "RADII",
            description = "From the eye to the model's centre, in bounding radii. Default: 3.")
    private float distance = 3;

    @Option(names = "--z-up", description = "Stand up a model whose vertical axis is Z.")
    private boolean zUp;

    @Option(names = "--nss", description = "Draw heights with NssControl, which morphs, instead of CabttControl.")
    private boolean nss;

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
                .setParameterExceptionHandler((error, args) -> report(error.getCommandLine(), error, ExitCode.USAGE))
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

    private static int report(CommandLine command, Exception error, int exitCode) {
        command.getErr().println("demo: " + error.getMessage());
        return exitCode;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        lod.setPixelError(pixelError);
        lod.setUniformLevel(level);
        lod.setSilhouetteWeight(silhouette);
        if (!(distance >= OrbitCamera.NEAREST && distance <= OrbitCamera.FARTHEST)) {
            throw new IllegalArgumentException("--distance must be from " + OrbitCamera.NEAREST + " to "
                    + OrbitCamera.FARTHEST + " bounding radii, but is " + distance);
        }
        AssetManager assets = JmeSystem.newAssetManager(JmeSystem.getPlatformAssetConfigURL());
        if (file != null && heights.appliesTo(file)) {
            flyOver(assets, file);
        } else {
            showModel(assets);
        }
        return ExitCode.OK;
    }

    private void showModel(AssetManager assets) throws IOException, InterruptedException {
        Capture capture = capture(lod);
        Exhibit exhibit =
                file == null ? SculptureGarden.create(assets) : Exhibit.of(ModelFiles.load(assets, file), zUp);
        exhibit.model().addControl(lod);
        exhibit.setWireframe(wireframe);
        if (capture != null) {
            capture.awaitBake();
        }

        Consumer<SimpleApplication> setUp = app -> {
            app.getRootNode().attachChild(exhibit.model());
            Stage.build(assets, app.getRootNode(), app.getViewPort(), exhibit.floor());
            app.getStateManager().attach(new OrbitCamera(app.getCamera(), app.getInputManager(), distance));
            app.getStateManager().attach(new Hud(app, lod, () -> Keys.settings(lod), Keys.MODEL_HELP));
            Keys.bind(app.getInputManager(), lod, exhibit);
        };
        new Viewer(assets, setUp, capture).showUntilClosed();
    }

    private void flyOver(AssetManager assets, Path heightFile) throws IOException {
        TerrainControl control = nss ? new NssControl() : new CabttControl();
        control.setPixelError(pixelError);
        control.setDebugView(wireframe ? DebugView.WIREFRAME : DebugView.NONE);
        Capture capture = capture(control);
        HeightField field = heights.read(heightFile);
        control.setHeightField(field);
        control.getMaterial().setFloat("SnowLine", Snow.line(field));
        Node terrain = new Node("terrain");
        terrain.addControl(control);
        Tour tour = new Tour(field);

        Consumer<SimpleApplication> setUp = app -> {
            app.getRootNode().attachChild(terrain);
            Atmosphere.build(app, field, tour.sunlight());
            // A screenshot waits for the detail to settle, which it never does in flight.
            Flight flight = new Flight(app.getCamera(), app.getInputManager(), tour, capture == null);
            app.getStateManager().attach(flight);
            app.getStateManager()
                    .attach(new Hud(app, control, () -> TerrainKeys.settings(control), TerrainKeys.help(control)));
            TerrainKeys.bind(app.getInputManager(), control, flight::toggleTour);
        };
        new Viewer(assets, setUp, capture).showUntilClosed();
    }

    private @Nullable Capture capture(LodestoneControl control) throws IOException {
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
        return new Capture(control, png.toAbsolutePath(), frames == null ? 1 : frames);
    }
}
