package dev.lodestone.demo.load;

import dev.lodestone.demo.load.PlyHeader.Element;
import dev.lodestone.demo.load.PlyHeader.Property;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Steps through the data of a PLY file, text or binary. It allocates by what it finds, not by what is promised. */
final class PlyRecords {
    private final TextLines lines;
    private final @Nullable ByteBuffer binary;
    private final Warnings warnings;

    /** The values of the current record, and where those of each property start. */
    private double[] values = new double[16];

    private int[] starts = {};
    private int wordsUsed;
    private String elementName = "";
    private int index;

    /** {@code lines} is on the last line of the header, and {@code order} is null for text. */
    PlyRecords(byte[] content, TextLines lines, @Nullable ByteOrder order, Warnings warnings) {
        this.lines = lines;
        this.warnings = warnings;
        binary = order == null ? null : ByteBuffer.wrap(content).order(order).position(lines.offset());
    }

    /** Reads the next record, which is number {@code index} of its element. */
    void next(Element element, int index) throws IOException {
        this.index = index;
        elementName = element.name();
        wordsUsed = 0;
        if (binary == null && !lines.next()) {
            throw cutShort(element);
        }
        int properties = element.properties().size();
        if (starts.length <= properties) {
            starts = new int[properties + 1];
        }
        int count = 0;
        for (int i = 0; i < properties; i++) {
            Property property = element.properties().get(i);
            NumberType lengthType = property.lengthType();
            double length = lengthType == null ? 1 : read(lengthType, element);
            if (length < 0 || length != Math.rint(length)) {
                throw new IOException(place() + ": its list " + property.name() + " has the length " + length);
            }
            for (long item = 0; item < (long) length; item++) {
                if (count == values.length) {
                    values = Arrays.copyOf(values, 2 * count);
                }
                values[count++] = read(property.type(), element);
            }
            starts[i + 1] = count;
        }
        if (binary == null
                && wordsUsed < lines.wordCount()
                && !lines.word(wordsUsed).startsWith("#")) {
            warnings.add(place(), "values beyond those that the header lists are left out");
        }
    }

    private double read(NumberType type, Element element) throws IOException {
        if (binary == null) {
            if (wordsUsed == lines.wordCount()) {
                throw new IOException(place() + " has too few values; the header promises " + element.count()
                        + " of this element, with " + element.properties().size() + " properties");
            }
            return lines.number(wordsUsed++);
        }
        int at = binary.position();
        if (binary.remaining() < type.bytes) {
            throw cutShort(element);
        }
        binary.position(at + type.bytes);
        return type.read(binary, at);
    }

    private IOException cutShort(Element element) {
        return new IOException("it is cut short, with " + index + " of " + element.count() + " of its elements \""
                + element.name() + "\"");
    }

    /** How many values a property of the current record has; 0 for the property -1. */
    int length(int property) {
        return property < 0 ? 0 : starts[property + 1] - starts[property];
    }

    double value(int property, int item) {
        return values[starts[property] + item];
    }

    /** Names the current record. */
    String place() {
        return (binary == null ? lines.place() + ": " : "") + elementName + " " + index;
    }

    /** The current record's line, or its index in a binary file. */
    int placeNumber() {
        return binary == null ? lines.lineNumber() : index;
    }

    /** Names a face by its {@link #placeNumber}. */
    String facePlace(int number) {
        return (binary == null ? "line " : "face ") + number;
    }

    /** Call after the last record. A header that counts too few faces would otherwise lose the rest unnoticed. */
    void warnOfLeftovers() {
        // Some writers end binary data with a line break.
        if (binary == null ? lines.next() : binary.remaining() > 2) {
            String place = binary == null ? lines.place() : "byte " + binary.position();
            warnings.add(place, "the data goes on past what the header counts, and the rest is left out");
        }
    }
}
