package dev.lodestone.sdk;

import com.jme3.app.Application;
import com.jme3.app.state.AbstractAppState;
import com.jme3.scene.Spatial;
import com.jme3.scene.control.Control;
import dev.lodestone.LodestoneControl;
import java.util.Collections;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.logging.Level;
import java.util.logging.Logger;

/**
 * Warns of controls from a second copy of the library. The SDK's "Custom Control" wizard makes them, from the jars of
 * the user's project, and they are not drawn beside those of the plugin's copy.
 */
final class SecondCopyCheck extends AbstractAppState {
    private static final Logger LOG = Logger.getLogger(SecondCopyCheck.class.getName());
    private static final String LIBRARY_PREFIX = LodestoneControl.class.getPackageName() + ".";
    private static final float SECONDS_BETWEEN_CHECKS = 1;

    private final Set<Control> reported = Collections.newSetFromMap(new WeakHashMap<>());
    private final Application application;
    private float secondsSinceCheck;

    private SecondCopyCheck(Application application) {
        this.application = application;
    }

    /** Does nothing if it is running already, and never throws, which would cost the user the whole menu. */
    static void start() {
        try {
            Application application = SceneEditor.application();
            SceneEditor.state(application, SecondCopyCheck.class, () -> new SecondCopyCheck(application));
        } catch (IllegalStateException e) {
            LOG.log(Level.INFO, "Controls from a second copy of Lodestone will go unreported", e);
        }
    }

    @Override
    public void update(float tpf) {
        secondsSinceCheck += tpf;
        if (secondsSinceCheck >= SECONDS_BETWEEN_CHECKS) {
            secondsSinceCheck = 0;
            for (Spatial scene : application.getViewPort().getScenes()) {
                scene.depthFirstTraversal(this::check);
            }
        }
    }

    private void check(Spatial spatial) {
        for (int i = 0; i < spatial.getNumControls(); i++) {
            Control control = spatial.getControl(i);
            if (control != null && isSecondCopy(control.getClass()) && reported.add(control)) {
                String name = control.getClass().getSimpleName();
                Dialogs.warn("The " + name + " on \"" + spatial.getName()
                        + "\" comes from your project's copy of Lodestone, not the plugin's, and may not be drawn."
                        + "\nSave and reopen the scene, or delete the control and choose Add Control > Lodestone "
                        + name + ".");
            }
        }
    }

    private static boolean isSecondCopy(Class<?> type) {
        return type.getName().startsWith(LIBRARY_PREFIX)
                && type.getClassLoader() != LodestoneControl.class.getClassLoader();
    }
}
