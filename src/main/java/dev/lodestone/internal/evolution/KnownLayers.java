package dev.lodestone.internal.evolution;

import dev.lodestone.internal.control.MeshPlacement;
import dev.lodestone.internal.evolution.simplify.LayerGaps;
import dev.lodestone.internal.source.MeshSource;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;

/**
 * What has been found out about one mesh's layers, for as long as the mesh lives. A control plans again whenever a
 * Geometry comes or goes, and must not then search the whole scene, nor bake again because something has moved.
 */
final class KnownLayers {
    /** Two meshes that keep meeting in new ways are moving, and are searched only this often. */
    private static final int MOST_SEARCHES = 4;

    private static final Map<MeshSource, KnownLayers> OF_MESH = new WeakHashMap<>();

    private LayerGaps gaps = LayerGaps.NONE;

    /** For each other mesh, a hash of the two transforms of each search. */
    private final Map<MeshSource, Set<Integer>> searches = new WeakHashMap<>();

    private KnownLayers() {}

    static synchronized LayerGaps of(MeshSource mesh) {
        KnownLayers known = OF_MESH.get(mesh);
        return known == null ? LayerGaps.NONE : known.gaps;
    }

    static synchronized void add(MeshSource mesh, LayerGaps more, int vertexCount) {
        KnownLayers known = OF_MESH.computeIfAbsent(mesh, unseen -> new KnownLayers());
        known.gaps = known.gaps.with(more, 0, vertexCount);
    }

    static synchronized boolean needSearch(MeshPlacement a, MeshPlacement b) {
        Set<Integer> done = searchesOf(a, b);
        return done.size() < MOST_SEARCHES && !done.contains(hashOf(a, b));
    }

    static synchronized void noteSearch(MeshPlacement a, MeshPlacement b) {
        searchesOf(a, b).add(hashOf(a, b));
        searchesOf(b, a).add(hashOf(b, a));
    }

    private static Set<Integer> searchesOf(MeshPlacement a, MeshPlacement b) {
        return OF_MESH.computeIfAbsent(a.source(), unseen -> new KnownLayers())
                .searches
                .computeIfAbsent(b.source(), unseen -> new HashSet<>());
    }

    private static int hashOf(MeshPlacement a, MeshPlacement b) {
        return a.transform().hashCode() * 31 + b.transform().hashCode();
    }
}
