package dev.lodestone.demo.load;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What a PLY file says of itself before its data.
 *
 * @param byteOrder null for text
 * @param textures the pictures that MeshLab and its like name in comments
 */
record PlyHeader(@Nullable ByteOrder byteOrder, List<Element> elements, List<String> textures) {
    /** A kind of record, such as a vertex, and how many of them follow. */
    record Element(String name, int count, List<Property> properties) {
        /** The index of the first of these names that is a property, or -1. */
        int find(String... names) {
            for (String wanted : names) {
                for (int i = 0; i < properties.size(); i++) {
                    if (properties.get(i).name().equals(wanted)) {
                        return i;
                    }
                }
            }
            return -1;
        }
    }

    /** One value, or a list if it has a {@code lengthType}. */
    record Property(String name, @Nullable NumberType lengthType, NumberType type) {}

    /** Leaves {@code lines} on {@code end_header}. */
    static PlyHeader read(TextLines lines) throws IOException {
        if (!lines.next() || !lines.keyword().equals("ply")) {
            throw new IOException("it does not start with \"ply\"");
        }
        ByteOrder order = null;
        List<Element> elements = new ArrayList<>();
        List<String> textures = new ArrayList<>();
        while (lines.next()) {
            switch (lines.keyword()) {
                case "format" -> order = byteOrder(lines);
                case "element" -> elements.add(element(lines));
                case "property" -> {
                    if (elements.isEmpty()) {
                        throw lines.error("a property comes before any element");
                    }
                    elements.get(elements.size() - 1).properties().add(property(lines));
                }
                case "end_header" -> {
                    return new PlyHeader(order, elements, textures);
                }
                default -> {
                    // Old versions of Blender leave out the word "comment", so any other line is taken for one.
                    if (lines.word(1).equalsIgnoreCase("TextureFile")) {
                        textures.add(lines.wordsFrom(2));
                    }
                }
            }
        }
        throw new IOException("it has no end_header line");
    }

    private static @Nullable ByteOrder byteOrder(TextLines line) throws IOException {
        return switch (lowerCase(line, 1)) {
            case "ascii" -> null;
            case "binary_little_endian" -> ByteOrder.LITTLE_ENDIAN;
            case "binary_big_endian" -> ByteOrder.BIG_ENDIAN;
            default ->
                throw line.error("the format " + TextLines.quote(line.word(1))
                        + " is none of ascii, binary_little_endian and binary_big_endian");
        };
    }

    private static Element element(TextLines line) throws IOException {
        if (!line.word(2).matches("\\d{1,18}") || Long.parseLong(line.word(2)) > Integer.MAX_VALUE) {
            throw line.error("\"" + TextLines.quote(line.text()) + "\" gives no possible count");
        }
        return new Element(TextLines.quote(lowerCase(line, 1)), Integer.parseInt(line.word(2)), new ArrayList<>());
    }

    private static Property property(TextLines line) throws IOException {
        return lowerCase(line, 1).equals("list")
                ? new Property(lowerCase(line, 4), type(line, 2), type(line, 3))
                : new Property(lowerCase(line, 2), null, type(line, 1));
    }

    private static NumberType type(TextLines line, int word) throws IOException {
        return switch (lowerCase(line, word)) {
            case "char", "int8" -> NumberType.INT8;
            case "uchar", "uint8" -> NumberType.UINT8;
            case "short", "int16" -> NumberType.INT16;
            case "ushort", "uint16" -> NumberType.UINT16;
            case "int", "int32" -> NumberType.INT32;
            case "uint", "uint32" -> NumberType.UINT32;
            case "int64", "uint64" -> NumberType.INT64;
            case "float", "float32" -> NumberType.FLOAT32;
            case "double", "float64" -> NumberType.FLOAT64;
            default -> throw line.error("a property has the unknown type " + TextLines.quote(line.word(word)));
        };
    }

    private static String lowerCase(TextLines line, int word) {
        return line.word(word).toLowerCase(Locale.ROOT);
    }
}
