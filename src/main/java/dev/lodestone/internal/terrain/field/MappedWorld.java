package dev.lodestone.internal.terrain.field;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.function.DoubleConsumer;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * A world file in memory. After the header come four pyramids: the samples, the splitting spaces of the default metric,
 * the errors of large triangles, and the height ranges of blocks; and then their {@link BlockChecksums}. Damage that is
 * found once the file is open is reported and worked round, because whoever finds it may be drawing a frame.
 */
public final class MappedWorld {
    /** Errors are kept for the diamonds centred on every eighth sample. */
    public static final int FIRST_ERROR_LEVEL = 3;

    private static final int PAIR_BYTES = 2 * Integer.BYTES;

    /** Levels up to this many pages are read on opening, so that a first frame need not wait for them. */
    private static final int MOST_WARM_PAGES = 100;

    /** A file of up to this many bytes is checked whole on opening, which takes some hundredths of a second. */
    private static final long MOST_CHECKED_AT_ONCE = 32 << 20;

    public final WorldHeader header;
    public final MappedFile bytes;
    public final PagePyramid layout;

    /** Where it can be opened again; null for a copy of an asset. */
    public final @Nullable Path path;

    private final Sections sections;
    private final boolean writable;

    /** Null while it is being written, and in version 1. */
    private final @Nullable BlockChecksums checksums;

    private volatile @Nullable String damage;
    private volatile boolean opened;
    private volatile Holes holes;

    private record Sections(
            PagePyramid errors, PagePyramid ranges, long spacesAt, long errorsAt, long rangesAt, long end) {
        static Sections of(WorldHeader header) {
            long samples = new PagePyramid(header.width(), header.depth(), 0, PagePyramid.SAMPLE_SHIFT).size();
            PagePyramid errors =
                    new PagePyramid(header.width(), header.depth(), FIRST_ERROR_LEVEL, PagePyramid.DERIVED_SHIFT);
            PagePyramid ranges = new PagePyramid(
                    header.width(), header.depth(), HeightRanges.FIRST_LEVEL, PagePyramid.DERIVED_SHIFT);
            long spacesAt = WorldHeader.BYTES + samples * header.elementBytes();
            long errorsAt = spacesAt + samples * Character.BYTES;
            long rangesAt = errorsAt + errors.size() * PAIR_BYTES;
            return new Sections(errors, ranges, spacesAt, errorsAt, rangesAt, rangesAt + ranges.size() * PAIR_BYTES);
        }
    }

    /** A writable one keeps whatever is measured on it. */
    public MappedWorld(WorldHeader header, MappedFile bytes, @Nullable Path path, boolean writable) {
        this(header, bytes, path, writable, false);
    }

    private MappedWorld(WorldHeader header, MappedFile bytes, @Nullable Path path, boolean writable, boolean checked) {
        this.header = header;
        this.bytes = bytes;
        this.path = path;
        this.writable = writable;
        layout = new PagePyramid(header.width(), header.depth(), 0, PagePyramid.SAMPLE_SHIFT);
        sections = Sections.of(header);
        holes = Holes.none(header.width(), header.depth());
        checksums = checked ? new BlockChecksums(bytes, sections.end(), this::noteDamage) : null;
    }

    public static long lengthOf(WorldHeader header) {
        long end = Sections.of(header).end();
        return end + BlockChecksums.tableBytes(end);
    }

    /** Returns the header at the start of a file, if it agrees with the file's real length. */
    public static WorldHeader checkLength(ByteBuffer start, long actual) throws IOException {
        WorldHeader header = WorldHeader.read(start);
        long length = WorldHeader.announcesChecksums(start)
                ? lengthOf(header) + WorldHeader.holeBytes(start)
                : Sections.of(header).end();
        if (actual != length) {
            throw new IOException("a world of " + header.width() + " x " + header.depth() + " samples has " + length
                    + " bytes, but it has " + actual + (actual < length ? ", so it is cut off" : "")
                    + "; copy or convert it again");
        }
        return header;
    }

    /** Maps a file, and checks as much of it as takes a moment. */
    public static MappedWorld open(FileChannel channel, @Nullable Path path) throws IOException {
        ByteBuffer start =
                ByteBuffer.wrap(Channels.newInputStream(channel.position(0)).readNBytes(WorldHeader.BYTES));
        long length = channel.size();
        WorldHeader header = checkLength(start, length);
        MappedFile bytes = new MappedFile(channel, FileChannel.MapMode.READ_ONLY, length);
        MappedWorld world = new MappedWorld(header, bytes, path, false, WorldHeader.announcesChecksums(start));
        try {
            world.readHoles(channel, WorldHeader.holeBytes(start));
            world.warm();
            if (length <= MOST_CHECKED_AT_ONCE) {
                world.verify();
            }
        } catch (IOException e) {
            // Windows would not let a sound copy replace it.
            bytes.unmap();
            throw e;
        }
        world.opened = true;
        return world;
    }

