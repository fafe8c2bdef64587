package dev.lodestone.internal.render.gl;

import com.jme3.renderer.Caps;
import com.jme3.renderer.Renderer;
import com.jme3.texture.Image;
import org.jspecify.annotations.Nullable;

/** The texture units beyond the engine's 16. It never touches them, and OpenGL 3.2 promises 48 in all. */
public interface SpareUnits {
    /** Null where OpenGL 3.2 or LWJGL 3 is missing. */
    static @Nullable SpareUnits open(Renderer renderer) {
        return renderer.getCaps().contains(Caps.OpenGL32) ? Lwjgl3.ifPresent(() -> new Lwjgl3SpareUnits()) : null;
    }

    /** Binds a two-dimensional image that the engine has uploaded. */
    void bind(int unit, Image image);
}
