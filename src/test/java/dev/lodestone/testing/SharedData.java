package dev.lodestone.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Real scans and models, which may lie beside the checkout but cannot be part of it. */
public final class SharedData {
    private static final Path FOLDER = Path.of("..", "shared", "data");

    private SharedData() {}

    /** Tells whether the data is there. */
    public static boolean isPresent() {
        return Files.isDirectory(FOLDER);
    }

    /** Lists the scans, or nothing if the data is absent. */
    public static List<Path> scans() throws IOException {
        return isPresent() ? ModelFiles.scansIn(FOLDER.resolve("scans")) : List.of();
    }

    /** Returns the path of a height file, such as {@code "sierra_4097.png"}. */
    public static Path heights(String name) {
        return FOLDER.resolve("heights").resolve(name);
    }

    /** Returns the path of a game model, such as {@code "Fox.glb"}. */
    public static Path model(String name) {
        return FOLDER.resolve("models").resolve(name);
    }

    /** Returns the path of one scan. */
    public static Path scan(String name) {
        return FOLDER.resolve("scans").resolve(name);
    }
}
