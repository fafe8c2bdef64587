package dev.lodestone.internal.work;

import java.util.Collections;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Work that runs in the background for as long as anyone is waiting for it. */
public final class SharedJob {
    private static final Logger LOG = Logger.getLogger(SharedJob.class.getName());
    private static final Executor WORKERS = Workers.pool("Lodestone bake");

    /** Weak, since an editor drops a scene without telling its controls. */
    private final Set<Object> users = Collections.newSetFromMap(new WeakHashMap<>());

    private volatile float progress;
    private volatile boolean done;
    private volatile @Nullable String failure;

    /** Starts the work for its first user. */
    public SharedJob(Object user, Consumer<Progress> work) {
        users.add(user);
        WORKERS.execute(() -> run(work));
    }

    /** Adds a user. False once all earlier users have left, since the input may then have been edited unnoticed. */
    public synchronized boolean join(Object user) {
        if (users.isEmpty()) {
            return false;
        }
        users.add(user);
        return true;
    }

    /** Removes a user. Unfinished work stops when the last one has left. */
    public synchronized void leave(Object user) {
        users.remove(user);
    }

    public boolean isDone() {
        return done;
    }

    public float progress() {
        return done ? 1 : progress;
    }

    /** What ended the work early, if something unforeseen did. */
    public @Nullable String failure() {
        return failure;
    }

    private void run(Consumer<Progress> work) {
        try {
            report(0);
            work.accept(this::report);
            done = true;
        } catch (CancellationException e) {
            LOG.log(Level.FINE, "A bake was cancelled", e);
        } catch (RuntimeException | Error e) {
            // Running out of memory is the likely one. The game goes on at full detail.
            failure = "The bake failed: " + e;
            LOG.log(Level.WARNING, failure, e);
            done = true;
        }
    }

    private synchronized void report(float fraction) {
        if (users.isEmpty()) {

            throw new CancellationException();
        }
        progress = Math.max(progress, Math.min(fraction, Math.nextDown(1f)));
    }
}
