package dev.lodestone.demo;

import com.jme3.app.SimpleApplication;
import dev.lodestone.LodestoneControl;
import java.util.List;

/** Something to put in the window. It is loaded and given its controls before the window opens. */
interface Show {
    /** The controls that are drawing now. */
    List<LodestoneControl> controls();

    /**
     * Fills the scene and binds the keys, on the render thread.
     *
     * @param unattended whether the camera must hold still, so that the detail settles for a screenshot
     */
    void open(SimpleApplication app, boolean unattended);

    /** A few lines for the top of the window. */
    String status();

    /** One line for the bottom. */
    String keyHelp();
}
