package dev.lodestone.internal.render;

import com.jme3.renderer.Camera;
import com.jme3.renderer.RenderManager;
import com.jme3.renderer.ViewPort;
import com.jme3.renderer.queue.GeometryComparator;
import com.jme3.renderer.queue.GeometryList;
import com.jme3.renderer.queue.OpaqueComparator;
import com.jme3.renderer.queue.RenderQueue;
import com.jme3.renderer.queue.RenderQueue.Bucket;
import com.jme3.scene.Geometry;
import dev.lodestone.internal.bean.PrivateField;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Stands in front of a viewport's render queue, to see a pass as a whole. The render filter meets one Geometry at a
 * time, after they have all been sorted, and never learns which is the last.
 *
 * <p>Every list stays the original queue's, with all that the engine or a shadow renderer has gathered in it. Only for
 * as long as a list is being drawn are the Geometries missing that a {@link Batcher} has drawn together.
 */
public final class BatchingQueue extends RenderQueue {
    /** The engine has no setter for it. */
    private static final PrivateField QUEUE = new PrivateField(ViewPort.class, "queue");

    private final RenderQueue original;
    private final RenderHook hook;
    private final Batcher batcher;
    private Geometry[] gathered = new Geometry[0];
    private boolean busy;

    /** Draws several Geometries of a pass in one call. */
    public interface Batcher {
        /**
         * Draws those of the first {@code count} Geometries that it can, and adds the others to a list.
         *
         * @param ordered whether the user has chosen the order of this pass, so that none may be taken out of it
         */
        void draw(ViewPort viewer, Geometry[] all, int count, boolean ordered, GeometryList others);
    }

    private BatchingQueue(RenderQueue original, RenderHook hook, Batcher batcher) {
        this.original = original;
        this.hook = hook;
        this.batcher = batcher;
    }

    /** Has a viewport's passes go by a batcher from now on; false if the viewport does not let it. */
    public static boolean install(RenderHook hook, ViewPort viewer, Batcher batcher) {
        if (!(viewer.getQueue() instanceof BatchingQueue) && QUEUE.get(viewer) == viewer.getQueue()) {
            QUEUE.set(viewer, new BatchingQueue(viewer.getQueue(), hook, batcher));
        }
        return viewer.getQueue() instanceof BatchingQueue;
    }

    @Override
    public void renderQueue(Bucket bucket, RenderManager manager, Camera camera, boolean clear) {
        if (bucket == Bucket.Opaque) {
            render(original.getList(bucket), bucket, manager, camera, clear);
        } else {
            original.renderQueue(bucket, manager, camera, clear);
        }
    }

    @Override
    public void renderShadowQueue(GeometryList list, RenderManager manager, Camera camera, boolean clear) {
        render(list, null, manager, camera, clear);
    }

    private void render(
            GeometryList list, @Nullable Bucket bucket, RenderManager manager, Camera camera, boolean clear) {
        ViewPort viewer = hook.view();
        int count = list.size();
        if (busy || viewer == null || count == 0 || manager != hook.renderManager()) {
            renderAsItIs(list, bucket, manager, camera, clear);
            return;
        }
        if (gathered.length < count) {
            gathered = new Geometry[2 * count];
        }
        for (int i = 0; i < count; i++) {
            gathered[i] = list.get(i);
        }
        list.clear();
        busy = true;
        try {
            batcher.draw(viewer, gathered, count, list.getComparator().getClass() != OpaqueComparator.class, list);
            renderAsItIs(list, bucket, manager, camera, clear);
        } finally {
            busy = false;
            if (!clear && list.size() != count) {
                list.clear();
                for (int i = 0; i < count; i++) {
                    list.add(gathered[i]);
                }
            }
            Arrays.fill(gathered, 0, count, null);
        }
    }

    private void renderAsItIs(
            GeometryList list, @Nullable Bucket bucket, RenderManager manager, Camera camera, boolean clear) {
        if (bucket == null) {
            original.renderShadowQueue(list, manager, camera, clear);
        } else {
            original.renderQueue(bucket, manager, camera, clear);
        }
    }

    @Override
    public void addToQueue(Geometry geometry, Bucket bucket) {
        original.addToQueue(geometry, bucket);
    }

    @Override
    public void setGeometryComparator(Bucket bucket, GeometryComparator comparator) {
        original.setGeometryComparator(bucket, comparator);
    }

    @Override
    public GeometryComparator getGeometryComparator(Bucket bucket) {
        return original.getGeometryComparator(bucket);
    }

    @Override
    public boolean isQueueEmpty(Bucket bucket) {
        return original.isQueueEmpty(bucket);
    }

    @Override
    public GeometryList getList(Bucket bucket) {
        return original.getList(bucket);
    }

    @Override
    public void clear() {
        original.clear();
    }
}
