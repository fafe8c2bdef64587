package dev.lodestone.debug;

import java.awt.Color;
import java.awt.Font;
import java.awt.FontFormatException;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.font.FontRenderContext;
import java.awt.font.GlyphVector;
import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;

/** Makes the panel's font: {@code java FontAtlas.java Inter-Regular.otf src/main/resources/Interface/Lodestone}. */
final class FontAtlas {
    private static final int SIZE = 48;
    private static final int LINE = 60;
    private static final int BASE = 47;
    private static final int WIDTH = 1024;
    private static final int HEIGHT = 512;

    /** A screen pixel covers up to this many texels on each side of its centre. */
    private static final int PADDING = 4;

    private FontAtlas() {}

    public static void main(String[] arguments) throws IOException, FontFormatException {
        Font font = Font.createFont(Font.TRUETYPE_FONT, new File(arguments[0])).deriveFont((float) SIZE);
        FontRenderContext exact = new FontRenderContext(null, true, true);
        BufferedImage atlas = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_INT_ARGB);
        Graphics2D pen = atlas.createGraphics();
        pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        pen.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        pen.setColor(Color.WHITE);
        StringBuilder text = new StringBuilder(String.format(
                Locale.ROOT,
                "info face=\"Panel\" size=%d\ncommon lineHeight=%d base=%d scaleW=%d scaleH=%d pages=1\n"
                        + "page id=0 file=\"Panel.png\"\n",
                SIZE,
                LINE,
                BASE,
                WIDTH,
                HEIGHT));
        int x = 0;
        int y = 0;
        int tallest = 0;
        int[] characters = IntStream.concat(
                        IntStream.range(' ', 256).filter(code -> !Character.isISOControl(code)), "–…‹›≤".chars())
                .toArray();
        for (int code : characters) {
            GlyphVector glyph = font.createGlyphVector(exact, Character.toString(code));
            Rectangle box = glyph.getOutline().getBounds();
            box.grow(PADDING, PADDING);
            if (x + box.width > WIDTH) {
                x = 0;
                y += tallest;
                tallest = 0;
            }
            pen.fill(glyph.getOutline(x - box.x, y - box.y));
            text.append(String.format(
                    Locale.ROOT,
                    "char id=%d x=%d y=%d width=%d height=%d xoffset=%d yoffset=%d xadvance=%d page=0\n",
                    code,
                    x,
                    y,
                    box.width,
                    box.height,
                    box.x,
                    BASE + box.y,
                    Math.round(glyph.getGlyphMetrics(0).getAdvance())));
            x += box.width;
            tallest = Math.max(tallest, box.height);
        }
        ImageIO.write(atlas, "png", new File(arguments[1], "Panel.png"));
        Files.writeString(Path.of(arguments[1], "Panel.fnt"), text);
    }
}
