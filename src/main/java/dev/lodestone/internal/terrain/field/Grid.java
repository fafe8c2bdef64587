package dev.lodestone.internal.terrain.field;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/**
 * The samples of a height field: in memory in the form that a texture takes, or in a world file; and over either, the
 * pages that edits have changed. Immutable and safe to share between threads. An <i>element</i> is a sample as stored:
 * its height is {@code element * scale + offset}.
 */
public final class Grid implements HeightSamples {
    /** The most samples along one side. */
    public static final int MAX_SIDE = 1_000_000;

    /** The most samples in memory: as floats, they still fit one buffer. */
    public static final int MAX_SAMPLES = 500_000_000;

    /** Samples in a row, at least 2. */
    public final int width;

    /** Rows, at least 2. */
    public final int depth;

    /** Whether elements are 32-bit floats, rather than unsigned 16-bit integers. */
    public final boolean floats;

    /** Height per stored unit: never zero, but possibly negative. */
    public final float scale;

    /** The height of a stored zero. */
    public final float offset;

    /**
     * The elements before any edit, row by row; direct and in native order, and empty for a world. Never write it, nor
     * rely on its position or limit.
     */
    public final ByteBuffer data;

    /** The file that holds the elements, if one does. Reading them may then wait for the disk. */
    public final @Nullable MappedWorld world;

    /** The grid that this one was edited from, or itself. */
    public final Grid origin;

    public final PagePyramid layout;
    public final HeightRanges ranges;

    /** The edited pages, as the float bits of heights, on level 0 alone; null before any edit. */
    final @Nullable PagedTable edits;

    // Absolute reads check the limit, which an upload of the public buffer may move.
    private final ByteBuffer view;
    private final float lowestStored;
    private final float highestStored;
    private final float min;
    private final float max;

    Grid(int width, int depth, boolean floats, float scale, float offset, ByteBuffer data, float low, float high) {
        this(width, depth, floats, scale, offset, data, null, low, high);
    }

    /** The samples of a world, with another scale and offset than its header's if need be. */
    public Grid(MappedWorld world, float scale, float offset) {
        this(
                world.header.width(),
                world.header.depth(),
                world.header.floats(),
                scale,
                offset,
                allocate(0, false),
                world,
                world.header.lowest(),
                world.header.highest());
    }

    private Grid(
            int width,
            int depth,
            boolean floats,
            float scale,
            float offset,
            ByteBuffer data,
            @Nullable MappedWorld world,
            float low,
            float high) {
        this.width = width;
        this.depth = depth;
        this.floats = floats;
        this.scale = scale;
        this.offset = offset;
        this.data = data;
        this.world = world;
        view = data.duplicate().clear().order(ByteOrder.nativeOrder());
        lowestStored = low;
        highestStored = high;
        min = (scale > 0 ? low : high) * scale + offset;
        max = (scale > 0 ? high : low) * scale + offset;
        if (scale == 0 || !Float.isFinite(max - min)) {
            throw new IllegalArgumentException("with a vertical scale of " + scale + " and an offset of " + offset
                    + ", samples from " + low + " to " + high + " leave the range of a float");
        }
        origin = this;
        edits = null;
        layout = new PagePyramid(width, depth, 0, PagePyramid.SAMPLE_SHIFT);
        PagePyramid blocks = new PagePyramid(width, depth, HeightRanges.FIRST_LEVEL, PagePyramid.DERIVED_SHIFT);
        ranges = new HeightRanges(this, new PagedTable(blocks, 2, world == null ? null : world.ranges(scale, offset)));
    }

    Grid(Grid origin, PagedTable edits, PagedTable ranges, float min, float max) {
        width = origin.width;
        depth = origin.depth;
        floats = origin.floats;
        scale = origin.scale;
        offset = origin.offset;
        data = origin.data;
        world = origin.world;
        view = origin.view;
        lowestStored = origin.lowestStored;
        highestStored = origin.highestStored;
        layout = origin.layout;
        this.origin = origin;
        this.edits = edits;
        this.min = min;
        this.max = max;
        this.ranges = new HeightRanges(this, ranges);
    }

    /** A copy of some finite heights, row by row. Unlike any other grid's, its {@link #data} is not direct. */
    public static Grid onHeap(int width, int depth, float[] heights) {
        ByteBuffer data = ByteBuffer.allocate(heights.length * Float.BYTES).order(ByteOrder.nativeOrder());
        data.asFloatBuffer().put(heights);
        float low = heights[0];
        float high = low;
        for (float height : heights) {
            low = height < low ? height : low;
            high = height > high ? height : high;
        }
        return new Grid(width, depth, true, 1, 0, data, low, high);
    }

