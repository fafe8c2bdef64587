package dev.lodestone.sdk.standin;

import com.jme3.asset.AssetManager;
import com.jme3.scene.Spatial;
import java.awt.EventQueue;
import org.openide.nodes.AbstractNode;
import org.openide.nodes.Children;
import org.openide.util.lookup.Lookups;

/** Stands in for {@code JmeSpatial}, a row of the Scene Explorer. */
public final class SpatialRow extends AbstractNode {
    private final Spatial spatial;
    private volatile int listedControls;

    SpatialRow(Spatial spatial, AssetManager assets) {
        super(Children.LEAF, Lookups.fixed(spatial, assets));
        this.spatial = spatial;
        listedControls = spatial.getNumControls();
    }

    public void refresh(boolean immediate) {
        if (!EventQueue.isDispatchThread()) {
            throw new AssertionError("the SDK's refresh waits for the render thread, and so would hang on it");
        }
        listedControls = spatial.getNumControls();
    }

    /** How many controls the spatial had at the last refresh. */
    public int listedControls() {
        return listedControls;
    }
}
