package dev.lodestone.height;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;
import org.jspecify.annotations.Nullable;

/** Finds the height file in a zip or gzip archive, without unpacking it to memory or disk. */
final class Archives {
    private static final int MAX_ENTRIES = 10_000;

    /** Looking into an entry of a streamed zip unpacks all before it. */
    private static final int MOST_TEXTS_LOOKED_INTO = 4;

    /** A file in a zip, with what the zip claims of it. */
    private record Entry(ZipEntry claims, Source.Opener opener) {
        String name() {
            return Source.withoutFolders(claims.getName());
        }

        /** macOS adds a hidden twin of each file. */
        boolean isOrdinary() {
            return !name().isEmpty() && !name().startsWith(".");
        }
    }

    private Archives() {}

    static Source gunzip(Source archive) throws IOException {
        return Source.streamed(archive.name().replaceFirst("(?i)\\.gz$", ""), () -> {
            InputStream in = archive.open();
            try {
                return new GZIPInputStream(in, 1 << 16);
            } catch (IOException e) {
                in.close();
                throw e;
            }
        });
    }

    static Source unzip(Source archive) throws IOException {
        List<Entry> listed = listByDirectory(archive.file());
        Entry entry = choose((listed != null ? listed : listByWalking(archive))
                .stream().filter(Entry::isOrdinary).toList());
        Source.checkStreamed(entry.claims().getSize());
        try (CheckedInputStream in = new CheckedInputStream(entry.opener().open(), new CRC32())) {
            long length = Source.measure(in, 0);
            if (in.getChecksum().getValue() != entry.claims().getCrc()) {
                throw new ZipException(entry.name() + " fails its checksum");
            }
            return new Source(archive.name() + "/" + entry.name(), length, entry.opener(), null);
        }
    }

    private static Entry choose(List<Entry> files) throws IOException {
        List<Entry> candidates = files.size() == 1
                ? files
                : files.stream()
                        .filter(file -> Formats.isHeightExtension(Source.extension(file.name())))
                        .toList();
        candidates = candidates.isEmpty() ? gridsAmongTexts(files) : candidates;
        if (candidates.isEmpty()) {
            throw new IOException("the zip holds no height file");
        }
        if (candidates.size() > 1) {
            throw new IOException("the zip holds " + candidates.size() + " height files, such as "
                    + candidates.get(0).name() + " and " + candidates.get(1).name() + "; unpack the one to read");
        }
        return candidates.get(0);
    }

    /** ASCII grids are often exported as .txt, beside a .prj and a readme. */
    private static List<Entry> gridsAmongTexts(List<Entry> files) throws IOException {
        List<Entry> grids = new ArrayList<>();
        for (Entry text : files.stream()
                .filter(file -> Source.extension(file.name()).equals("txt"))
                .limit(MOST_TEXTS_LOOKED_INTO)
                .toList()) {
            if (AsciiGridReader.recognises(Source.head(text.opener()))) {
                grids.add(text);
            }
        }
        return grids;
    }

    /**
     * The directory at a zip's end has the last word on what it holds, and listing it unpacks nothing. Null if the zip
     * is no plain file, or has no directory that can be used; walking it then works, or finds out why not.
     */
    private static @Nullable List<Entry> listByDirectory(@Nullable Path file) throws IOException {
        if (file == null || !file.getFileSystem().equals(FileSystems.getDefault())) {
            return null;
        }
        try (ZipFile zip = openDirectory(file)) {
            checkCount(zip.size());
            return Collections.list(zip.entries()).stream()
                    .map(entry -> new Entry(entry, () -> open(file, entry)))
                    .toList();
        } catch (ZipException e) {
            return null;
        }
    }

    private static List<Entry> listByWalking(Source archive) throws IOException {
        List<Entry> entries = new ArrayList<>();
        try (ZipInputStream zip = open(archive, 0)) {
            long spent = 0;
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                int count = entries.size() + 1;
                checkCount(count);
                Source.checkStreamed(entry.getSize());
                spent += Source.measure(zip, spent);
                entries.add(new Entry(entry, () -> open(archive, count)));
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
    private static ZipInputStream open(Source archive, int entries) throws IOException {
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
