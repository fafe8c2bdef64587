package dev.lodestone.internal.terrain.draw;

import com.jme3.material.Material;
import com.jme3.renderer.RendererException;
import com.jme3.renderer.TextureUnitException;
import com.jme3.texture.Image;
import com.jme3.texture.Texture2D;
import com.jme3.util.BufferUtils;
import dev.lodestone.internal.render.DataTextures;
import dev.lodestone.internal.render.GlObjects;
import dev.lodestone.internal.render.UniformBinder;
import dev.lodestone.internal.terrain.field.EdgeSlopes;
import dev.lodestone.internal.terrain.query.EditableHeights;
import org.jspecify.annotations.Nullable;

/** The slopes beyond a terrain's edges, as {@code EdgeSlopes.glsllib} reads them. */
@SuppressWarnings("ReferenceEquality")
final class GpuEdgeSlopes {
    /** To follow the name of a terrain, and be followed by a reason. */
    static final String NOTE = "may show a line in its lighting where it meets another terrain: ";

    private static final int TEXEL_BYTES = 2 * Float.BYTES;

    private final TerrainContext context;
    private @Nullable Texture2D texture;
    private @Nullable EdgeSlopes sent;

    /** The material that has left no texture unit for them. */
    private @Nullable Material crowded;

    GpuEdgeSlopes(TerrainContext context) {
        this.context = context;
    }

    /** Whether the terrain has neighbours, and its material has not been found to leave no room for this. */
    boolean areWanted() {
        return context.neighbours().isJoined() && context.surface().getMaterial() != crowded;
    }

    /** Returns false if the pass has to start again without them. */
    boolean bind(UniformBinder to) {
        EdgeSlopes slopes = context.neighbours().edgeSlopes();
        if (slopes == null) {
            return false;
        }
        EditableHeights heights = context.heights();
        to.vector("g_LodestoneEdges", heights.cellSizeX(), heights.cellSizeZ(), heights.width - 1f, heights.depth - 1f);
        try {
            to.texture("g_LodestoneEdgeSlopes", textureOf(slopes));
            return true;
        } catch (TextureUnitException | RendererException e) {
            crowded = context.surface().getMaterial();
            context.notes().warn(NOTE + "its material leaves too few texture units free");
            return false;
        }
    }

    void release() {
        if (texture != null) {
            GlObjects.free(texture.getImage());
            texture = null;
            sent = null;
        }
    }

    private Texture2D textureOf(EdgeSlopes slopes) {
        if (texture == null) {
            int side = (int) Math.ceil(Math.sqrt(slopes.size()));
            texture = DataTextures.over(
                    BufferUtils.createByteBuffer(side * side * TEXEL_BYTES), Image.Format.RG32F, side, side);
        }
        if (slopes != sent) {
            sent = slopes;
            slopes.copyTo(texture.getImage().getData(0).clear().asFloatBuffer());
            texture.getImage().setUpdateNeeded();
        }
        return texture;
    }
}
