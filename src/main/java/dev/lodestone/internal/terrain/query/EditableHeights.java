package dev.lodestone.internal.terrain.query;

import dev.lodestone.height.HeightField;
import dev.lodestone.internal.access.HeightFieldAccess;
import dev.lodestone.internal.terrain.field.Grid;
import dev.lodestone.internal.terrain.field.GridEdit;
import dev.lodestone.internal.terrain.field.LiveHeights;
import dev.lodestone.internal.terrain.field.MappedWorld;
import dev.lodestone.internal.terrain.field.SampleRegion;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/**
 * The heights of one terrain, from one edit to the next. Edits gather until somebody wants an immutable field, so that
 * a crater set sample by sample costs no more than one set at once.
 */
public final class EditableHeights extends LiveHeights {
    /** Whoever has slept through more changes than this is told that everything has changed. */
    private static final int MOST_REMEMBERED = 4096;

    public final int width;
    public final int depth;

    private record Change(long revision, SampleRegion region) {}

    private final Deque<Change> changes = new ArrayDeque<>();
    private HeightField field;
    private @Nullable GridEdit open;
    private long revision;
    private long forgottenUpTo;

    EditableHeights(HeightField field) {
        this.field = field;
        width = field.width();
        depth = field.depth();
    }

    public HeightField field() {
        GridEdit edit = open;
        open = null;
        if (edit != null && !edit.regions().isEmpty()) {
            field = HeightFieldAccess.withGrid(field, edit.build());
            revision++;
            edit.regions().forEach(region -> changes.addFirst(new Change(revision, region)));
            while (changes.size() > MOST_REMEMBERED) {
                forgottenUpTo = changes.removeLast().revision();
            }
        }
        return field;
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

    @Override
    public Grid snapshot() {
        return HeightFieldAccess.gridOf(field());
    }

    @Override
    public float cellSizeX() {
        return field.cellSizeX();
    }

    @Override
    public float cellSizeZ() {
        return field.cellSizeZ();
    }

    @Override
    public long revision() {
        field();
        return revision;
    }

    @Override
    public boolean changedSince(long since, int minX, int minZ, int maxX, int maxZ) {
        if (since >= revision()) {
            return false;
        }
        for (Iterator<Change> newestFirst = changes.iterator(); newestFirst.hasNext(); ) {
            Change change = newestFirst.next();
            if (change.revision() <= since) {
                return false;
            }
            if (change.region().meets(minX, minZ, maxX, maxZ)) {
                return true;
            }
        }
        return since < forgottenUpTo;
    }
}
