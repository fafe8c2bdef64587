package dev.lodestone.internal.terrain.world;

import dev.lodestone.internal.terrain.field.MappedWorld;
import dev.lodestone.internal.terrain.field.PagePyramid;
import dev.lodestone.internal.terrain.field.WorldHeader;
import dev.lodestone.internal.work.Progress;

/** Fills the pyramid of samples of a new world, and learns on the way what its header has to say. */
final class SampleWriter implements RepeatableHeights.RowSink {
    /** A height cannot be stored in the two bytes that were tried. */
    static final class QuantizationFailure extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private final MappedWorld world;
    private final WorldHeader header;
    private final Progress progress;
    private long taken;

    SampleWriter(MappedWorld world, Progress progress) {
        this.world = world;
        this.progress = progress;
        header = world.header;
    }

    @Override
    public void take(int firstX, int z, float[] heights, int count) {
        for (int x = 0; x < count; x++) {
            float element =
                    header.floats() ? heights[x] : (float) Math.rint((heights[x] - header.offset()) / header.scale());
            if (!header.floats()
                    && !(element >= 0
                            && element <= Character.MAX_VALUE
                            && element * header.scale() + header.offset() == heights[x])) {
                throw new QuantizationFailure();
            }
            world.putElement(0, firstX + x, z, element);
        }
        taken += count;
        progress.report(Math.min(0.75f, 0.75f * taken / header.width() / header.depth()));
    }

    /** Makes the coarser levels, and returns the header that is true of it all. */
    WorldHeader finish(RepeatableHeights.SourceSummary summary) {
        PagePyramid layout = world.layout;
        float low = Float.POSITIVE_INFINITY;
        float high = Float.NEGATIVE_INFINITY;
        long hash = 0;
        for (int z = 0; z <= layout.lastRow(0); z++) {
            progress.report(0.75f + 0.15f * z / header.depth());
            int row = Math.min(z, header.depth() - 1);
            for (int x = 0; x < header.width(); x++) {
                float element = world.element(0, x, row);
                low = element < low ? element : low;
                high = element > high ? element : high;
                hash = Long.rotateLeft(hash, 23) * 0x9E3779B97F4A7C15L + Float.floatToRawIntBits(element);
                if (z > row) {
                    world.putElement(0, x, z, element);
                }
            }
            world.putElement(0, header.width(), z, world.element(0, header.width() - 1, row));
        }
        for (int level = 1; level <= layout.topLevel; level++) {
            halve(level);
        }
        return new WorldHeader(
                header.width(),
                header.depth(),
                summary.cellX(),
                summary.cellZ(),
                summary.voidCount(),
                header.floats(),
                header.scale(),
                header.offset(),
                low,
                high,
                hash,
                summary.placement());
    }

    private void halve(int level) {
        PagePyramid layout = world.layout;
        for (int j = 0; j <= layout.lastRow(level); j++) {
            progress.report(1 - 0.1f / level);
            int row = Math.min(2 * j, layout.lastRow(level - 1));
            for (int i = 0; i <= layout.lastColumn(level); i++) {
                world.putElement(
                        level, i, j, world.element(level - 1, Math.min(2 * i, layout.lastColumn(level - 1)), row));
            }
        }
    }
}
