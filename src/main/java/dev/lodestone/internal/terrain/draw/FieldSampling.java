package dev.lodestone.internal.terrain.draw;

import com.jme3.renderer.Caps;
import com.jme3.renderer.Limits;
import com.jme3.renderer.Renderer;
import dev.lodestone.internal.render.gl.DriverFeatures;
import dev.lodestone.internal.render.shader.Glsl;
import dev.lodestone.internal.terrain.field.Grid;
import dev.lodestone.internal.terrain.paging.PageAtlas;

/** How a shader can read a field. */
enum FieldSampling {
    NONE(""),
    SHORTS("#define LODESTONE_SAMPLER usampler2D\n"),
    FLOATS("#define LODESTONE_SAMPLER sampler2D\n"),
    /** The whole field as it was, and over it the pages that edits have changed. */
    EDITED_SHORTS("#define LODESTONE_SAMPLER usampler2D\n#define LODESTONE_EDITED\n"),
    EDITED_FLOATS("#define LODESTONE_SAMPLER sampler2D\n#define LODESTONE_EDITED\n"),
    /** Only the pages that views need. */
    PAGED("#define LODESTONE_PAGED\n"),
    /** Pages of endless ground, which have a library of their own. */
    ENDLESS("#define LODESTONE_ENDLESS\n");

    final String defines;

    FieldSampling(String defines) {
        this.defines = defines;
    }

    /** For an unedited grid, beside which a technique has a texture that is larger by a margin. */
    static FieldSampling of(Grid grid, int margin, boolean paged, Renderer renderer) {
        if (!canReadSamples(renderer)) {
            return NONE;
        }
        if (paged || grid.world != null || Math.max(grid.width, grid.depth) + margin > largestTexture(renderer)) {
            return hasRoomForPages(renderer) ? PAGED : NONE;
        }
        return grid.floats ? FLOATS : SHORTS;
    }

    static boolean canReadSamples(Renderer renderer) {
        return DriverFeatures.canSpliceVertices(renderer.getCaps())
                && renderer.getCaps().contains(Caps.IntegerTexture);
    }

    static boolean hasRoomForPages(Renderer renderer) {
        return PageAtlas.WIDTH <= largestTexture(renderer);
    }

    static int largestTexture(Renderer renderer) {
        return renderer.getLimits().getOrDefault(Limits.TextureSize, 0);
    }

    boolean isPaged() {
        return this == PAGED || this == ENDLESS;
    }

    /** The GLSL that reads the samples. */
    String library() {
        return Glsl.resource(this == ENDLESS ? "ShaderLib/EndlessSamples.glsllib" : "ShaderLib/FieldSamples.glsllib");
    }

    FieldSampling edited() {
        return this == SHORTS ? EDITED_SHORTS : this == FLOATS ? EDITED_FLOATS : this;
    }
}
