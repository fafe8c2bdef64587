package dev.lodestone.internal.terrain.draw;

import com.jme3.texture.Image;
import com.jme3.texture.Texture2D;
import dev.lodestone.internal.render.DataTextures;
import dev.lodestone.internal.render.GlObjects;
import dev.lodestone.internal.terrain.endless.PageWindow;
import dev.lodestone.internal.terrain.endless.SamplePage;

/** The table by which shaders find the pages of endless ground round one eye. It is small, and is sent whole. */
final class PageTableTexture {
    final PageWindow window = new PageWindow();

    private final Texture2D texture =
            DataTextures.over(window.table, Image.Format.R32F, PageWindow.ENTRIES_A_LEVEL, SamplePage.LEVELS);

    Texture2D texture() {
        if (window.changed) {
            window.changed = false;
            texture.getImage().setUpdateNeeded();
        }
        return texture;
    }

    void release() {
        GlObjects.free(texture.getImage());
    }
}
