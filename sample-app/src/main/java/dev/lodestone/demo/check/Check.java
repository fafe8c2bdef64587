package dev.lodestone.demo.check;

import dev.lodestone.mesh.MeshLodControl;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code check} command. */
@Command(
        name = "check",
        sortOptions = false,
        description = {
            "Checks that each technique draws properly on this machine.",
            "",
            "It draws generated data with shadows, under the engine's default settings, compares that with full "
                    + "detail, and prints a report to paste into a bug report. It exits with 1 on a mismatch.",
            ""
        })
public final class Check implements Callable<Integer> {
    @Parameters(paramLabel = "TECHNIQUE", description = "mesh, patch, cabtt or nss. Default: all four.")
    private List<CheckedTechnique> techniques = new ArrayList<>();

    @Option(
            names = "--pixel-error",
            paramLabel = "PX",
            description = "The controls' error. Default: 0.25, at which only a fault can show.")
    private float pixelError = 0.25f;

    @Option(names = "--pictures", paramLabel = "FOLDER", description = "Write the pictures that were compared.")
    private @Nullable Path pictures;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Print this help.")
    @SuppressWarnings("UnusedVariable") // picocli reads it
    private boolean help;

    @Spec
    @SuppressWarnings("NullAway.Init") // picocli sets it
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        // A wrong value is refused before a window opens.
        new MeshLodControl().setPixelError(pixelError);
        if (pictures != null && !Files.isDirectory(pictures)) {
            try {
                Files.createDirectories(pictures);
            } catch (IOException e) {
                throw new IOException("cannot make the folder " + pictures + " (" + e + ")", e);
            }
        }
        CheckWindow window = new CheckWindow(
                techniques.isEmpty() ? List.of(CheckedTechnique.values()) : techniques,
                pixelError,
                pictures,
                spec.commandLine().getOut());
        window.showUntilClosed();
        return window.hasPassed() ? ExitCode.OK : ExitCode.SOFTWARE;
    }
}
