package dev.lodestone.internal.crowd;

import com.jme3.material.Material;
import com.jme3.scene.control.Control;
import com.jme3.terrain.Terrain;
import com.jme3.texture.Image;
import com.jme3.texture.Texture;
import dev.lodestone.internal.crowd.scatter.MaskImage;
import org.jspecify.annotations.Nullable;

/** The image that masks a scatter control. It follows the texture that it comes from, also as that is painted. */
final class ScatterMask {
    /** An image that keeps changing is read again in one frame of this many. */
    private static final int FRAMES_BETWEEN_READS = 10;

    /** Null for none, and while there is a failure. It is replaced when it changes. */
    @Nullable
    MaskImage image;

    /** Why the mask cannot be read, in words that follow the control's name. */
    @Nullable
    String failure;

    private @Nullable Image source;
    private int sourceChannel;
    private boolean painted;
    private int framesSinceRead;

    /** The texture that a parameter of a terrain's material holds. */
    static @Nullable Texture parameterOf(@Nullable Control terrain, String name) {
        Material material = terrain instanceof Terrain finite ? finite.getMaterial() : null;
        return material != null && material.getParamValue(name) instanceof Texture texture ? texture : null;
    }

    boolean isPending() {
        return painted;
    }

    /** Has the texels read again by the next {@link #follow}. */
    void forget() {
        painted = true;
        framesSinceRead = FRAMES_BETWEEN_READS;
    }

    void nextFrame() {
        // The renderer clears the flag as it uploads, so it tells of painting only on an image that is drawn with.
        painted |= source != null && source.getId() != Image.INVALID_ID && source.isUpdateNeeded();
        framesSinceRead = Math.min(framesSinceRead + 1, FRAMES_BETWEEN_READS);
    }

    @SuppressWarnings("ReferenceEquality") // Images are equal by their contents, which is slow to find out.
    void follow(@Nullable Texture texture, int channel) {
        Image now = texture == null ? null : texture.getImage();
        if (now == source && channel == sourceChannel && !(painted && framesSinceRead == FRAMES_BETWEEN_READS)) {
            return;
        }
        source = now;
        sourceChannel = channel;
        painted = false;
        framesSinceRead = 0;
        failure = null;
        try {
            MaskImage read = now == null ? null : MaskTexels.read(now, channel);
            image = read != null && image != null && read.hasTexelsOf(image) ? image : read;
        } catch (IllegalArgumentException e) {
            image = null;
            failure = "has no copies, since its mask cannot be read: " + e.getMessage();
        }
    }
}