    /** Throws an {@link IllegalArgumentException} naming the size, unless a grid in memory can have it. */
    public static void checkSize(long width, long depth) {
        if (width < 2 || depth < 2) {
            throw new IllegalArgumentException("width and depth must be at least 2, but are " + width + " x " + depth);
        }
        if (width > MAX_SIDE || depth > MAX_SIDE || width * depth > MAX_SAMPLES) {
            throw new IllegalArgumentException("width and depth of " + width + " x " + depth + " are too large: the"
                    + " limits are " + MAX_SIDE + " a side and " + MAX_SAMPLES + " samples; convert it with WorldFile");
        }
    }

    public boolean isEdited() {
        return edits != null;
    }

    /** Returns the height of a sample, without checking that x and z lie in the grid. */
    @Override
    public float height(int x, int z) {
        if (edits != null) {
            int[] page = edits.page(layout.page(0, x, z));
            if (page != null) {
                return Float.intBitsToFloat(page[layout.withinPage(x, z)]);
            }
        }
        return (world == null ? stored(z * width + x) : world.element(0, x, z)) * scale + offset;
    }

    /**
     * Returns the height of a vertex of a tree, which beyond the far edges is that of the nearest sample. In a world it
     * comes from the coarsest level that has it, so coarse trees leave most of the file alone.
     */
    public float vertexHeight(int x, int z) {
        int column = Math.min(x, width - 1);
        int row = Math.min(z, depth - 1);
        if (world == null || (edits != null && edits.page(layout.page(0, column, row)) != null)) {
            return height(column, row);
        }
        int level = layout.levelOf(x, z);
        int i = Math.min(x >> level, layout.lastColumn(level));
        return world.element(level, i, Math.min(z >> level, layout.lastRow(level))) * scale + offset;
    }

    /**
     * Returns the largest distance of the samples of a stretch of one row, ends included, from a line that starts at a
     * height and rises by a slope; or a distance already known, if that is larger.
     */
    public float furthestFromLine(int first, int last, int z, float start, float slope, float known) {
        float worst = known;
        for (int x = first; x <= last; ) {
            // Finding a sample in a world costs more than reading it, so that is done once for each page.
            long index = world != null && edits == null ? layout.index(0, x, z) : -1;
            boolean run = world != null && index >= 0 && world.isElementSound(index);
            for (int end = run ? Math.min(last, x | (layout.pageSide - 1)) : last; x <= end; x++) {
                float height = world != null && run ? world.element(index++) * scale + offset : height(x, z);
                float distance = Math.abs(height - (start + slope * (x - first)));
                if (distance > worst) {
                    worst = distance;
                }
            }
        }
        return worst;
    }

    /** Copies the heights of a rectangle that lies within the grid, row by row. */
    public void read(int minX, int minZ, int columns, int rows, float[] into) {
        for (int z = 0; z < rows; z++) {
            for (int x = 0; x < columns; x++) {
                into[z * columns + x] = height(minX + x, minZ + z);
            }
        }
    }

    /** Returns a height that no sample is below: the lowest, unless an edit has raised that. */
    public float min() {
        return min;
    }

    /** Returns a height that no sample is above: the highest, unless an edit has lowered that. */
    public float max() {
        return max;
    }

    /** Returns a grid over the same elements, whose heights are these times the factor, plus the shift. */
    public Grid scaled(float factor, float shift) {
        float newOffset = (float) ((double) offset * factor + shift);
        Grid unedited =
                new Grid(width, depth, floats, scale * factor, newOffset, data, world, lowestStored, highestStored);
        if (!Float.isFinite((max * factor + shift) - (min * factor + shift))) {
            throw new IllegalArgumentException("with a vertical scale of " + factor + " and an offset of " + shift
                    + ", heights from " + min + " to " + max + " leave the range of a float");
        }
        GridEdit again = new GridEdit(unedited);
        for (SampleRegion region : GridEdit.differences(origin, this)) {
            for (int z = region.minZ(); z <= region.maxZ(); z++) {
                for (int x = region.minX(); x <= region.maxX(); x++) {
                    again.set(x, z, height(x, z) * factor + shift);
                }
            }
        }
        return again.build();
    }

    /** Returns a grid in memory, with no edits, that has these heights. */
    public Grid flattened() {
        if (edits == null && world == null) {
            return this;
        }
        GridBuilder builder = new GridBuilder(width, depth);
        float[] row = new float[width];
        for (int z = 0; z < depth; z++) {
            read(0, z, width, 1, row);
            builder.addRow(row, 0);
        }
        return builder.build();
    }

    float stored(int index) {
        return floats ? view.getFloat(index << 2) : view.getChar(index << 1);
    }

    static ByteBuffer allocate(int samples, boolean floats) {
        return ByteBuffer.allocateDirect(samples * (floats ? Float.BYTES : Character.BYTES))
                .order(ByteOrder.nativeOrder());
    }
}
