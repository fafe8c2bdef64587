package dev.lodestone.demo.bake;

import com.jme3.asset.AssetManager;
import com.jme3.export.binary.BinaryExporter;
import com.jme3.scene.Spatial;
import com.jme3.system.JmeSystem;
import dev.lodestone.LodestoneControl;
import dev.lodestone.demo.load.HeightFlags;
import dev.lodestone.demo.load.ModelFiles;
import dev.lodestone.demo.load.Origin;
import dev.lodestone.demo.load.TechniqueFlag;
import dev.lodestone.demo.load.UpAxisFlag;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.DoubleConsumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code bake} command. */
@Command(
        name = "bake",
        sortOptions = false,
        customSynopsis = {"demo bake [OPTION...] MODEL OUT.j3o", "       demo bake [OPTION...] HEIGHTS... OUT.lwf"},
        description = {
            "Bakes a model, or converts heights, for shipping.",
            "",
            "A model becomes a j3o that holds its control, its bake and its textures. A height file, or several "
                    + "adjacent tiles named like N36W119.hgt, become one tiled world that opens at once "
                    + "whatever its size. OUT is replaced only when the new file is complete.",
            ""
        })
public final class Bake implements Callable<Integer> {
    @Parameters(arity = "0..*", paramLabel = "FILE", hidden = true)
    private List<Path> files = new ArrayList<>();

    @Mixin
    private TechniqueFlag technique = new TechniqueFlag();

    @Mixin
    private UpAxisFlag up = new UpAxisFlag();

    @Option(
            names = "--keep-source",
            description = "Keep the full mesh beside its patches, which then can be baked again.")
    private boolean keepSource;

    @Mixin
    private HeightFlags heights = new HeightFlags();

    @Option(
            names = {"-q", "--quiet"},
            description = "Print only errors and warnings.")
    private boolean quiet;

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
    public Integer call() throws IOException, InterruptedException {
        if (files.size() < 2) {
            throw new IllegalArgumentException("bake needs a file to read and a file to write; see demo bake --help");
        }
        List<Path> inputs = files.subList(0, files.size() - 1);
        Path output = files.get(files.size() - 1);
        boolean terrain = heights.appliesTo(inputs.get(0));
        check(inputs, output, terrain);
        up.check();

        long start = System.nanoTime();
        PrintWriter err = quiet
                ? new PrintWriter(PrintWriter.nullWriter())
                : spec.commandLine().getErr();
        List<String> summary;
        try (ProgressBar progress = new ProgressBar(err)) {
            summary = terrain
                    ? WorldBake.convert(inputs, heights, output, progress)
                    : bakeModel(inputs.get(0), output, progress);
        }
        if (!quiet) {
            PrintWriter out = spec.commandLine().getOut();
            summary.forEach(out::println);
            out.printf(
                    Locale.ROOT,
                    "wrote %s: %,.2f MB in %.1f s%n",
                    output,
                    Files.size(output) / 1e6,
                    (System.nanoTime() - start) / 1e9);
        }
        return ExitCode.OK;
    }

    /** Insisting on the ending also saves the last of several inputs from being taken for a forgotten output. */
    private static void check(List<Path> inputs, Path output, boolean terrain) throws IOException {
        String ending = terrain ? ".lwf" : ".j3o";
        if (!endsWith(output, ending)) {
            throw new IllegalArgumentException(output + ": the last name is the file to write, and for "
                    + (terrain ? "heights" : "a model") + " it must end in " + ending);
        }
        if (!terrain && inputs.size() > 1) {
            throw new IllegalArgumentException("bake takes one model at a time, but was given " + inputs.size());
        }
        for (Path input : inputs) {
            if (Files.exists(input) && Files.exists(output) && Files.isSameFile(input, output)) {
                throw new IllegalArgumentException(output + ": is also the file to read; choose another name");
            }
        }
    }

    private static boolean endsWith(Path file, String ending) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(ending);
    }

    private List<String> bakeModel(Path input, Path output, DoubleConsumer progress)
            throws IOException, InterruptedException {
        try (WholeFile file = new WholeFile(output)) {
            AssetManager assets = JmeSystem.newAssetManager(JmeSystem.getPlatformAssetConfigURL());
            Spatial model = up.standUp(ModelFiles.load(assets, input));
            BakeCheck check = new BakeCheck(input, model);
            List<LodestoneControl> controls = technique.equip(model, false);
            List<String> summary = new ArrayList<>(ModelBake.bake(controls, keepSource, progress));
            summary.add(check.compare(controls));
            Origin.of(model).ifPresent(origin -> summary.add(origin.describe()));
            file.write(out -> BinaryExporter.getInstance().save(model, out));
            return summary;
        }
    }
}
