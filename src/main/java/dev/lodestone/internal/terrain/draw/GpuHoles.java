package dev.lodestone.internal.terrain.draw;

import com.jme3.renderer.Renderer;
import com.jme3.renderer.TextureUnitException;
import com.jme3.texture.Image;
import com.jme3.texture.Texture2D;
import com.jme3.util.BufferUtils;
import dev.lodestone.internal.math.ErrorAllowance;
import dev.lodestone.internal.render.DataTextures;
import dev.lodestone.internal.render.GlObjects;
import dev.lodestone.internal.render.TextureWriter;
import dev.lodestone.internal.render.UniformBinder;
import dev.lodestone.internal.terrain.field.Holes;
import dev.lodestone.internal.terrain.paging.HoleTable;
import java.nio.ByteBuffer;
import java.util.BitSet;

/**
 * The holes of one terrain as {@code Holes.glsllib} has them. Only the rows that change are sent. The texture shares
 * the table's memory, from which the engine sends it whole at first and after a context restart.
 */
final class GpuHoles {
    /** That is 64 MiB, or the rims of holes in 268 million cells. Growing copies, in direct memory. */
    private static final int MOST_ROWS =
            (int) Math.min(8192, Runtime.getRuntime().maxMemory() / 8 / HoleTable.ROW_BYTES);

    private static final int BASE_STEP = 256;

    private final ByteBuffer staging = BufferUtils.createByteBuffer(HoleTable.ROW_BYTES);
    private final TextureWriter writer = new TextureWriter();
    private final Renderer renderer;
    private final HoleTable table;
    private final int columns;
    private final int rows;
    private Texture2D texture;

    GpuHoles(Holes holes, Renderer renderer) {
        this.renderer = renderer;
        columns = holes.columns;
        rows = holes.rows;
        table = new HoleTable(holes, Math.min(MOST_ROWS, FieldSampling.largestTexture(renderer)));
        texture = whole();
    }

    /** It takes texture unit 0, so it must not be called while a material is being bound. */
    void update(Holes holes) {
        table.update(holes);
        if (texture.getImage().getHeight() != table.rows()) {
            release();
            texture = whole();
        }
        BitSet changed = table.changedRows;
        int first = texture.getImage().isUpdateNeeded() ? -1 : changed.nextSetBit(0);
        for (int row = first; row >= 0; row = changed.nextSetBit(row + 1)) {
            staging.put(0, table.bytes(), row * HoleTable.ROW_BYTES, HoleTable.ROW_BYTES);
            writer.write(renderer, texture, staging, 0, row, HoleTable.WIDTH, 1);
        }
        changed.clear();
    }

    /** The view tells how small a hole may be before it closes. */
    void bind(UniformBinder to, ErrorAllowance view, float cellX, float cellZ) throws TextureUnitException {
        to.texture("g_LodestoneHoles", texture);
        to.vector("g_LodestoneHoleEye", view.eye[0], view.eye[1], view.eye[2], 0);
        to.vector("g_LodestoneHoleAxes", view.axes[0], view.axes[1], view.axes[2], 0);
        // A base goes apart from the eye's place beside it, since one float cannot hold both in a large world.
        double column = (double) view.eye[0] / cellX + columns / 2.0;
        double row = (double) view.eye[2] / cellZ + rows / 2.0;
        float baseColumn = (float) (Math.floor(column / BASE_STEP) * BASE_STEP);
        float baseRow = (float) (Math.floor(row / BASE_STEP) * BASE_STEP);
        float sizeX = cellX * view.axes[0];
        float sizeZ = cellZ * view.axes[2];
        to.vector("g_LodestoneHoleCells", sizeX, sizeZ, (float) (column - baseColumn), (float) (row - baseRow));
        to.vector("g_LodestoneHoleField", baseColumn, baseRow, (float) (columns - 1.0 - baseColumn), (float)
                (rows - 1.0 - baseRow));
        float rootTexelSide = (float) (1 << table.rootTexelLevel);
        to.vector("g_LodestoneHoleTable", rootTexelSide, (float) table.rows(), view.perDistance, view.least);
    }

    boolean hasOverflowed() {
        return table.hasOverflowed();
    }

    long gpuBytes() {
        return (long) table.rows() * HoleTable.ROW_BYTES;
    }

    void release() {
        GlObjects.free(texture.getImage());
    }

    private Texture2D whole() {
        return DataTextures.over(table.bytes(), Image.Format.RGBA8, HoleTable.WIDTH, table.rows());
    }
}
