package dev.lodestone.debug;

import com.jme3.asset.AssetManager;
import com.jme3.font.BitmapFont;
import com.jme3.material.Material;
import com.jme3.math.ColorRGBA;
import com.jme3.math.FastMath;
import com.jme3.texture.Image;
import com.jme3.texture.Texture;
import com.jme3.texture.Texture2D;
import com.jme3.texture.image.ColorSpace;
import com.jme3.util.BufferUtils;
import com.simsilica.lemur.GuiGlobals;
import com.simsilica.lemur.component.TbtQuadBackgroundComponent;
import com.simsilica.lemur.style.Attributes;
import com.simsilica.lemur.style.ElementId;
import com.simsilica.lemur.style.Styles;
import java.nio.ByteBuffer;
import java.util.Locale;

/** The panel's Lemur style, written in code. What an application has already put into that style is kept. */
final class Theme {
    /** The width of a row, in the pixels of a 720-line screen, as are all sizes in this package. */
    static final float WIDTH = 276;

    static final float ROW = 22;

    private static final int DISC = 32;

    private final AssetManager assets;
    private final Texture disc = disc();

    /** The elements of the style. Each has a colour, and those that are text have a size. */
    enum Ink {
        WINDOW(0x151a22ff, 0),
        WELL(0x242c38ff, 0),
        TRACK(0x3a4453ff, 0),
        TITLE(0x58c4dcff, 15),
        ACCENT(0x58c4dcff, 12),
        SECOND(0xf2b455ff, 12),
        FIGURE(0xf2f5f9ff, 24),
        TEXT(0xe4e9f0ff, 13),
        MUTED(0xa0abbbff, 12),
        CHOSEN(0x1c6f86ff, 0),
        AREA(0x28485aff, 0);

        private final int rgba;
        private final float fontSize;

        Ink(int rgba, float fontSize) {
            this.rgba = rgba;
            this.fontSize = fontSize;
        }

        ElementId id() {
            return new ElementId("lodestone." + name().toLowerCase(Locale.ROOT));
        }

        ColorRGBA color() {
            return GuiGlobals.getInstance()
                    .getStyles()
                    .getAttributes(id(), LodPanel.STYLE)
                    .get("color", ColorRGBA.class);
        }
    }

    Theme(AssetManager assets) {
        this.assets = assets;
        GuiGlobals lemur = GuiGlobals.getInstance();
        Styles styles = lemur.getStyles();
        styles.getSelector(LodPanel.STYLE).set("font", font(assets), false);
        for (Ink ink : Ink.values()) {
            Attributes attributes = styles.getSelector(ink.id(), LodPanel.STYLE);
            attributes.set("color", lemur.srgbaColor(new ColorRGBA().fromIntRGBA(ink.rgba)), false);
            if (ink.fontSize > 0) {
                attributes.set("fontSize", ink.fontSize, false);
            }
        }
    }

    /** A background with round corners and no margins. */
    TbtQuadBackgroundComponent rounded(Ink ink, float radius) {
        int half = DISC / 2;
        TbtQuadBackgroundComponent background =
                TbtQuadBackgroundComponent.create(disc, radius / half, half, half, half, half, 0.01f, false);
        background.setMargin(0, 0);
        background.setColor(ink.color());
        return background;
    }

    Material legend() {
        return new Material(assets, "Interface/Lodestone/Legend.j3md");
    }

    private static BitmapFont font(AssetManager assets) {
        BitmapFont font = assets.loadFont("Interface/Lodestone/Panel.fnt");
        Material page = new Material(assets, "Interface/Lodestone/Text.j3md");
        page.setTexture("ColorMap", font.getPage(0).getTextureParam("ColorMap").getTextureValue());
        font.setPages(new Material[] {page});
        return font;
    }

    private static Texture disc() {
        ByteBuffer texels = BufferUtils.createByteBuffer(DISC * DISC * 4);
        for (int i = 0; i < DISC * DISC; i++) {
            int row = i / DISC;
            float fromCentre = (float) Math.hypot(i % DISC + 0.5 - DISC / 2.0, row + 0.5 - DISC / 2.0);
            int alpha = Math.round(255 * FastMath.saturate(DISC / 2f + 0.5f - fromCentre));
            texels.put((byte) 255).put((byte) 255).put((byte) 255).put((byte) alpha);
        }
        Texture texture = new Texture2D(new Image(Image.Format.RGBA8, DISC, DISC, texels.flip(), ColorSpace.Linear));
        texture.setMinFilter(Texture.MinFilter.Trilinear);
        return texture;
    }
}
