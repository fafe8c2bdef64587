package dev.lodestone.internal.formats;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The reading of one file: its bytes, the caller's options, what it states, and what to warn of. */
final class ReadContext implements Closeable {
    final ByteSource source;
    final ReadOptions options;
    final ReadWarnings warnings;

    /** What the file itself states. A reader fills it in before it asks for {@link #metadata}. */
    final FileMetadata stated = new FileMetadata();

    /** Marks voids in files that state no way of marking them; NaN for none. */
    float assumedNodata = -9999;

    /** A mask inside the file, which its reader closes. */
    @Nullable
    TiffMask internalMask;

    private @Nullable FileMetadata merged;
    private @Nullable RandomAccessBytes maskFile;

    ReadContext(ByteSource source, ReadOptions options) {
        this.source = source;
        this.options = options;
        warnings = new ReadWarnings(options);
    }

    /** What the file and its side files state together. */
    FileMetadata metadata() {
        if (merged == null) {
            merged = SideFiles.merge(this);
        }
        return merged;
    }

    /** The mask that marks the voids, from the file itself or from a .msk beside it. */
    @Nullable
    TiffMask openMask(int width, int depth) {
        if (options.ignoresMasks()) {
            return null;
        }
        if (internalMask != null) {
            return internalMask;
        }
        try {
            ByteSource file = source.sideFile(source.fileName(), "msk");
            if (file == null) {
                return null;
            }
            maskFile = new RandomAccessBytes(file);
            return new TiffMask(maskFile, TiffDirectory.ofImage(maskFile), width, depth);
        } catch (IOException e) {
            warnings.aboutVoids("its .msk file is not applied, because " + HeightFileReader.cause(e));
            return null;
        }
    }

    @Override
    public void close() throws IOException {
        if (maskFile != null) {
            maskFile.close();
        }
    }
}
