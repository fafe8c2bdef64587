package dev.lodestone.height;

import com.jme3.export.JmeExporter;
import com.jme3.export.JmeImporter;
import com.jme3.export.Savable;
import dev.lodestone.internal.access.HeightFieldAccess;
import dev.lodestone.internal.formats.DecodedField;
import dev.lodestone.internal.saving.FailedRead;
import dev.lodestone.internal.terrain.field.Grid;
import dev.lodestone.internal.terrain.field.GridBuilder;
import dev.lodestone.internal.terrain.field.HolePattern;
import dev.lodestone.internal.terrain.field.Holes;
import dev.lodestone.internal.terrain.field.MapPlacement;
import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A rectangle of height samples, at least 2 x 2. Immutable, and safe to share between terrains and threads.
 *
 * <p>Sample (x, z) lies at {@code ((x - (width-1)/2f) * cellSizeX, height, (z - (depth-1)/2f) * cellSizeZ)}, centred as
 * a {@code TerrainQuad} is. Row 0 is the north row. The samples live outside the heap, in 2 bytes each where that is
 * exact and in 4 otherwise. {@link HeightFields} reads them from files. Those of a {@link WorldFile} stay in the file,
 * so that reading one may wait for the disk; such a field is saved as the file's path and whatever was edited.
 */
public final class HeightField implements Savable {
    static {
        HeightFieldAccess.register(
                HeightField::grid, (like, grid) -> like.derive(grid, like.holes(), like.cellSizeX, like.cellSizeZ));
        HeightFieldAccess.registerHoles(HeightField::holes, HeightField::withHoles);
    }

    // Not final only because the engine loads a Savable into an empty instance. Being volatile and
    // written last, the grid makes the other fields visible to every thread.
    private volatile @Nullable Grid grid;
    private float cellSizeX;
    private float cellSizeZ;
    private int voidCount;
    private @Nullable Holes holes;
    private @Nullable MapPlacement placement;

    /** What could not be loaded is saved again as it came, so that a missing world file costs nobody their edits. */
    private @Nullable SavedField unread;

    private @Nullable String failure;

    /** For the engine's importers. */
    private HeightField() {}

    HeightField(Grid grid, float cellSizeX, float cellSizeZ, int voidCount, @Nullable MapPlacement placement) {
        initialize(
                grid,
                grid.world == null ? Holes.none(grid.width, grid.depth) : grid.world.holes(),
                cellSizeX,
                cellSizeZ,
                voidCount,
                placement);
    }

    HeightField(DecodedField file) {
        this(file.grid(), file.cellSizeX(), file.cellSizeZ(), file.voidCount(), file.placement());
    }

    /** Copies heights into a field with square cells; see {@link #of(float[], int, int, float, float)}. */
    public static HeightField of(float[] heights, int width, int depth, float cellSize) {
        checkCellSize("cellSize", cellSize);
        return of(heights, width, depth, cellSize, cellSize);
    }

    /**
     * Copies heights into a field, keeping their exact values.
     *
     * @param heights width times depth values, row by row; NaN and infinite ones are voids, and are filled smoothly
     * @param width samples along x, from 2 to 1,000,000
     * @param depth samples along z, from 2 to 1,000,000; there may be 500,000,000 samples in all
     * @param cellSizeX distance between samples along x, in local units, above 0
     * @param cellSizeZ distance between samples along z, in local units, above 0
     * @throws IllegalArgumentException if a size is out of range, or every sample is a void
     */
    public static HeightField of(float[] heights, int width, int depth, float cellSizeX, float cellSizeZ) {
        checkCellSize("cellSizeX", cellSizeX);
        checkCellSize("cellSizeZ", cellSizeZ);
        GridBuilder builder = new GridBuilder(width, depth);
        if (heights.length != width * depth) {
            throw new IllegalArgumentException("heights has " + heights.length + " values, but width " + width
                    + " and depth " + depth + " need " + width * depth);
        }
        for (int z = 0; z < depth; z++) {
            builder.addRow(heights, z * width);
        }
        return new HeightField(builder.build(), cellSizeX, cellSizeZ, builder.voidCount(), null);
    }

    /** Returns the number of samples along x, west to east. */
    public int width() {
        return grid().width;
    }

    /** Returns the number of samples along z, north to south. */
    public int depth() {
        return grid().depth;
    }

    /**
     * Returns the height of a sample, in local units. It is always finite.
     *
     * @throws IndexOutOfBoundsException unless {@code 0 <= x < width()} and {@code 0 <= z < depth()}
     */
    public float sample(int x, int z) {
        Grid samples = grid();
        if (x < 0 || x >= samples.width || z < 0 || z >= samples.depth) {
            throw new IndexOutOfBoundsException("Sample (" + x + ", " + z + ") is outside a height field of "
                    + samples.width + " x " + samples.depth);
        }
        return samples.height(x, z);
    }

    /** Returns the distance between samples along x, in local units. */
    public float cellSizeX() {
        return cellSizeX;
    }

    /** Returns the distance between samples along z, in local units. */
    public float cellSizeZ() {
        return cellSizeZ;
    }

