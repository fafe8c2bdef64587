package dev.lodestone.terrain;

import com.jme3.renderer.ViewPort;
import java.lang.ref.WeakReference;

/** The detail of one terrain in one viewport. */
abstract class TerrainView {
    boolean settled;
    int framesUnseen;

    private final WeakReference<ViewPort> viewPort;

    TerrainView(ViewPort viewPort) {
        this.viewPort = new WeakReference<>(viewPort);
    }

    boolean serves(ViewPort candidate) {
        return viewPort.get() == candidate;
    }

    /** Gives back whatever it holds on the GPU. */
    abstract void release();
}
