package dev.lodestone.internal.render;

import com.jme3.renderer.Camera;
import com.jme3.renderer.ViewPort;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;

/** Copies of every viewport's camera, as it stood at one moment. */
public final class FrozenCameras {
    /** Known to all controls together, since one that is out of view when it is frozen has met no viewport itself. */
    private static final Set<ViewPort> VIEWERS =
            Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

    private final Map<ViewPort, Camera> cameras = new WeakHashMap<>();

    /** Takes the cameras as they stand now. */
    public FrozenCameras() {
        synchronized (VIEWERS) {
            VIEWERS.forEach(this::of);
        }
    }

    static void notice(ViewPort viewer) {
        VIEWERS.add(viewer);
    }

    /** A viewport that is newer than the copies is frozen as it is first seen. */
    public Camera of(ViewPort viewer) {
        return cameras.computeIfAbsent(viewer, unseen -> unseen.getCamera().clone());
    }
}
