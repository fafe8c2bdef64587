package dev.lodestone.internal.grid;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A world file in memory. After the header come four pyramids: the samples, the splitting spaces of the default metric,
 * the errors of large triangles, and the height ranges of blocks.
 */
public final class World {
    /** Errors are kept for the diamonds centred on every eighth sample. */
    public static final int FIRST_ERROR_LEVEL = 3;

    private static final int PAIR_BYTES = 2 * Integer.BYTES;

    /** Levels up to this many pages are read on opening, so that a first frame need not wait for them. */
    private static final int MOST_WARM_PAGES = 100;

    public final WorldHeader header;
    public final Mapping bytes;
    public final Pyramid layout;

    /** Where it can be opened again; null for a copy of an asset. */
    public final @Nullable Path path;

    private final Sections sections;
    private final boolean writable;

    private record Sections(Pyramid errors, Pyramid ranges, long spacesAt, long errorsAt, long rangesAt, long end) {
        static Sections of(WorldHeader header) {
            long samples = new Pyramid(header.width(), header.depth(), 0, Pyramid.SAMPLE_SHIFT).size();
            Pyramid errors = new Pyramid(header.width(), header.depth(), FIRST_ERROR_LEVEL, Pyramid.DERIVED_SHIFT);
            Pyramid ranges = new Pyramid(header.width(), header.depth(), Ranges.FIRST_LEVEL, Pyramid.DERIVED_SHIFT);
            long spacesAt = WorldHeader.BYTES + samples * header.elementBytes();
            long errorsAt = spacesAt + samples * Character.BYTES;
            long rangesAt = errorsAt + errors.size() * PAIR_BYTES;
            return new Sections(errors, ranges, spacesAt, errorsAt, rangesAt, rangesAt + ranges.size() * PAIR_BYTES);
        }
    }

    /** A writable one keeps whatever is measured on it. */
    public World(WorldHeader header, Mapping bytes, @Nullable Path path, boolean writable) {
        this.header = header;
        this.bytes = bytes;
        this.path = path;
        this.writable = writable;
        layout = new Pyramid(header.width(), header.depth(), 0, Pyramid.SAMPLE_SHIFT);
        sections = Sections.of(header);
    }

    public static long lengthOf(WorldHeader header) {
        return Sections.of(header).end();
    }

    /** Maps a file once its header agrees with its real length. */
    public static World open(FileChannel channel, @Nullable Path path) throws IOException {
        ByteBuffer start = ByteBuffer.allocate(WorldHeader.BYTES);
        while (start.hasRemaining()) {
            if (channel.read(start, start.position()) < 0) {
                throw new IOException("it is cut off within its header");
            }
        }
        WorldHeader header = WorldHeader.read(start);
        long length = lengthOf(header);
        if (channel.size() != length) {
            throw new IOException("a world of " + header.width() + " x " + header.depth() + " samples has " + length
                    + " bytes, but it has " + channel.size() + (channel.size() < length ? ", so it is cut off" : "")
                    + "; copy or convert it again");
        }
        World world = new World(header, new Mapping(channel, FileChannel.MapMode.READ_ONLY, length), path, false);
        world.warm();
        return world;
    }

    public float element(int level, int i, int j) {
        return element(layout.index(level, i, j));
    }

    float element(long index) {
        return header.floats()
                ? Float.intBitsToFloat(bytes.getInt(WorldHeader.BYTES + index * Float.BYTES))
                : bytes.getChar(WorldHeader.BYTES + index * Character.BYTES);
    }

    public void putElement(int level, int i, int j, float element) {
        long index = layout.index(level, i, j);
        if (header.floats()) {
            bytes.putInt(WorldHeader.BYTES + index * Float.BYTES, Float.floatToRawIntBits(element));
        } else {
            bytes.putChar(WorldHeader.BYTES + index * Character.BYTES, (char) element);
        }
    }

    /** Where the splitting spaces start. They lie as the samples do, in two bytes each. */
    public long spacesAt() {
        return sections.spacesAt();
    }

    /** The errors of the two halves of each diamond, for heights that are those of the file times a factor. */
    public Table.Backing errors(float factor) {
        Table.Backing stored = new Pairs(sections.errors(), sections.errorsAt());
        return Math.abs(factor) == 1
                ? stored
                : (level, i, j, lane) -> {
                    int held = stored.get(level, i, j, lane);
                    return held == 0 ? 0 : Table.encode(Table.decode(held) * Math.abs(factor));
                };
    }

    /** The least and the greatest element of each block, as heights. Only those of a scale of 1 can be written. */
    Table.Backing ranges(float scale, float offset) {
        Table.Backing stored = new Pairs(sections.ranges(), sections.rangesAt());
        return scale == 1 && offset == 0
                ? stored
                : (level, i, j, lane) -> {
                    int held = stored.get(level, i, j, scale > 0 ? lane : 1 - lane);
                    return held == 0 ? 0 : Table.encode(Table.decode(held) * scale + offset);
                };
    }

    private void warm() {
        int level = layout.topLevel;
        while (level > 0 && layout.pagesAcross(level - 1) * layout.pagesDown(level - 1) <= MOST_WARM_PAGES) {
            level--;
        }
        long first = layout.index(level, 0, 0);
        bytes.load(WorldHeader.BYTES + first * header.elementBytes(), sections.spacesAt());
        bytes.load(sections.spacesAt() + first * Character.BYTES, sections.errorsAt());
        long errors = sections.errors().index(Math.max(level, FIRST_ERROR_LEVEL), 0, 0);
        bytes.load(sections.errorsAt() + errors * PAIR_BYTES, sections.rangesAt());
    }

    private final class Pairs implements Table.Backing {
        private final Pyramid places;
        private final long start;

        Pairs(Pyramid places, long start) {
            this.places = places;
            this.start = start;
        }

        @Override
        public int get(int level, int i, int j, int lane) {
            return bytes.getInt(at(level, i, j, lane));
        }

        @Override
        public boolean put(int level, int i, int j, int lane, int value) {
            if (writable) {
                bytes.putInt(at(level, i, j, lane), value);
            }
            return writable;
        }

        private long at(int level, int i, int j, int lane) {
            return start + places.index(level, i, j) * PAIR_BYTES + (long) lane * Integer.BYTES;
        }
    }
}
