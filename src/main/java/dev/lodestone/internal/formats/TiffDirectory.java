package dev.lodestone.internal.formats;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The tags of one image in a TIFF or BigTIFF. Values are read on demand, within the file's length. */
final class TiffDirectory {
    static final int WIDTH = 256;
    static final int HEIGHT = 257;
    static final int BITS_PER_SAMPLE = 258;
    static final int COMPRESSION = 259;
    static final int PHOTOMETRIC = 262;
    static final int FILL_ORDER = 266;
    static final int STRIP_OFFSETS = 273;
    static final int ORIENTATION = 274;
    static final int SAMPLES_PER_PIXEL = 277;
    static final int ROWS_PER_STRIP = 278;
    static final int STRIP_BYTE_COUNTS = 279;
    static final int PLANAR_CONFIGURATION = 284;
    static final int PREDICTOR = 317;
    static final int TILE_WIDTH = 322;
    static final int TILE_HEIGHT = 323;
    static final int TILE_OFFSETS = 324;
    static final int TILE_BYTE_COUNTS = 325;
    static final int EXTRA_SAMPLES = 338;
    static final int SAMPLE_FORMAT = 339;

    private static final int SUBFILE_TYPE = 254;
    private static final int OVERVIEW = 1;
    private static final int MASK = 4;
    private static final int MAX_DIRECTORIES = 100;
    private static final int MAX_VALUES = 4_000_000;

    /** Bytes a value, by field type; 0 for types that no tag read here may have. */
    private static final int[] TYPE_BYTES = {0, 1, 1, 2, 4, 0, 0, 1, 2, 4, 0, 4, 8, 0, 0, 0, 8, 8};

    final ByteOrder order;
    private final RandomAccessBytes file;
    private final int wordBytes;
    private final Map<Integer, TagEntry> fields = new HashMap<>();

    private record TagEntry(int type, long count, long position) {}

    private TiffDirectory(RandomAccessBytes file) throws IOException {
        this.file = file;
        order = file.read(0, 1).get() == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
        wordBytes = read(2, 2).getShort() == 43 ? 8 : 4;
    }

    static TiffDirectory ofImage(RandomAccessBytes file) throws IOException {
        TiffDirectory image = find(file, 0);
        if (image == null) {
            throw new IOException("the TIFF holds no full-resolution image");
        }
        return image;
    }

    /** The full-resolution transparency mask, if there is one. */
    static @Nullable TiffDirectory ofMask(RandomAccessBytes file) throws IOException {
        return find(file, MASK);
    }

    private static @Nullable TiffDirectory find(RandomAccessBytes file, int kind) throws IOException {
        TiffDirectory tags = new TiffDirectory(file);
        long next = tags.word(tags.read(tags.wordBytes, tags.wordBytes));
        for (int i = 0; i < MAX_DIRECTORIES && next != 0; i++) {
            next = tags.load(next);
            if ((tags.integer(SUBFILE_TYPE, 0) & (OVERVIEW | MASK)) == kind) {
                return tags;
            }
        }
        return null;
    }

    boolean has(int tag) {
        return fields.containsKey(tag);
    }

    /** Returns a tag's first value, saturated to the range of an int. */
    int integer(int tag, int fallback) throws IOException {
        double[] values = numbers(tag);
        return values.length == 0 ? fallback : (int) values[0];
    }

    /** Returns the value of a tag that has one for each channel. TIFF lets them differ, which no height file needs. */
    int uniform(int tag, int fallback) throws IOException {
        if (Arrays.stream(numbers(tag)).distinct().limit(2).count() > 1) {
            throw new IOException("its channels differ in size or type; convert it, as with gdal_translate -b 1");
        }
        return integer(tag, fallback);
    }

    /** Returns a tag's values, or none if it is absent. A double holds any real file offset exactly. */
    double[] numbers(int tag) throws IOException {
        TagEntry field = fields.get(tag);
        if (field == null) {
            return new double[0];
        }
        ByteBuffer bytes = content(tag, field);
        double[] values = new double[(int) field.count];
        for (int i = 0; i < values.length; i++) {
            values[i] = switch (field.type) {
                case 3 -> bytes.getChar();
                case 4 -> (double) Integer.toUnsignedLong(bytes.getInt());
                case 8 -> bytes.getShort();
                case 9 -> bytes.getInt();
                case 11 -> bytes.getFloat();
                case 12 -> bytes.getDouble();
                case 16, 17 -> (double) bytes.getLong();
                default -> bytes.get() & 0xff;
            };
        }
        return values;
    }

    /** Returns a tag's text, or an empty one if it is absent. */
    String text(int tag) throws IOException {
        TagEntry field = fields.get(tag);
        return field == null
                ? ""
                : StandardCharsets.ISO_8859_1
                        .decode(content(tag, field))
                        .toString()
                        .trim();
    }

    private ByteBuffer content(int tag, TagEntry field) throws IOException {
        int size = field.type < TYPE_BYTES.length ? TYPE_BYTES[field.type] : 0;
        if (size == 0 || field.count < 0 || field.count > MAX_VALUES) {
            throw new IOException(
                    "it is damaged: tag " + tag + " has " + field.count + " values of type " + field.type);
        }
        long length = field.count * size;
        return read(length <= wordBytes ? field.position : word(read(field.position, wordBytes)), length);
    }

    /** Loads the directory at a position, and returns that of the next. */
    private long load(long position) throws IOException {
        int countBytes = wordBytes == 8 ? 8 : 2;
        ByteBuffer start = read(position, countBytes);
        long count = wordBytes == 8 ? start.getLong() : start.getChar();
        if (count < 0 || count > 0xffff) {
            throw new IOException("it is damaged: a directory has " + count + " tags");
        }
        ByteBuffer entries = read(position + countBytes, count * (4 + 2L * wordBytes) + wordBytes);
        fields.clear();
        for (int i = 0; i < (int) count; i++) {
            int tag = entries.getChar();
            int type = entries.getChar();
            long values = word(entries);
            fields.putIfAbsent(tag, new TagEntry(type, values, position + countBytes + entries.position()));
            entries.position(entries.position() + wordBytes);
        }
        return word(entries);
    }

    private long word(ByteBuffer bytes) {
        return wordBytes == 8 ? bytes.getLong() : Integer.toUnsignedLong(bytes.getInt());
    }

    private ByteBuffer read(long position, long count) throws IOException {
        return file.read(position, count).order(order);
    }
}
