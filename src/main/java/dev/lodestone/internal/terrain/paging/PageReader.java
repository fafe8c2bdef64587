package dev.lodestone.internal.terrain.paging;

import dev.lodestone.internal.work.Workers;
import java.nio.FloatBuffer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Reads pages off the render thread, which is where the waiting for the disk happens. */
final class PageReader {
    private static final Logger LOG = Logger.getLogger(PageReader.class.getName());
    private static final Executor WORKERS = Workers.pool("Lodestone pages");

    /** Few enough that a frame can upload them all, and that a teleport does not leave much stale work. */
    private static final int MOST_UNDER_WAY = 96;

    /** A page as some version of the field has it. */
    record LoadedPage(FieldPage page, FieldVersion version, float[] texels) {}

    volatile @Nullable String failure;

    private final Queue<LoadedPage> loadedPages = new ConcurrentLinkedQueue<>();
    private final Queue<float[]> spares = new ArrayDeque<>();
    private final BitSet underWay = new BitSet();
    private int count;

    /** Whether asking for a page would start to read it. */
    boolean accepts(int pageNumber) {
        return count < MOST_UNDER_WAY && !underWay.get(pageNumber);
    }

    void read(FieldPage page, FieldVersion version) {
        float[] texels = spares.isEmpty() ? new float[2 * FieldPage.TEXELS] : spares.remove();
        underWay.set(page.number);
        count++;
        WORKERS.execute(() -> {
            try {
                Arrays.fill(texels, 0);
                page.fill(version, FloatBuffer.wrap(texels), 0);
                page.summarise(version, FloatBuffer.wrap(texels), 0);
                loadedPages.add(new LoadedPage(page, version, texels));
            } catch (RuntimeException | OutOfMemoryError | InternalError e) {
                // A fault in a mapped file comes as an InternalError.
                fail("could not read its file, and stays coarse: " + e, e);
            }
        });
    }

    /** Only the first failure is kept and logged, as a file that has gone fails for every page. */
    synchronized void fail(String predicate, Throwable cause) {
        if (failure == null) {
            LOG.log(Level.WARNING, "A terrain " + predicate, cause);
            failure = predicate;
        }
    }

    /** The next page that has been read. Its texels are valid until the next {@link #read}. */
    @Nullable
    LoadedPage take() {
        LoadedPage loaded = loadedPages.poll();
        if (loaded != null) {
            underWay.clear(loaded.page().number);
            spares.add(loaded.texels());
            count--;
        }
        return loaded;
    }
}
