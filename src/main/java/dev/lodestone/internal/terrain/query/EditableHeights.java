package dev.lodestone.internal.terrain.query;

import dev.lodestone.height.HeightField;
import dev.lodestone.internal.access.HeightFieldAccess;
import dev.lodestone.internal.terrain.field.Grid;
import dev.lodestone.internal.terrain.field.GridEdit;
import dev.lodestone.internal.terrain.field.GridSnapshot;
import dev.lodestone.internal.terrain.field.Holes;
import dev.lodestone.internal.terrain.field.LiveHeights;
import dev.lodestone.internal.terrain.field.MappedWorld;
import org.jspecify.annotations.Nullable;

/**
 * The heights of one terrain, from one edit to the next. Edits gather until somebody wants an immutable field, so that
 * a crater set sample by sample costs no more than one set at once.
 */
public final class EditableHeights implements LiveHeights {
    public final int width;
    public final int depth;

    private HeightField field;
    private Holes holes;
    private @Nullable GridEdit open;
    private @Nullable GridSnapshot ground;

    EditableHeights(HeightField field) {
        this.field = field;
        holes = HeightFieldAccess.holesOf(field);
        width = field.width();
        depth = field.depth();
    }

    public HeightField field() {
        GridEdit edit = open;
        open = null;
        if (edit != null && !edit.regions().isEmpty()) {
            field = HeightFieldAccess.withGrid(field, edit.build());
        }
        if (holes != HeightFieldAccess.holesOf(field)) {
            field = HeightFieldAccess.withHoles(field, holes);
        }
        return field;
    }

    /** The holes now. No later edit changes the result, and any thread may read it. */
    public Holes holes() {
        return holes;
    }

    @Override
    public void setHoles(Holes edited) {
        holes = edited;
    }

    boolean contains(double x, double z) {
        return x >= 0 && z >= 0 && x <= width - 1 && z <= depth - 1;
    }

    float sample(int x, int z) {
        return open != null
                ? open.height(x, z)
                : HeightFieldAccess.gridOf(field).height(x, z);
    }

    void set(int x, int z, float height) {
        if (open == null) {
            open = new GridEdit(HeightFieldAccess.gridOf(field));
        }
        open.set(x, z, height);
    }

    /** No sample is lower. */
    public float min() {
        return open != null ? open.min() : HeightFieldAccess.gridOf(field).min();
    }

    /** No sample is higher. */
    public float max() {
        return open != null ? open.max() : HeightFieldAccess.gridOf(field).max();
    }

    /** The file that holds the samples, if one does. */
    @Nullable
    public MappedWorld world() {
        return HeightFieldAccess.gridOf(field).world;
    }

    /** The samples now. No later edit changes the result, and any thread may read it. */
    public Grid snapshot() {
        return HeightFieldAccess.gridOf(field());
    }

    @Override
    public GridSnapshot ground() {
        Grid grid = snapshot();
        if (ground == null || ground.grid != grid || ground.holes != holes) {
            ground = new GridSnapshot(grid, holes, cellSizeX(), cellSizeZ());
        }
        return ground;
    }

    public float cellSizeX() {
        return field.cellSizeX();
    }

    public float cellSizeZ() {
        return field.cellSizeZ();
    }
}
