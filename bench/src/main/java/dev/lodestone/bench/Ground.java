package dev.lodestone.bench;

import dev.lodestone.height.HeightField;
import dev.lodestone.height.HeightFields;
import dev.lodestone.height.HeightOptions;
import dev.lodestone.testing.Fields;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A height field to measure. Each reading is a new copy, so that its memory can be counted. */
record Ground(String name, Reader reader) {
    private static final int GENERATED_SIZE = 1025;

    interface Reader {
        HeightField read() throws IOException;
    }

    /** Lists the files, and those in the folders; with no path, generated mountains. */
    static List<Ground> listAll(List<Path> paths, HeightOptions options) throws IOException {
        if (paths.isEmpty()) {
            return List.of(new Ground("generated mountains", () -> Fields.mountains(GENERATED_SIZE, GENERATED_SIZE)));
        }
        List<Ground> grounds = new ArrayList<>();
        for (Path path : paths) {
            for (Path file : filesAt(path)) {
                grounds.add(new Ground(String.valueOf(file.getFileName()), () -> HeightFields.read(file, options)));
            }
        }
        return grounds;
    }

    private static List<Path> filesAt(Path path) throws IOException {
        if (!Files.exists(path)) {
            throw new IOException(path + ": no such file");
        }
        try (Stream<Path> entries = Files.isDirectory(path) ? Files.list(path) : Stream.of(path)) {
            List<Path> files = entries.filter(Files::isRegularFile).sorted().toList();
            if (files.isEmpty()) {
                throw new IOException(path + " holds no files");
            }
            return files;
        }
    }
}
