package dev.lodestone.terrain;

import com.jme3.renderer.Renderer;
import dev.lodestone.internal.cabtt.Aggregate;
import dev.lodestone.internal.cabtt.AggregateMesh;
import java.util.Collection;

/** Moves aggregates on and off the GPU, and counts their bytes. */
final class Residency {
    Store store;
    long bytes;
    long uploadedBytes;

    Residency(Renderer renderer) {
        store = Store.open(renderer);
    }

    void upload(Aggregate aggregate, AggregateMesh mesh, long budget, Renderer renderer) {
        aggregate.place = store.put(aggregate, mesh, budget, renderer);
        aggregate.mesh = null;
        bytes += aggregate.bytes();
        uploadedBytes += mesh.vertices.length + mesh.indices.length;
    }

    void remove(Aggregate aggregate) {
        if (aggregate.place >= 0) {
            store.remove(aggregate);
            aggregate.place = -1;
            bytes -= aggregate.bytes();
        }
    }

    /** Starts over after a context restart. */
    void reopen(Collection<Aggregate> all, Renderer renderer) {
        all.forEach(aggregate -> aggregate.place = -1);
        bytes = 0;
        store = Store.open(renderer);
    }
}
