package dev.lodestone.internal.render.gl;

import com.jme3.texture.Image;
import org.lwjgl.opengl.GL;
import org.lwjgl.opengl.GL32C;

/** Leaves the active unit as it was, since the engine caches that. */
final class Lwjgl3SpareUnits implements SpareUnits {
    Lwjgl3SpareUnits() {
        if (!GL.getCapabilities().OpenGL32) {
            throw new IllegalStateException("Spare texture units need OpenGL 3.2");
        }
    }

    @Override
    public void bind(int unit, Image image) {
        int active = GL32C.glGetInteger(GL32C.GL_ACTIVE_TEXTURE);
        GL32C.glActiveTexture(GL32C.GL_TEXTURE0 + unit);
        GL32C.glBindTexture(GL32C.GL_TEXTURE_2D, image.getId());
        GL32C.glActiveTexture(active);
    }
}
