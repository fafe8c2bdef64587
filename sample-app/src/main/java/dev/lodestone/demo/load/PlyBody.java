package dev.lodestone.demo.load;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.StringTokenizer;
import java.util.regex.Pattern;

/** Checks that a PLY file holds what its header promises. Assimp allocates by the promise, and makes up the rest. */
final class PlyBody {
    private static final int NO_LIST = 0;
    private static final Pattern COUNT = Pattern.compile("\\d{1,12}");

    /** The sizes in bytes of a list's length, and of a value. */
    private record Property(int lengthBytes, int valueBytes) {}

    private record Element(String name, long count, List<Property> properties) {}

    private PlyBody() {}

    /** For a binary body, which starts after the line {@code end_header}. */
    static void requireWhole(String header, ByteBuffer body) throws IOException {
        List<Element> elements = elements(header);
        body.order(header.contains("binary_big_endian") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        for (Element element : elements) {
            for (long done = 0; done < element.count(); done++) {
                if (!skip(element, body)) {
                    throw new IOException("it is cut short, with " + done + " of " + element.count()
                            + " of its elements \"" + element.name() + "\"");
                }
            }
        }
    }

    private static List<Element> elements(String header) throws IOException {
        List<Element> elements = new ArrayList<>();
        for (String line : header.lines().toList()) {
            String[] words = line.strip().split("\\s+", -1);
            if (words[0].equals("element")) {
                if (words.length < 3 || !COUNT.matcher(words[2]).matches()) {
                    throw new IOException("\"" + line + "\" gives no possible count");
                }
                elements.add(new Element(words[1], Long.parseLong(words[2]), new ArrayList<>()));
            } else if (words[0].equals("property") && words.length > 2 && !elements.isEmpty()) {
                boolean list = words[1].equals("list") && words.length > 4;
                elements.get(elements.size() - 1)
                        .properties()
                        .add(new Property(list ? sizeOf(words[2]) : NO_LIST, sizeOf(words[list ? 3 : 1])));
            }
        }
        return elements;
    }

    private static int sizeOf(String type) throws IOException {
        return switch (type) {
            case "char", "uchar", "int8", "uint8" -> 1;
            case "short", "ushort", "int16", "uint16" -> 2;
            case "int", "uint", "float", "int32", "uint32", "float32" -> 4;
            case "double", "float64" -> 8;
            default -> throw new IOException("it has a property of the unknown type " + type);
        };
    }

    private static boolean skip(Element element, ByteBuffer body) {
        for (Property property : element.properties()) {
            if (body.remaining() < property.lengthBytes()) {
                return false;
            }
            long length =
                    switch (property.lengthBytes()) {
                        case NO_LIST -> 1;
                        case 1 -> Byte.toUnsignedLong(body.get());
                        case 2 -> body.getChar();
                        default -> Integer.toUnsignedLong(body.getInt());
                    };
            if (body.remaining() < length * property.valueBytes()) {
                return false;
            }
            body.position(body.position() + (int) length * property.valueBytes());
        }
        return !element.properties().isEmpty();
    }

    /** For a body of text. */
    static void requireWhole(String header, String body) throws IOException {
        List<Element> elements = elements(header);
        long promised = elements.stream().mapToLong(Element::count).sum();
        Iterator<String> lines = body.lines().filter(line -> !line.isBlank()).iterator();
        long found = 0;
        for (Element element : elements) {
            for (long done = 0; done < element.count(); done++, found++) {
                if (!lines.hasNext()) {
                    throw new IOException("it is cut short, with " + found + " of " + promised + " lines of data");
                }
                if (!holds(element, new StringTokenizer(lines.next()))) {
                    throw new IOException("line " + (found + 1) + " of its data has too few values for an element \""
                            + element.name() + "\"");
                }
            }
        }
    }

    private static boolean holds(Element element, StringTokenizer words) {
        for (Property property : element.properties()) {
            long length = 1;
            if (property.lengthBytes() != NO_LIST) {
                String count = words.hasMoreTokens() ? words.nextToken() : "";
                length = COUNT.matcher(count).matches() ? Long.parseLong(count) : Long.MAX_VALUE;
            }
            for (; length > 0 && words.hasMoreTokens(); length--) {
                words.nextToken();
            }
            if (length > 0) {
                return false;
            }
        }
        return true;
    }
}
