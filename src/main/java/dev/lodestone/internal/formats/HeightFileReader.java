package dev.lodestone.internal.formats;

import com.jme3.asset.AssetManager;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.logging.Logger;
import java.util.zip.ZipException;

/** The way into the readers. Every failure leaves it as an {@link IOException} that names the file and the cause. */
public final class HeightFileReader {
    /** Values this large are voids: many programs mark those with the largest float, and round it in many ways. */
    public static final float VOID_MAGNITUDE = 1e38f;

    /** Takes every warning about a height file. It has the name of the public package, which users can rely on. */
    public static final Logger LOG = Logger.getLogger("dev.lodestone.height");

    private HeightFileReader() {}

    public static DecodedField read(Path file, ReadOptions options) throws IOException {
        if (Files.notExists(file)) {
            throw new NoSuchFileException(file.toString(), null, "there is no such height file");
        }
        return explainingFailure(file.toString(), () -> FormatDetector.read(ByteSource.of(file), options));
    }

    public static DecodedField read(AssetManager assets, String path, ReadOptions options) throws IOException {
        return explainingFailure(path, () -> FormatDetector.read(AssetFiles.open(assets, path), options));
    }

    private static DecodedField explainingFailure(String name, ReadAttempt attempt) throws IOException {
        String start = "Cannot read heights from " + name + ": ";
        try {
            return attempt.read();
        } catch (IOException e) {
            throw new IOException(start + cause(e), e);
        } catch (IllegalArgumentException e) {
            throw new IOException(start + e.getMessage(), e);
        } catch (OutOfMemoryError e) {
            throw new IOException(
                    start + "it is too large for the memory left (" + e.getMessage()
                            + "); raise -Xmx and -XX:MaxDirectMemorySize, or split it into tiles",
                    e);
        }
    }

    /** Words a failure so that it can follow the name of the file. */
    static String cause(IOException e) {
        if (e instanceof ZipException zip) {
            return explain(zip);
        }
        if (e instanceof AccessDeniedException) {
            return "access is denied";
        }
        return e instanceof EOFException ? "it is cut off" : String.valueOf(e.getMessage());
    }

    /** The JDK has one exception for damage and for the kinds of zip that it does not read. */
    private static String explain(ZipException e) {
        String cause = String.valueOf(e.getMessage());
        if (cause.contains("encrypted")) {
            return "the zip has a password; unpack it first";
        }
        return cause.contains("compression method") || cause.contains("EXT descriptor")
                ? "the zip is packed in a way that cannot be read here (" + cause + "); unpack it first"
                : "its compressed data is damaged (" + cause + ")";
    }

    private interface ReadAttempt {
        DecodedField read() throws IOException;
    }
}
