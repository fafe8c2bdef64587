package dev.lodestone.height;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** Finds the height file in a zip or gzip archive, without unpacking it to memory or disk. */
final class Archives {
    private static final int MAX_ENTRIES = 10_000;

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
        List<Source> files = list(archive);
        List<Source> candidates = files.size() == 1
                ? files
                : files.stream()
                        .filter(file -> Formats.isHeightExtension(file.extension()))
                        .toList();
        if (candidates.isEmpty()) {
            throw new IOException("the zip holds no height file");
        }
        if (candidates.size() > 1) {
            throw new IOException("the zip holds " + candidates.size() + " height files, such as "
                    + Source.withoutFolders(candidates.get(0).name()) + " and "
                    + Source.withoutFolders(candidates.get(1).name()) + "; unpack the one to read");
        }
        return candidates.get(0);
    }

    private static List<Source> list(Source archive) throws IOException {
        List<Source> files = new ArrayList<>();
        try (ZipInputStream zip = open(archive, 0)) {
            long spent = 0;
            int index = 0;
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                if (++index > MAX_ENTRIES) {
                    throw new IOException("the zip has more than the limit of " + MAX_ENTRIES + " entries");
                }
                long length = Source.measure(zip, spent);
                spent += length;
                String name = Source.withoutFolders(entry.getName());
                // macOS adds a hidden twin of each file.
                if (!name.isEmpty() && !name.startsWith(".")) {
                    int entries = index;
                    files.add(new Source(archive.name() + "/" + name, length, () -> open(archive, entries), null));
                }
            }
        }
        return files;
    }

    /** Opens the zip and steps into so many entries. */
    private static ZipInputStream open(Source archive, int entries) throws IOException {
        // Names in any code page are valid Latin-1.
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
