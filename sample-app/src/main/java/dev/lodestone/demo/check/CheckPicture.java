package dev.lodestone.demo.check;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;

/** The colours of a frame. */
final class CheckPicture {
    /** A pixel is off if the difference around it averages more than this, of 255. */
    private static final int TOLERANCE = 16;

    private final BufferedImage image;

    /** From red, green, blue and alpha bytes, with the bottom row first. */
    CheckPicture(int width, int height, ByteBuffer rgba) {
        image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        IntBuffer pixels = rgba.duplicate().clear().order(ByteOrder.BIG_ENDIAN).asIntBuffer();
        for (int at = 0; at < width * height; at++) {
            image.setRGB(at % width, height - 1 - at / width, pixels.get(at) >>> 8);
        }
    }

    /**
     * How many pixels are off. The difference is blurred over 3 by 3, which forgives an edge that has moved a little.
     */
    int pixelsOff(CheckPicture other) {
        int off = 0;
        for (int y = 1; y < image.getHeight() - 1; y++) {
            for (int x = 1; x < image.getWidth() - 1; x++) {
                int sum = 0;
                for (int near = 0; near < 9; near++) {
                    sum += difference(other, x + near % 3 - 1, y + near / 3 - 1);
                }
                off += sum > 9 * TOLERANCE ? 1 : 0;
            }
        }
        return off;
    }

    void save(Path png) throws IOException {
        try (OutputStream out = Files.newOutputStream(png)) {
            ImageIO.write(image, "png", out);
        }
    }

    private int difference(CheckPicture other, int x, int y) {
        int one = image.getRGB(x, y);
        int two = other.image.getRGB(x, y);
        int most = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            most = Math.max(most, Math.abs(((one >> shift) & 0xff) - ((two >> shift) & 0xff)));
        }
        return most;
    }
}
