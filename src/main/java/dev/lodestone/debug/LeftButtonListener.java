package dev.lodestone.debug;

import com.jme3.input.MouseInput;
import com.jme3.scene.Spatial;
import com.simsilica.lemur.event.CursorButtonEvent;
import com.simsilica.lemur.event.CursorEventControl;
import com.simsilica.lemur.event.CursorMotionEvent;
import com.simsilica.lemur.event.DefaultCursorListener;
import org.jspecify.annotations.Nullable;

/**
 * Follows the left button on one element, and keeps the application from seeing it. Unlike Lemur's buttons it takes no
 * focus, so the keyboard stays with the game.
 */
abstract class LeftButtonListener extends DefaultCursorListener {
    private boolean held;

    static void onClick(Spatial element, Runnable action) {
        new LeftButtonListener() {
            @Override
            void clicked() {
                action.run();
            }
        }.watch(element);
    }

    final void watch(Spatial element) {
        CursorEventControl.addListenersToSpatial(element, this);
    }

    void pressed(float x, float y) {}

    /** Called with the press, and from then until the release, wherever the cursor goes. */
    void dragged(float x, float y) {}

    /** The button came up over the element that it went down on. */
    void clicked() {}

    @Override
    public final void cursorButtonEvent(CursorButtonEvent event, @Nullable Spatial target, @Nullable Spatial capture) {
        // A release that ends a drag of the application's must reach it, or its camera would go on turning.
        if (capture != null) {
            event.setConsumed();
        }
        if (event.getButtonIndex() != MouseInput.BUTTON_LEFT) {
            return;
        }
        if (event.isPressed()) {
            pressed(event.getX(), event.getY());
            dragged(event.getX(), event.getY());
        } else if (held && target == capture) {
            clicked();
        }
        held = event.isPressed();
    }

    @Override
    public final void cursorMoved(CursorMotionEvent event, @Nullable Spatial target, @Nullable Spatial capture) {
        held &= capture != null;
        if (held) {
            dragged(event.getX(), event.getY());
        }
    }
}
