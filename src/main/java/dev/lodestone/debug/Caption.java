package dev.lodestone.debug;

import com.jme3.font.BitmapFont;
import com.jme3.math.Vector3f;
import com.simsilica.lemur.HAlignment;
import com.simsilica.lemur.Label;
import com.simsilica.lemur.VAlignment;
import dev.lodestone.debug.Theme.Ink;

/** One line of text in a box of fixed size, so that changing figures move nothing. What does not fit is cut short. */
class Caption extends Label {
    /** The engine wraps a line that comes this close to the edge of its box. */
    private static final float SLACK = 3;

    private final float width;

    Caption(String text, Ink ink, float width, float height) {
        super("", ink.id(), LodPanel.STYLE);
        this.width = width;
        setPreferredSize(new Vector3f(width, height, 0));
        setTextVAlignment(VAlignment.Center);
        show(text);
    }

    final Caption aligned(HAlignment alignment) {
        setTextHAlignment(alignment);
        return this;
    }

    final void show(String text) {
        String fitted = text;
        for (int kept = text.length() - 1; kept > 0 && !fits(fitted); kept--) {
            fitted = text.substring(0, kept).stripTrailing() + "…";
        }
        setText(fitted);
    }

    final boolean fits(String text) {
        BitmapFont font = getFont();
        return font.getLineWidth(text) * getFontSize() / font.getPreferredSize() <= width - SLACK;
    }
}
