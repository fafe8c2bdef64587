package com.jme3.gde.core.scene;

import com.jme3.app.LegacyApplication;
import com.jme3.math.Vector3f;
import com.jme3.renderer.Camera;
import com.jme3.renderer.ViewPort;
import com.jme3.scene.Node;

/** Stands in for the SDK's class of this name. It has no renderer, and the test's thread steps it. */
public final class SceneApplication extends LegacyApplication {
    private static SceneApplication application = new SceneApplication();

    public final Node root = new Node("Root Node");

    private final CameraController cameraController = new CameraController();

    public static final class CameraController {
        public final Vector3f focus = new Vector3f();

        public void doSetCamFocus(Vector3f point) {
            focus.set(point);
        }
    }

    private SceneApplication() {
        cam = new Camera(640, 480);
        cam.setFrustumPerspective(45, 640f / 480, 1, 1000);
        cam.setLocation(new Vector3f(0, 0, 10));
        cam.lookAt(Vector3f.ZERO, Vector3f.UNIT_Y);
        viewPort = new ViewPort("Default", cam);
        viewPort.attachScene(root);
    }

    public static SceneApplication getApplication() {
        return application;
    }

    /** Replaces the application with one that has an empty scene. */
    public static SceneApplication restartEmpty() {
        application = new SceneApplication();
        return application;
    }

    public CameraController getActiveCameraController() {
        return cameraController;
    }

    /** Runs a frame that lasts a second. */
    public void frame() {
        runQueuedTasks();
        stateManager.update(1);
        root.updateGeometricState();
    }
}
