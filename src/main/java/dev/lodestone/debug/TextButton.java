package dev.lodestone.debug;

import com.jme3.scene.Spatial;
import com.simsilica.lemur.HAlignment;
import com.simsilica.lemur.component.TbtQuadBackgroundComponent;
import com.simsilica.lemur.event.CursorEventControl;
import com.simsilica.lemur.event.CursorMotionEvent;
import com.simsilica.lemur.event.DefaultCursorListener;
import dev.lodestone.debug.Theme.Ink;

/** A button, which can stay lit to show that it is chosen. */
final class TextButton extends Caption {
    private static final float RADIUS = 5;

    private final TbtQuadBackgroundComponent face;
    private boolean chosen;
    private boolean hovered;

    TextButton(Theme theme, String text, float width, float height, Runnable action) {
        super(text, Ink.TEXT, width, height);
        setName(text);
        face = theme.rounded(Ink.WELL, RADIUS);
        setBackground(face);
        aligned(HAlignment.Center);
        LeftButtonListener.onClick(this, action);
        CursorEventControl.addListenersToSpatial(this, new DefaultCursorListener() {
            @Override
            public void cursorEntered(CursorMotionEvent event, Spatial target, Spatial capture) {
                paint(chosen, true);
            }

            @Override
            public void cursorExited(CursorMotionEvent event, Spatial target, Spatial capture) {
                paint(chosen, false);
            }
        });
    }

    void setChosen(boolean on) {
        if (on != chosen) {
            paint(on, hovered);
        }
    }

    private void paint(boolean nowChosen, boolean nowHovered) {
        chosen = nowChosen;
        hovered = nowHovered;
        face.setColor((chosen ? Ink.CHOSEN : hovered ? Ink.TRACK : Ink.WELL).color());
        setColor((chosen ? Ink.FIGURE : Ink.TEXT).color());
    }
}
