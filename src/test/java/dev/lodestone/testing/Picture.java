package dev.lodestone.testing;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;

/** A view's colours. The background is transparent black, and row 0 is the bottom. */
public final class Picture {
    /** The largest difference in a channel, out of 255, at which two colours are close. */
    private static final int CLOSE = 24;

    private final int width;
    private final int height;
    private final int[] argb;

    Picture(int width, int height, int[] argb) {
        this.width = width;
        this.height = height;
        this.argb = argb;
    }

    int width() {
        return width;
    }

    int height() {
        return height;
    }

    /** Returns a pixel as 0xAARRGGBB. */
    public int argb(int x, int y) {
        return argb[y * width + x];
    }

    /** Returns the number of pixels that are not background. */
    public long drawnPixels() {
        return Arrays.stream(argb).filter(colour -> colour != 0).count();
    }

    /** Returns the number of different colours, which tells a shaded picture from a blank one. */
    public long distinctColours() {
        return Arrays.stream(argb).filter(colour -> colour != 0).distinct().count();
    }

    /** Returns the number of pixels that differ at all from a picture of the same size. */
    public long differingPixels(Picture other) {
        return IntStream.range(0, argb.length)
                .filter(i -> argb[i] != other.argb[i])
                .count();
    }

    /**
     * Returns the share, 0 to 1, of pixels drawn in either picture whose colour here has no close one
     * within a pixel in the reference.
     */
    public double mismatchShare(Picture reference) {
        int drawn = 0;
        int mismatched = 0;
        for (int i = 0; i < argb.length; i++) {
            if (argb[i] != 0 || reference.argb[i] != 0) {
                drawn++;
                mismatched += reference.hasCloseColourNear(argb[i], i % width, i / width) ? 0 : 1;
            }
        }
        if (drawn == 0) {
            throw new IllegalStateException("Both pictures are empty, so comparing them shows nothing");
        }
        return (double) mismatched / drawn;
    }

    /** Writes an opaque PNG, making its folder if need be. */
    public void save(Path png) throws IOException {
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        for (int y = 0; y < height; y++) {
            image.setRGB(0, height - 1 - y, width, 1, argb, y * width, width);
        }
        Files.createDirectories(png.toAbsolutePath().getParent());
        ImageIO.write(image, "png", png.toFile());
    }

    private boolean hasCloseColourNear(int colour, int x, int y) {
        for (int row = Math.max(0, y - 1); row <= Math.min(height - 1, y + 1); row++) {
            for (int column = Math.max(0, x - 1); column <= Math.min(width - 1, x + 1); column++) {
                if (areClose(colour, argb(column, row))) {
                    return true;
                }
            }
        }
        return false;
    }

    private static boolean areClose(int first, int second) {
        for (int shift = 0; shift < 32; shift += 8) {
            if (Math.abs((first >>> shift & 0xff) - (second >>> shift & 0xff)) > CLOSE) {
                return false;
            }
        }
        return true;
    }
}
