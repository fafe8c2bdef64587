package dev.lodestone.demo;

import com.jme3.renderer.Camera;
import com.jme3.renderer.Renderer;
import com.jme3.util.BufferUtils;
import dev.lodestone.BakeState;
import dev.lodestone.Bakeable;
import dev.lodestone.LodestoneControl;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;

/** An unattended run: waits for the detail to settle, then saves the picture and prints the statistics. */
final class Capture {

    private final Show show;
    private final Path png;
    private int framesLeft;

    Capture(Show show, Path png, int settledFrames) {
        this.show = show;
        this.png = png;
        // The HUD shows the previous frame's statistics, so the frame that settles does not count.
        this.framesLeft = settledFrames + 1;
    }

    /** Drawing full detail that nobody watches would, on a software rasteriser, take the bake's processors. */
    void awaitBake() throws InterruptedException {
        for (Bakeable control : show.controls()) {
            control.awaitBake(progress -> {});
        }
    }

    /** Counts the frame just drawn, and tells whether it is the one to keep. */
    boolean isDue() {
        boolean settled = show.controls().stream().allMatch(Capture::isDone);
        boolean whole = !isWaiting();
        framesLeft -= settled && !whole ? 1 : 0;
        return settled && whole;
    }

    /** Whether the next frame cannot be the one to keep. */
    boolean isWaiting() {
        return framesLeft > 0;
    }

    static boolean isDone(LodestoneControl lod) {
        return lod.isSettled() || lod.getStats().bakeState() == BakeState.FAILED;
    }

    /** Call after drawing and before the buffers swap. */
    void finish(Renderer renderer, Camera camera) throws IOException {
        BufferedImage picture = readScreen(renderer, camera.getWidth(), camera.getHeight());
        try {
            Path folder = png.getParent();
            if (folder != null && !Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            try (OutputStream out = Files.newOutputStream(png)) {
                ImageIO.write(picture, "png", out);
            }
        } catch (IOException e) {
            throw new IOException("cannot write the screenshot " + png + " (" + e + ")", e);
        }
        for (LodestoneControl lod : show.controls()) {
            System.out.println(lod.getClass().getSimpleName() + ": " + lod.getStats());
            lod.getStats().notes().forEach(note -> System.out.println("note: " + note));
        }
        System.out.println("screenshot: " + png);
    }

    private static BufferedImage readScreen(Renderer renderer, int width, int height) {
        ByteBuffer rgba = BufferUtils.createByteBuffer(4 * width * height).order(ByteOrder.BIG_ENDIAN);
        renderer.readFrameBuffer(null, rgba);
        BufferedImage picture = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        for (int y = height - 1; y >= 0; y--) {
            for (int x = 0; x < width; x++) {
                picture.setRGB(x, y, rgba.getInt() >>> 8);
            }
        }
        return picture;
    }
}
