package dev.lodestone.internal.formats;

import dev.lodestone.internal.terrain.field.MapTransform;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The cell sizes and the vertical scale that give a file its true slopes. If its cells and heights have one unit, both
 * keep it; otherwise both become metres. An option replaces what the file states about the same thing.
 *
 * @param scale a height is a stored value times this, plus the offset
 */
record GroundScale(float cellX, float cellZ, double scale, double offset) {
    /** A warning is due where cells at the edge differ by this share from those in the middle. */
    private static final double NOTABLE_STRETCH = 0.1;

    static GroundScale of(FileMetadata file, int width, int depth, ReadOptions options, ReadWarnings warnings)
            throws IOException {
        LengthUnit cellUnit = file.system == null ? null : file.system.groundUnit();
        LengthUnit heightUnit = file.heightUnit;
        if (heightUnit == null) {
            heightUnit = assumeHeightUnit(cellUnit, options, warnings);
        } else if (cellUnit == null) {
            cellUnit = assumeCellUnit(heightUnit, warnings);
        }
        double cellFactor = 1;
        double heightFactor = 1;
        if (cellUnit != null && !cellUnit.agreesWith(heightUnit)) {
            heightFactor = heightUnit.metres();
            if (options.scale() == 0) {
                cellFactor = cellUnit.metres();
                if (options.cellSizeX() != 0 && !heightUnit.agreesWith(LengthUnit.METRE)) {
                    warnings.aboutHeights("its heights in " + heightUnit.name()
                            + " become metres, which the cell size given is taken to be in");
                }
            } else if (!cellUnit.agreesWith(LengthUnit.METRE)) {
                // The caller's scale may be the very conversion, which must not happen twice.
                warnings.aboutCells("its cells stay in " + cellUnit.name()
                        + ", and the vertical scale given is taken to bring its heights from " + heightUnit.name()
                        + " to that unit");
            }
        }
        float cellX = options.cellSizeX();
        float cellZ = options.cellSizeZ();
        if (cellX == 0) {
            CellSize cells = cells(file, width, depth, warnings);
            cellX = (float) (cells.x() * cellFactor);
            cellZ = (float) (cells.z() * cellFactor);
        }
        if (options.scale() != 0) {
            return new GroundScale(cellX, cellZ, options.scale(), options.offset());
        }
        double scale = file.scale == null ? 1 : file.scale;
        double offset = file.offset == null ? 0 : file.offset;
        if ((float) scale == 0 || !Float.isFinite((float) scale) || !Float.isFinite((float) offset)) {
            warnings.aboutHeights(
                    "its scale of " + scale + " and offset of " + offset + " are unusable and not applied");
            scale = 1;
            offset = 0;
        }
        double up = file.depths ? -heightFactor : heightFactor;
        return new GroundScale(cellX, cellZ, scale * up, offset * up);
    }

    /** Maps in feet mostly have heights in feet; all others have metres. */
    private static LengthUnit assumeHeightUnit(
            @Nullable LengthUnit cellUnit, ReadOptions options, ReadWarnings warnings) {
        if (cellUnit == null || cellUnit.agreesWith(LengthUnit.METRE)) {
            return LengthUnit.METRE;
        }
        LengthUnit assumed = cellUnit.isFoot() ? cellUnit : LengthUnit.METRE;
        if (options.cellSizeX() == 0) {
            warnings.aboutHeights("its cells are in " + cellUnit.name()
                    + ", and its heights, which have no unit, are taken to be in " + assumed.name());
        }
        return assumed;
    }

    private static LengthUnit assumeCellUnit(LengthUnit heightUnit, ReadWarnings warnings) {
        LengthUnit assumed = heightUnit.isFoot() ? heightUnit : LengthUnit.METRE;
        if (!heightUnit.agreesWith(LengthUnit.METRE)) {
            warnings.aboutHeights("its heights are in " + heightUnit.name()
                    + ", and its cells, which have no unit, are taken to be in " + assumed.name());
        }
        return assumed;
    }

    private static CellSize cells(FileMetadata file, int width, int depth, ReadWarnings warnings) throws IOException {
        MapTransform map = file.transform;
        if (map == null) {
            if (file.system != null) {
                warnings.aboutCells("it has a coordinate system but no cell size, so its cells are 1");
            }
            return new CellSize(1, 1);
        }
        CellSize ground = new CellSize(1, 1);
        if (file.system != null) {
            double middle = map.mapY((width - 1) / 2.0, (depth - 1) / 2.0);
            ground = file.system.groundPerUnit(middle);
            if (Double.isNaN(ground.x())) {
                throw new IOException("by its coordinate system, its middle at y = " + middle
                        + " lies beyond a pole; give HeightOptions.withCellSize");
            }
            warnOfStretch(file.system, ground, map, depth, warnings);
        }
        return new CellSize(
                Math.hypot(map.xPerColumn() * ground.x(), map.yPerColumn() * ground.z()),
                Math.hypot(map.xPerRow() * ground.x(), map.yPerRow() * ground.z()));
    }

    private static void warnOfStretch(
            CoordinateSystem system, CellSize middle, MapTransform map, int depth, ReadWarnings warnings) {
        if (system.projection().stretch() == MapProjection.Stretch.UNKNOWN) {
            warnings.aboutCells(
                    "its projection " + ReadWarnings.quote(system.projection().name())
                            + " is not undone, so the map's distances and directions are taken for the ground's");
        }
        double first = system.groundPerUnit(map.mapY(0, 0)).x() / middle.x();
        double last = system.groundPerUnit(map.mapY(0, depth - 1)).x() / middle.x();
        if (!(Math.max(Math.abs(first - 1), Math.abs(last - 1)) <= NOTABLE_STRETCH)) {
            warnings.aboutCells("it spans so many latitudes that its cells differ by over a tenth, but all get the"
                    + " size of those in the middle");
        }
    }
}