    /** Returns how many samples the source lacked, and were filled from their surroundings. */
    public int voidCount() {
        return voidCount;
    }

    /**
     * Returns where the field lies on the earth, if its file said so. Other cell sizes, a vertical scale, edits, saving
     * and converting to a {@link WorldFile} all keep each sample at its place on the map.
     */
    public Optional<Georeference> georeference() {
        return Optional.ofNullable(placement)
                .map(place -> new Georeference(place, width(), depth(), cellSizeX, cellSizeZ));
    }

    /** Returns the lowest sample, in local units. */
    public float minHeight() {
        return extreme(false);
    }

    /** Returns the highest sample, in local units. */
    public float maxHeight() {
        return extreme(true);
    }

    /** Returns a field that shares these samples, with other distances between them: local units, above 0. */
    public HeightField withCellSize(float cellSizeX, float cellSizeZ) {
        return derive(grid(), holes(), cellSizeX, cellSizeZ);
    }

    /**
     * Returns a field that shares these samples, whose heights are {@code sample(x, z) * scale + offset}.
     *
     * @param scale finite and not 0; a negative one turns depths into heights
     * @param offset finite, in local units
     */
    public HeightField withVerticalScale(float scale, float offset) {
        checkVerticalScale(scale, offset);
        return derive(grid().scaled(scale, offset), holes(), cellSizeX, cellSizeZ);
    }

    /** Returns whether the cell between samples (x, z) and (x + 1, z + 1) has been cut out; false beyond the field. */
    public boolean isHole(int x, int z) {
        return holes().contains(x, z);
    }

    /** Returns a field that shares these samples, whose holes are those of a mask. It is asked about every cell. */
    public HeightField withHoles(HoleMask mask) {
        return withHoles(holes().with(HolePattern.cellByCell(mask::isHole)));
    }

    @Override
    public void write(JmeExporter exporter) throws IOException {
        SavedField saved =
                unread != null ? unread : SavedField.of(grid(), holes(), cellSizeX, cellSizeZ, voidCount, placement);
        saved.write(exporter.getCapsule(this));
    }

    /** For the engine's importers only: a field that has samples refuses to be overwritten. */
    @Override
    public void read(JmeImporter importer) throws IOException {
        if (grid != null) {
            throw new IllegalStateException("A HeightField is immutable; load a new one instead");
        }
        SavedField saved = SavedField.read(importer.getCapsule(this));
        try {
            Grid samples = saved.unpack();
            initialize(
                    samples,
                    saved.unpackHoles(samples),
                    saved.cellSizeX(),
                    saved.cellSizeZ(),
                    saved.voidCount(),
                    saved.unpackPlacement());
        } catch (IOException e) {
            unread = saved;
            failure = e.getMessage();
            FailedRead.report(this);
            throw e;
        }
    }

    @Override
    public String toString() {
        return grid == null
                ? "HeightField[not loaded]"
                : "HeightField[" + width() + " x " + depth() + ", cells " + cellSizeX + " x " + cellSizeZ + ", heights "
                        + minHeight() + " to " + maxHeight() + ", " + voidCount + " voids]";
    }

    @Nullable
    MapPlacement placement() {
        return placement;
    }

    static void checkCellSize(String name, float size) {
        if (!(size > 0 && Float.isFinite(size))) {
            throw new IllegalArgumentException(name + " must be finite and above 0, but is " + size);
        }
    }

    static void checkVerticalScale(float scale, float offset) {
        if (scale == 0 || !Float.isFinite(scale)) {
            throw new IllegalArgumentException("scale must be finite and not 0, but is " + scale);
        }
        if (!Float.isFinite(offset)) {
            throw new IllegalArgumentException("offset must be finite, but is " + offset);
        }
    }

    private float extreme(boolean highest) {
        Grid samples = grid();
        if (samples.isEdited()) {
            return samples.ranges.exact(samples.ranges.topLevel(), 0, 0, highest);
        }
        return highest ? samples.max() : samples.min();
    }

    private HeightField withHoles(Holes cut) {
        return derive(grid(), cut, cellSizeX, cellSizeZ);
    }

    private HeightField derive(Grid samples, Holes cut, float sizeX, float sizeZ) {
        HeightField derived = new HeightField();
        derived.initialize(samples, cut, sizeX, sizeZ, voidCount, placement);
        return derived;
    }

    private Holes holes() {
        grid();
        return Objects.requireNonNull(holes);
    }

    private void initialize(
            Grid samples, Holes cut, float sizeX, float sizeZ, int voids, @Nullable MapPlacement place) {
        checkCellSize("cellSizeX", sizeX);
        checkCellSize("cellSizeZ", sizeZ);
        cellSizeX = sizeX;
        cellSizeZ = sizeZ;
        voidCount = voids;
        holes = cut;
        placement = place;
        grid = samples;
    }

    private Grid grid() {
        Grid samples = grid;
        if (samples == null) {
            throw new IllegalStateException(failure == null ? "This HeightField failed to load" : failure);
        }
        return samples;
    }
}
