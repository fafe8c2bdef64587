package dev.lodestone.internal.formats;

import dev.lodestone.internal.terrain.field.MapTransform;
import java.io.IOException;
import java.util.List;

/** Gathers what the files beside a height file state about it. One that cannot be read gets a warning. */
final class SideFiles {
    private static final int TRANSFORM_NUMBERS = 6;

    private interface SideFileParser {
        void parse(String text, FileMetadata into, ReadWarnings warnings) throws IOException;
    }

    private final ReadContext context;
    private final FileMetadata merged = new FileMetadata();

    private SideFiles(ReadContext context) {
        this.context = context;
    }

    /** The ranks are GDAL's: an .aux.xml holds corrections to the file, while the others only fill its gaps. */
    static FileMetadata merge(ReadContext context) {
        SideFiles files = new SideFiles(context);
        ByteSource source = context.source;
        files.add(source.fileName(), "aux.xml", GdalXml::parse);
        files.merged.fillFrom(context.stated, "the file itself", context.warnings);
        for (String extension : transformExtensions(source.extension())) {
            files.add(source.stem(), extension, SideFiles::parseTransform);
        }
        if (!files.add(source.stem(), "prj", ProjectionText::parse)) {
            files.add(source.fileName(), "prj", ProjectionText::parse);
        }
        return files.merged;
    }

    /** For .tif they are .tfw, .tifw and .wld. */
    private static List<String> transformExtensions(String extension) {
        return extension.length() < 2
                ? List.of("wld")
                : List.of(
                        "" + extension.charAt(0) + extension.charAt(extension.length() - 1) + 'w',
                        extension + 'w',
                        "wld");
    }

    /** Returns whether there is such a file. */
    private boolean add(String stem, String extension, SideFileParser parser) {
        String name = stem + "." + extension;
        try {
            ByteSource file = context.source.sideFile(stem, extension);
            if (file == null) {
                return false;
            }
            FileMetadata stated = new FileMetadata();
            parser.parse(file.text(), stated, context.warnings);
            merged.fillFrom(stated, name, context.warnings);
        } catch (IOException e) {
            context.warnings.add(name + " is not applied, because " + HeightFileReader.cause(e));
        }
        return true;
    }

    /** Six numbers: the steps in x and y of a column, those of a row, and the centre of the first pixel. */
    private static void parseTransform(String text, FileMetadata into, ReadWarnings warnings) throws IOException {
        double[] n = TextNumbers.parseAll(text, "\\s+", TRANSFORM_NUMBERS);
        into.transform = new MapTransform(n[4], n[5], n[0], n[1], n[2], n[3]);
        if (!into.transform.isInvertible()) {
            throw new IOException("its cells have no size");
        }
    }
}
