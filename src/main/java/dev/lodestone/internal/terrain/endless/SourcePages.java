package dev.lodestone.internal.terrain.endless;

import dev.lodestone.internal.work.Workers;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;

/** What all the instances of one source share: its pages before any edit, and what has been seen of its heights. */
public final class SourcePages {
    /** Apart from the workers that build aggregates, so that geometry does not queue behind normals. */
    public static final Executor WORKERS = Workers.pool("Lodestone endless terrain");

    /** Of 18 KB each. Aggregates and normals that want the same page mostly ask for it within this many others. */
    public static final int CACHED = 2048;

    /** The survey covers 8,192 cells to each side of the origin. */
    private static final int SURVEY_LEVEL = 7;

    public final SampleSource source;
    public final float cellSize;

    private final LevelCache<SamplePage> pages = new LevelCache<>(CACHED, this::make);
    private final AtomicBoolean surveyStarted = new AtomicBoolean();
    private volatile boolean surveyed;
    private volatile Range typical = new Range(0, 0);
    private volatile Range seen = new Range(Float.POSITIVE_INFINITY, Float.NEGATIVE_INFINITY);

    /** A range of heights. */
    public record Range(float low, float high) {
        Range with(float lowest, float highest) {
            return lowest < low || highest > high ? new Range(Math.min(low, lowest), Math.max(high, highest)) : this;
        }
    }

    public SourcePages(SampleSource source, float cellSize) {
        this.source = source;
        this.cellSize = cellSize;
    }

    /** Starts, unless it has, to find the range of heights round the origin; returns whether that is known. */
    public boolean survey() {
        if (!surveyed && surveyStarted.compareAndSet(false, true)) {
            WORKERS.execute(this::runSurvey);
        }
        return surveyed;
    }

    /** The range that the survey found. Colours by altitude go by it, as they must not change in flight. */
    public Range typical() {
        return typical;
    }

    /** The range of all pages made so far. Before the first, its low end is above its high one. */
    Range seen() {
        return seen;
    }

    SamplePage page(int level, int column, int row) {
        return pages.get(level, column, row);
    }

    /** A sample of full detail, whether or not a page has it. */
    float height(int x, int z) {
        float height = source.raw(x, z);
        return Float.isNaN(height) ? new FilledSamples(source).height(x, z) : height;
    }

    private SamplePage make(int level, int column, int row) {
        FilledSamples samples = new FilledSamples(source);
        SamplePage page = new SamplePage(level, column * SamplePage.CELLS, row * SamplePage.CELLS, 0, samples);
        if (source.canProbe()) {
            page.probe(samples);
        }
        synchronized (this) {
            seen = seen.with(page.grid.min(), page.grid.max());
        }
        return page;
    }

    private void runSurvey() {
        try {
            Range range = new Range(Float.POSITIVE_INFINITY, Float.NEGATIVE_INFINITY);
            for (int quarter = 0; quarter < 4; quarter++) {
                SamplePage page = page(Math.min(SURVEY_LEVEL, source.topLevel), quarter % 2 - 1, quarter / 2 - 1);
                range = range.with(page.grid.min(), page.grid.max());
            }
            typical = range;
        } finally {
            surveyed = true;
        }
    }
}
