package dev.lodestone.terrain;

import com.jme3.math.Vector3f;
import com.jme3.texture.Image;
import dev.lodestone.height.HoleMask;
import dev.lodestone.internal.source.ImageHolePattern;
import dev.lodestone.internal.terrain.TerrainState;
import dev.lodestone.internal.terrain.field.GroundSnapshot;
import dev.lodestone.internal.terrain.field.HolePattern;
import dev.lodestone.internal.terrain.field.Holes;
import dev.lodestone.internal.terrain.field.LiveHeights;
import dev.lodestone.internal.terrain.query.GroundQueries;

/**
 * The holes of one terrain, for caves, tunnels and cellars. A hole is a cell without ground: nothing is drawn there,
 * and rays, height queries and physics find nothing. Its samples keep their heights, so restoring it brings the ground
 * back as it was. Cell (x, z) lies between samples (x, z) and (x + 1, z + 1); {@link TerrainControl#worldToSample}
 * finds it.
 *
 * <p>Cells beyond the terrain are skipped. An edit of a terrain that has no heights throws an IllegalStateException.
 * On endless terrain a mask needs a rectangle, and the other two forms throw an UnsupportedOperationException.
 * Use it from the update thread; {@link TerrainControl#getHeightField()} has the holes too, for other threads.
 */
public final class TerrainHoles {
    private final TerrainState state;

    TerrainHoles(TerrainState state) {
        this.state = state;
    }

    /** Cuts one cell out. */
    public void cut(int x, int z) {
        cut(x, z, 1, 1);
    }

    /** Cuts out a rectangle of cells, from its north-west one on. */
    public void cut(int firstX, int firstZ, int columns, int rows) {
        edit(HolePattern.everywhere(true), firstX, firstZ, columns, rows);
    }

    /**
     * Cuts out the cells whose middles lie in a circle, seen from above the terrain.
     *
     * @param centre in the world; its height above the terrain does not matter
     * @param radius in world units, 0 or more
     */
    public void cutCircle(Vector3f centre, float radius) {
        queries().editHoles(queries().circle(centre, radius, true));
    }

    /** Gives one cell its ground back. */
    public void restore(int x, int z) {
        restore(x, z, 1, 1);
    }

    /** Gives a rectangle of cells their ground back. */
    public void restore(int firstX, int firstZ, int columns, int rows) {
        edit(HolePattern.everywhere(false), firstX, firstZ, columns, rows);
    }

    /** Gives their ground back to the cells that {@link #cutCircle} would cut. */
    public void restoreCircle(Vector3f centre, float radius) {
        queries().editHoles(queries().circle(centre, radius, false));
    }

    /** Closes every hole. */
    public void restoreAll() {
        queries().editHoles(HolePattern.everywhere(false));
    }

    /**
     * Replaces all holes by those of an image of any size, which lies on the terrain as a texture does. A cell is a
     * hole if the pixel under its middle has red, green and blue all below one half, or alpha below one half.
     *
     * @throws IllegalArgumentException if the engine cannot read its pixels, as with a compressed one
     */
    public void set(Image mask) {
        queries().editHoles(new ImageHolePattern(mask, finiteHoles()));
    }

    /** Replaces all holes by those of a mask, which is asked about every cell. If it throws, nothing has changed. */
    public void set(HoleMask mask) {
        finiteHoles();
        queries().editHoles(HolePattern.cellByCell(mask::isHole));
    }

    /** The same within a rectangle of cells. The mask is given cells of the terrain, not of the rectangle. */
    public void set(int firstX, int firstZ, int columns, int rows, HoleMask mask) {
        edit(HolePattern.cellByCell(mask::isHole), firstX, firstZ, columns, rows);
    }

    /** Whether a cell is a hole; false beyond the terrain. */
    public boolean contains(int x, int z) {
        LiveHeights heights = state.live();
        return heights != null && heights.ground().isHole(x, z);
    }

    /** How many cells are holes. */
    public long count() {
        LiveHeights heights = state.live();
        return heights == null ? 0 : heights.ground().holes().count();
    }

    private void edit(HolePattern pattern, int firstX, int firstZ, int columns, int rows) {
        if (columns < 0 || rows < 0) {
            throw new IllegalArgumentException(
                    "columns and rows must be 0 or more, but are " + columns + " and " + rows);
        }
        queries().editHoles(pattern.within(firstX, firstZ, columns, rows));
    }

    private Holes finiteHoles() {
        GroundSnapshot ground = queries().live.ground();
        if (ground.isEndless()) {
            throw new UnsupportedOperationException(
                    state.describe("is endless, so no mask covers all of it; give the mask a rectangle"));
        }
        return ground.holes();
    }

    private GroundQueries queries() {
        return state.requireGround();
    }
}
