package dev.lodestone.internal.control;

import com.jme3.scene.Mesh;
import dev.lodestone.internal.source.MeshSource;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.WeakHashMap;

/**
 * Looks for edits to one mesh once a frame, however many Geometries and controls share it. An update does not know
 * which frame it is, so a new <i>round</i> begins whenever a Geometry asks that has already had the last one's answer.
 */
final class MeshWatch {
    /** Weak at both ends, since a watch leads back to its mesh. */
    private static final Map<Mesh, WeakReference<MeshWatch>> WATCHES = new WeakHashMap<>();

    /** The last look through a scene graph that has come upon the mesh. */
    long seenInScan;

    private final Mesh mesh;
    private final MeshSource source;
    private int round = 1;
    private boolean described = true;
    private int noticedInRound;
    private long noticedInFrame;

    private MeshWatch(Mesh mesh, MeshSource source) {
        this.mesh = mesh;
        this.source = source;
    }

    static MeshWatch of(Mesh mesh, MeshSource source) {
        synchronized (WATCHES) {
            WeakReference<MeshWatch> reference = WATCHES.get(mesh);
            MeshWatch watch = reference == null ? null : reference.get();
            if (watch == null || watch.source != source) {
                watch = new MeshWatch(mesh, source);
                WATCHES.put(mesh, new WeakReference<>(watch));
            }
            return watch;
        }
    }

    /**
     * Takes the round that a Geometry was last given, if any, and returns the present one. Given a scan, it looks once
     * in that.
     */
    int startFrame(int lastRound, long scan) {
        if (scan != 0 ? seenInScan != scan : lastRound == round || lastRound == 0) {
            round++;
            source.noticeMarks();
            described = source.describes(mesh);
        }
        return round;
    }

    /** Whether the source still described the mesh when this round began. */
    boolean wasDescribed() {
        return described;
    }

    /** True the first time in a frame. */
    boolean takeTurnToRender(long frame) {
        boolean first = noticedInRound != round || noticedInFrame != frame;
        noticedInRound = round;
        noticedInFrame = frame;
        return first;
    }
}
