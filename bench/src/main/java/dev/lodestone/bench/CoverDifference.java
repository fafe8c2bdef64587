package dev.lodestone.bench;

import com.jme3.math.ColorRGBA;
import com.jme3.renderer.Camera;
import dev.lodestone.testing.Picture;
import java.util.List;

/**
 * How much more or less of the sky some pictures cover than those at full detail, block by block. Pixels off cannot
 * tell a crown whose leaves have moved from one that has lost them, and this can.
 */
final class CoverDifference {
    static final ColorRGBA SKY = new ColorRGBA(128 / 255f, 179 / 255f, 1, 1);

    private static final int SKY_ARGB = 0xff80b3ff;
    private static final int BLOCK_SIDE = 16;

    private CoverDifference() {}

    /** The sum of the blocks' differences, as a share of what the references cover. */
    static double between(List<Picture> pictures, List<Picture> references, Camera camera) {
        long difference = 0;
        long covered = 0;
        for (int view = 0; view < pictures.size(); view++) {
            for (int y = 0; y + BLOCK_SIDE <= camera.getHeight(); y += BLOCK_SIDE) {
                for (int x = 0; x + BLOCK_SIDE <= camera.getWidth(); x += BLOCK_SIDE) {
                    int wanted = coveredInBlock(references.get(view), x, y);
                    covered += wanted;
                    difference += Math.abs(coveredInBlock(pictures.get(view), x, y) - wanted);
                }
            }
        }
        return (double) difference / (double) Math.max(1, covered);
    }

    private static int coveredInBlock(Picture picture, int left, int bottom) {
        int covered = 0;
        for (int i = 0; i < BLOCK_SIDE * BLOCK_SIDE; i++) {
            covered += picture.argb(left + i % BLOCK_SIDE, bottom + i / BLOCK_SIDE) == SKY_ARGB ? 0 : 1;
        }
        return covered;
    }
}
