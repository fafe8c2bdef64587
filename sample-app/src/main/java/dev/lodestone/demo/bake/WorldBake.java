package dev.lodestone.demo.bake;

import dev.lodestone.demo.load.HeightFlags;
import dev.lodestone.height.HeightField;
import dev.lodestone.height.HeightFields;
import dev.lodestone.height.WorldFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.function.DoubleConsumer;

/** Converts height files to a tiled world. */
final class WorldBake {
    private WorldBake() {}

    /** Returns a summary. */
    static List<String> convert(List<Path> inputs, HeightFlags flags, Path output, DoubleConsumer progress)
            throws IOException {
        WorldFile world = inputs.size() == 1 ? WorldFile.of(inputs.get(0), flags.options()) : tiles(inputs, flags);
        CompletableFuture<Boolean> over = interruptOnExit();
        try {
            world.writeTo(output, progress);
        } catch (IOException e) {
            throw HeightFlags.explained(e);
        } finally {
            over.complete(true);
        }
        HeightField field = HeightFields.read(output);
        String size = String.format(
                Locale.ROOT,
                "world: %,d x %,d samples, cells of %.4g x %.4g, heights from %,.1f to %,.1f, %,d voids filled",
                field.width(),
                field.depth(),
                field.cellSizeX(),
                field.cellSizeZ(),
                field.minHeight(),
                field.maxHeight(),
                field.voidCount());
        return flags.lacksCellSize(inputs.get(0), field)
                ? List.of(size, "note: the file gives no cell size, so it is 1; see --cell-size")
                : List.of(size);
    }

    private static WorldFile tiles(List<Path> inputs, HeightFlags flags) {
        try {
            return WorldFile.ofTiles(inputs, flags.options());
        } catch (IllegalArgumentException e) {
            // The library's advice names a method, which is no help on a command line.
            throw new IllegalArgumentException(String.valueOf(e.getMessage()).replaceFirst("; use .*", ""), e);
        }
    }

    /** Until the result is completed, Ctrl-C interrupts this thread and waits, so that the draft is removed. */
    private static CompletableFuture<Boolean> interruptOnExit() {
        Thread converter = Thread.currentThread();
        CompletableFuture<Boolean> over = new CompletableFuture<>();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            if (!over.isDone()) {
                converter.interrupt();
                over.join();
            }
        }));
        return over;
    }
}