    /** The holes that the file was written with. */
    public Holes holes() {
        return holes;
    }

    private void readHoles(FileChannel channel, int length) throws IOException {
        if (length > 0) {
            byte[] stored =
                    Channels.newInputStream(channel.position(lengthOf(header))).readNBytes(length);
            holes = HoleCodec.decode(stored, header.width(), header.depth());
        }
    }

    /** Reads all of it, and throws if any is damaged. */
    public void verify() throws IOException {
        require(WorldHeader.BYTES, sections.end());
    }

    /** Completes a new file, once all else is in it. */
    public void writeChecksums(DoubleConsumer progress) {
        BlockChecksums.write(bytes, sections.end(), at -> progress.accept((double) at / (double) sections.end()));
    }

    /** The first damage found so far, to follow the name of the file; null if there is none. */
    public @Nullable String damage() {
        return damage;
    }

    /** A damaged page is stood in for by the next coarser one. */
    public float element(int level, int i, int j) {
        long index = layout.index(level, i, j);
        if (isElementSound(index)) {
            return element(index);
        }
        return level == layout.topLevel ? header.lowest() : element(level + 1, i >> 1, j >> 1);
    }

    /** The answer holds for the element's whole row of its page. */
    boolean isElementSound(long index) {
        return isSound(WorldHeader.BYTES + index * header.elementBytes());
    }

    /** For one that is known to be sound. */
    float element(long index) {
        return header.floats()
                ? Float.intBitsToFloat(bytes.getInt(WorldHeader.BYTES + index * Float.BYTES))
                : bytes.getChar(WorldHeader.BYTES + index * Character.BYTES);
    }

    /** Whether the byte at a position is as it was written. Asking is what finds and reports damage. */
    public boolean isSound(long at) {
        return checksums == null || checksums.isSound(at);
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
    public PagedTable.Backing errors(float factor) {
        PagedTable.Backing stored = new Pairs(sections.errors(), sections.errorsAt());
        return Math.abs(factor) == 1
                ? stored
                : (level, i, j, lane) -> {
                    int held = stored.get(level, i, j, lane);
                    return held == 0 ? 0 : PagedTable.encode(PagedTable.decode(held) * Math.abs(factor));
                };
    }

    /** The least and the greatest element of each block, as heights. Only those of a scale of 1 can be written. */
    PagedTable.Backing ranges(float scale, float offset) {
        PagedTable.Backing stored = new Pairs(sections.ranges(), sections.rangesAt());
        return scale == 1 && offset == 0
                ? stored
                : (level, i, j, lane) -> {
                    int held = stored.get(level, i, j, scale > 0 ? lane : 1 - lane);
                    return held == 0 ? 0 : PagedTable.encode(PagedTable.decode(held) * scale + offset);
                };
    }

    private void warm() throws IOException {
        int level = layout.topLevel;
        while (level > 0 && layout.pagesAcross(level - 1) * layout.pagesDown(level - 1) <= MOST_WARM_PAGES) {
            level--;
        }
        long first = layout.index(level, 0, 0);
        warm(WorldHeader.BYTES + first * header.elementBytes(), sections.spacesAt());
        warm(sections.spacesAt() + first * Character.BYTES, sections.errorsAt());
        long errors = sections.errors().index(Math.max(level, FIRST_ERROR_LEVEL), 0, 0);
        warm(sections.errorsAt() + errors * PAIR_BYTES, sections.rangesAt());
    }

    private void warm(long from, long to) throws IOException {
        bytes.load(from, to);
        require(from, to);
    }

    private void require(long from, long to) throws IOException {
        if (checksums != null && !checksums.areSound(from, to)) {
            throw new IOException("it " + damage);
        }
    }

    private void noteDamage(long at) {
        if (damage == null) {
            damage = "is damaged: the block at byte " + at + " fails its checksum; copy or convert it again";
            if (opened) {
                Logger.getLogger(MappedWorld.class.getName())
                        .warning("The world file " + (path == null ? "among the assets" : path) + " " + damage);
            }
        }
    }

    private final class Pairs implements PagedTable.Backing {
        private final PagePyramid places;
        private final long start;

        Pairs(PagePyramid places, long start) {
            this.places = places;
            this.start = start;
        }

        @Override
        public int get(int level, int i, int j, int lane) {
            long at = at(level, i, j, lane);
            // Zero means not known, so what is damaged is measured again.
            return isSound(at) ? bytes.getInt(at) : 0;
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
