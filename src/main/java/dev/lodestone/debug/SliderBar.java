package dev.lodestone.debug;

import com.jme3.math.FastMath;
import com.jme3.math.Vector3f;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial.CullHint;
import com.simsilica.lemur.Axis;
import com.simsilica.lemur.Panel;
import dev.lodestone.debug.Theme.Ink;
import java.util.function.DoubleConsumer;

/** A groove that is filled up to a thumb: a slider, a switch or, without the thumb, a progress bar. */
final class SliderBar extends LayoutBox {
    private static final float THIN = 4;
    private static final float THUMB = 12;
    private static final float SWITCH_LENGTH = 28;
    private static final float SWITCH_THICKNESS = 16;

    private final Theme theme;

    /** A plain node, so that the layout leaves the pieces where they are put. */
    private final Node pieces = new Node("pieces");

    private final float length;
    private final float thickness;
    private final float inset;
    private final Panel fill;
    private final Panel thumb;
    private float shown = -1;

    private SliderBar(Theme theme, float length, float thickness) {
        super(Axis.X);
        this.theme = theme;
        this.length = length;
        this.thickness = thickness;
        inset = Math.max(thickness, THUMB) / 2;
        setPreferredSize(new Vector3f(length, Theme.ROW, 0));
        attachChild(pieces);
        piece(Ink.TRACK, length, thickness);
        fill = piece(Ink.ACCENT, length, thickness);
        thumb = piece(Ink.FIGURE, THUMB, THUMB);
    }

    /** The listener receives the position that the cursor points at, from 0 to 1. */
    static SliderBar slider(Theme theme, String name, float length, DoubleConsumer listener) {
        SliderBar track = new SliderBar(theme, length, THIN);
        new LeftButtonListener() {
            @Override
            void dragged(float x, float y) {
                float along = track.worldToLocal(new Vector3f(x, y, 0), null).x;
                listener.accept(FastMath.saturate((along - track.inset) / (length - 2 * track.inset)));
            }
        }.watch(track.solid(name));
        return track;
    }

    static SliderBar toggle(Theme theme) {
        return new SliderBar(theme, SWITCH_LENGTH, SWITCH_THICKNESS);
    }

    static SliderBar progress(Theme theme, float length) {
        SliderBar track = new SliderBar(theme, length, THIN);
        track.thumb.removeFromParent();
        return track;
    }

    void show(float share) {
        if (share != shown) {
            shown = share;
            float centre = inset + share * (length - 2 * inset);
            Vector3f place = thumb.getLocalTranslation();
            thumb.setLocalTranslation(centre - THUMB / 2, place.y, place.z);
            fill.setPreferredSize(new Vector3f(thickness + share * (length - thickness), thickness, 0));
            fill.setCullHint(share > 0 ? CullHint.Inherit : CullHint.Always);
        }
    }

    private Panel piece(Ink ink, float width, float height) {
        Panel piece = blank(width, height);
        piece.setBackground(theme.rounded(ink, height / 2));
        pieces.attachChild(piece);
        piece.setLocalTranslation(0, (height - Theme.ROW) / 2, pieces.getQuantity() * 0.02f);
        return piece;
    }
}
