package dev.lodestone.terrain;

import com.jme3.renderer.ViewPort;
import dev.lodestone.internal.evolve.Detail;
import dev.lodestone.internal.view.LocalView;
import java.lang.ref.WeakReference;

/** The detail of one terrain in one viewport. */
abstract class TerrainView {
    final Detail detail = new Detail();

    boolean settled;
    int framesUnseen;

    private final WeakReference<ViewPort> viewPort;

    TerrainView(ViewPort viewPort) {
        this.viewPort = new WeakReference<>(viewPort);
    }

    boolean serves(ViewPort candidate) {
        return viewPort.get() == candidate;
    }

    /** Sets the detail to that of a camera and an error in pixels. */
    void look(LocalView seen, float pixels) {
        System.arraycopy(seen.eye, 0, detail.eye, 0, 3);
        System.arraycopy(seen.axes, 0, detail.axes, 0, 3);
        detail.perDistance = pixels * seen.pixelPerDistance;
        detail.least = pixels * seen.leastPixel;
    }

    /** Gives back whatever it holds on the GPU. */
    abstract void release();
}
