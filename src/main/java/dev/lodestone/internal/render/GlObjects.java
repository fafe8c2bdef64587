package dev.lodestone.internal.render;

import com.jme3.util.NativeObject;

/** The engine's buffers and images, which hold video memory. */
public final class GlObjects {
    /** A driver may be this many frames behind, so memory that a frame has drawn from is not written for so long. */
    public static final int FRAMES_IN_FLIGHT = 3;

    private GlObjects() {}

    /** Frees one after this frame, without waiting for the garbage collector; unless a context restart already has. */
    public static void free(NativeObject object) {
        if (object.getId() != NativeObject.INVALID_ID) {
            object.dispose();
        }
    }
}
