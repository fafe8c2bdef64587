package dev.lodestone.internal.formats;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;
import org.jspecify.annotations.Nullable;

/** Finds the height file in a zip or gzip archive, without unpacking it to memory or disk. */
final class ArchiveReader {
    private static final int MAX_ENTRIES = 10_000;

    /** Opening an entry of a streamed zip unpacks all entries before it, so only so many are tried. */
    private static final int MOST_TEXTS_LOOKED_INTO = 4;

    /** A file in a zip, with the size and checksum that the zip states for it. */
    private record ZipMember(ZipEntry header, ByteSource.Opener opener) {
        String name() {
            return ByteSource.withoutFolders(header.getName());
        }

        String folder() {
            return header.getName().substring(0, header.getName().length() - name().length());
        }

        /** False for folders and hidden files, such as the "._" files that macOS adds. */
        boolean isOrdinary() {
            return !name().isEmpty() && !name().startsWith(".");
        }
    }

    private ArchiveReader() {}

    static ByteSource gunzip(ByteSource archive) throws IOException {
        String name = archive.name().replaceFirst("(?i)\\.gz$", "");
        ByteSource.Opener opener = () -> {
            InputStream in = archive.open();
            try {
                return new GZIPInputStream(in, 1 << 16);
            } catch (IOException e) {
                in.close();
                throw e;
            }
        };
        return ByteSource.streamed(name, opener, other -> besideGzip(archive, other));
    }

    /** A side file may be plain or gzipped itself. */
    private static @Nullable ByteSource besideGzip(ByteSource archive, String name) throws IOException {
        ByteSource plain = archive.neighbours().find(name);
        if (plain != null) {
            return plain;
        }
        ByteSource packed = archive.neighbours().find(name + ".gz");
        if (packed != null) {
            return gunzip(packed);
        }
        // GDAL names its .aux.xml after the archive.
        return name.equals(archive.stem() + ".aux.xml")
                ? archive.neighbours().find(archive.fileName() + ".aux.xml")
                : null;
    }

    static ByteSource unzip(ByteSource archive) throws IOException {
        List<ZipMember> listed = listByDirectory(archive.file());
        List<ZipMember> files = (listed != null ? listed : listByWalking(archive))
                .stream().filter(ZipMember::isOrdinary).toList();
        return verified(archive, choose(files), files);
    }

    /** Side files are looked for in the entry's folder, and then beside the zip. */
    private static ByteSource verified(ByteSource archive, ZipMember entry, List<ZipMember> files) throws IOException {
        ByteSource.Neighbours neighbours = name -> {
            for (ZipMember other : files) {
                if (other.header().getName().equalsIgnoreCase(entry.folder() + name)) {
                    return verified(archive, other, files);
                }
            }
            // An entry's name may hold characters that no path can.
            return name.matches("[\\w .()+-]+") ? archive.neighbours().find(name) : null;
        };
        ByteSource.checkStreamed(entry.header().getSize());
        try (CheckedInputStream in = new CheckedInputStream(entry.opener().open(), new CRC32())) {
            long length = ByteSource.measure(in, 0);
            if (in.getChecksum().getValue() != entry.header().getCrc()) {
                throw new ZipException(entry.name() + " fails its checksum");
            }
            return new ByteSource(archive.name() + "/" + entry.name(), length, entry.opener(), null, neighbours);
        }
    }

    private static ZipMember choose(List<ZipMember> files) throws IOException {
        List<ZipMember> candidates = files.size() == 1 ? files : withExtension(files, FormatDetector::isGridExtension);
        candidates = candidates.isEmpty() ? withExtension(files, "xyz"::equals) : candidates;
        candidates = candidates.isEmpty() ? gridsAmongTexts(files) : candidates;
        // These are read if they have a header, and otherwise get the advice how to convert them.
        candidates = candidates.isEmpty() ? withExtension(files, ForeignFormats::hasExtension) : candidates;
        candidates = candidates.isEmpty() ? withExtension(files, Set.of("dat", "bin")::contains) : candidates;
        if (candidates.isEmpty()) {
            throw new IOException("the zip holds no height file");
        }
        if (candidates.size() > 1) {
            throw new IOException("the zip holds " + candidates.size() + " height files, such as "
                    + candidates.get(0).name() + " and " + candidates.get(1).name() + "; unpack the one to read");
        }
        return candidates.get(0);
    }

    private static List<ZipMember> withExtension(List<ZipMember> files, Predicate<String> wanted) {
        return files.stream()
                .filter(file -> wanted.test(ByteSource.extension(file.name())))
                .toList();
    }

    /** Grids are often exported as .txt or .csv, beside a .prj and a readme. */
    private static List<ZipMember> gridsAmongTexts(List<ZipMember> files) throws IOException {
        List<ZipMember> grids = new ArrayList<>();
        for (ZipMember text : withExtension(files, Set.of("txt", "csv")::contains).stream()
                .limit(MOST_TEXTS_LOOKED_INTO)
                .toList()) {
            byte[] head = ByteSource.head(text.opener());
            if (AsciiGridReader.recognises(head) || XyzPoints.recognises(head)) {
                grids.add(text);
            }
        }
        return grids;
    }

    /**
     * The directory at a zip's end has the last word on what it holds, and listing it unpacks nothing. Null if the zip
     * is no plain file, or has no directory that can be used; walking it then works, or finds out why not.
     */
    private static @Nullable List<ZipMember> listByDirectory(@Nullable Path file) throws IOException {
        if (file == null || !file.getFileSystem().equals(FileSystems.getDefault())) {
            return null;
        }
        try (ZipFile zip = openDirectory(file)) {
            checkCount(zip.size());
            return Collections.list(zip.entries()).stream()
                    .map(entry -> new ZipMember(entry, () -> open(file, entry)))
                    .toList();
        } catch (ZipException e) {
            return null;
        }
    }

    private static List<ZipMember> listByWalking(ByteSource archive) throws IOException {
        List<ZipMember> entries = new ArrayList<>();
        try (ZipInputStream zip = open(archive, 0)) {
            long spent = 0;
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                int count = entries.size() + 1;
                checkCount(count);
                ByteSource.checkStreamed(entry.getSize());
                spent += ByteSource.measure(zip, spent);
                entries.add(new ZipMember(entry, () -> open(archive, count)));
            }
        }
        return entries;
    }

    private static void checkCount(int entries) throws IOException {
        if (entries > MAX_ENTRIES) {
            throw new IOException("the zip has more than the limit of " + MAX_ENTRIES + " entries");
        }
    }

    /** Names in any code page are valid Latin-1. */
    private static ZipFile openDirectory(Path file) throws IOException {
        return new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1);
    }

    private static InputStream open(Path file, ZipEntry entry) throws IOException {
        ZipFile zip = openDirectory(file);
        try {
            InputStream content = zip.getInputStream(entry);
            if (content == null) {
                throw new ZipException("it has no entry " + entry.getName());
            }
            return new FilterInputStream(content) {
                @Override
                public void close() throws IOException {
                    zip.close();
                }
            };
        } catch (IOException e) {
            zip.close();
            throw e;
        }
    }

    /** Opens the zip and steps into so many entries. */
    private static ZipInputStream open(ByteSource archive, int entries) throws IOException {
        ZipInputStream zip = new ZipInputStream(archive.open(), StandardCharsets.ISO_8859_1);
        try {
            for (int i = 0; i < entries; i++) {
                zip.getNextEntry();
            }
            return zip;
        } catch (IOException e) {
            zip.close();
            throw e;
        }
    }
}
