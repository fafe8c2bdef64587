package dev.lodestone.demo.bake;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;

/** A file that appears complete or not at all. It is written beside its place under another name, and then renamed. */
final class WholeFile implements AutoCloseable {
    private final Path target;
    private final Path draft;

    /** Fails at once if the file could not be written, rather than after a long bake. */
    WholeFile(Path target) throws IOException {
        this.target = target;
        if (Files.isDirectory(target)) {
            throw new IOException(target + ": is a folder; name the file to write");
        }
        if (Files.exists(target) && !Files.isRegularFile(target)) {
            throw new IOException(target + ": is not an ordinary file, and will not be replaced");
        }
        Path folder = Objects.requireNonNull(target.toAbsolutePath().getParent());
        if (!Files.isDirectory(folder)) {
            throw new IOException(target + ": there is no folder " + folder);
        }
        draft = folder.resolve(
                "." + target.getFileName() + "." + ProcessHandle.current().pid() + ".part");
        try {
            Files.write(draft, new byte[0]);
        } catch (AccessDeniedException e) {
            throw new IOException(target + ": no permission to write in " + folder, e);
        }
        // For Ctrl-C.
        draft.toFile().deleteOnExit();
    }

    /** Where to write. */
    Path draft() {
        return draft;
    }

    void commit() throws IOException {
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    }

    @Override
    public void close() throws IOException {
        Files.deleteIfExists(draft);
    }
}
