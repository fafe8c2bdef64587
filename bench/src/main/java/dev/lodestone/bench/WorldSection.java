package dev.lodestone.bench;

import static dev.lodestone.bench.Table.count;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.PrintWriter;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Converts a generated world and flies over it, each step in a JVM of its own with a small heap. */
final class WorldSection {
    private static final String HEAP = "-Xmx512m";

    private final PrintWriter out;
    private final float pixelError;
    private final int frames;

    WorldSection(PrintWriter out, float pixelError, int frames) {
        this.out = out;
        this.pixelError = pixelError;
        this.frames = frames;
    }

    /** A file that is named is kept, and used as it is if it exists. */
    void run(int side, @Nullable Path kept) throws IOException {
        Path file = kept != null
                ? kept
                : Files.createTempDirectory("lodestone-bench").resolve("world.lwf");
        out.printf("%n## A world of %s² samples%n%n", count(side));
        try {
            if (Files.notExists(file)) {
                step("convert", file, side);
            }
            out.println("""

                    Every step has a heap of 512 MB. A flight is low and straight at 8 cells a frame, far from the
                    centre, and jumps across the world half way. Times are medians, with the worst in brackets. "Waits"
                    are the render thread's page faults that went to the disk, beside those of all threads. Every tenth
                    frame is checked for open edges, and the error is that of the last view, once settled.""");
            new Table(
                    out,
                    "drawn by",
                    "file cache",
                    "open, ms",
                    "settled, s",
                    "triangles",
                    "frame, ms",
                    "in the library, ms",
                    "waits",
                    "open edges",
                    "error, px",
                    "heap / direct, MB");
            step("CABTT", file, side);
            step("NSS", file, side);
        } finally {
            if (kept == null) {
                Files.deleteIfExists(file);
                Files.deleteIfExists(file.resolveSibling(""));
            }
        }
    }

    private void step(String name, Path file, int side) throws IOException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(option -> option.startsWith("-Djava.awt")
                        || option.contains("Unrecognized")
                        || option.startsWith("--sun"))
                .forEach(command::add);
        if (System.getProperty("os.name").startsWith("Mac")) {
            command.add("-XstartOnFirstThread");
        }
        command.addAll(List.of(HEAP, "-cp", System.getProperty("java.class.path"), WorldStep.class.getName()));
        command.addAll(List.of(name, file.toString(), "" + side, "" + pixelError, "" + frames, "" + evict(file)));
        Process child = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try (BufferedReader lines = child.inputReader()) {
            lines.lines().forEach(out::println);
        }
        if (await(child) != 0) {
            throw new IOException("the step \"" + name + "\" of the world section failed");
        }
    }

    /** Has the system forget what it has cached of a file, where GNU dd is there to ask it; true if it did. */
    private static boolean evict(Path file) throws InterruptedIOException {
        try {
            return await(new ProcessBuilder("dd", "if=" + file, "iflag=nocache", "count=0")
                            .redirectError(ProcessBuilder.Redirect.DISCARD)
                            .start())
                    == 0;
        } catch (InterruptedIOException e) {
            throw e;
        } catch (IOException e) {
            return false;
        }
    }

    private static int await(Process process) throws InterruptedIOException {
        try {
            return process.waitFor();
        } catch (InterruptedException e) {
            process.destroy();
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("the benchmark was interrupted");
        }
    }
}
