package dev.lodestone.demo.bake;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;

/** A file that appears complete or not at all. It is written beside its place under another name, and then renamed. */
final class WholeFile implements AutoCloseable {
    private final Path target;
    private final Path draft;

    /** Writes a file's bytes, and leaves the stream open. */
    interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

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

    /** Fills the file, and puts it in its place once it is on the disk. */
    void write(Content content) throws IOException {
        try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
            OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel));
            content.writeTo(out);
            out.flush();
            // Otherwise a power cut could keep the new name and lose the bytes.
            channel.force(true);
        } catch (IOException e) {
            throw new IOException(target + ": cannot be written, and is as it was: " + e.getMessage(), e);
        }
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    }

    @Override
    public void close() throws IOException {
        Files.deleteIfExists(draft);
    }
}
