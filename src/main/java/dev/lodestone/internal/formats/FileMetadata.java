package dev.lodestone.internal.formats;

import dev.lodestone.internal.terrain.field.MapTransform;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** What one file states about its samples. Null means that it does not say. */
final class FileMetadata {
    /** From the columns and rows as they are stored. */
    @Nullable
    MapTransform transform;

    /** False if the transform gives only the cells' size, and not where they are. */
    boolean located = true;

    @Nullable
    CoordinateSystem system;

    /** A stored value times the scale, plus the offset, is a height or depth in the height unit. */
    @Nullable
    Double scale;

    @Nullable
    Double offset;

    @Nullable
    LengthUnit heightUnit;

    /** Whether values grow downward. */
    boolean depths;

    /** NaN states that no other value marks a void. */
    @Nullable
    Double nodata;

    // The order of an image with no transform.
    boolean eastFirst;
    boolean southFirst;

    /** Takes a transform that starts at the outer corner of the first pixel. */
    void setCornerTransform(MapTransform fromCorner) {
        // GDAL gives an image with no place on a map the identity, which would read as south-up.
        boolean identity = fromCorner.equals(new MapTransform(0, 0, 1, 0, 0, 1));
        transform = identity ? null : fromCorner.startingAt(0.5, 0.5);
    }

    /** Takes the height unit from its name, or warns that it cannot. */
    void setHeightUnit(String name, ReadWarnings warnings) {
        LengthUnit unit = LengthUnit.named(name);
        if (unit != null) {
            heightUnit = unit;
        } else if (!name.matches("(?i)\\s*(no|none|unknown|unspecified)?\\s*")) {
            warnings.aboutHeights(
                    "its heights have the unknown unit " + ReadWarnings.quote(name) + ", which is not converted");
        }
    }

    /** Takes over what only a file of lower rank states, and warns of what that file states otherwise. */
    void fillFrom(FileMetadata lower, String lowerName, ReadWarnings warnings) {
        List<String> conflicts = new ArrayList<>();
        if (transform == null || (!located && lower.transform != null)) {
            transform = lower.transform;
            located = lower.located;
        } else if (lower.located) {
            transform = choose(transform, lower.transform, FileMetadata::agree, "position or cell size", conflicts);
        }
        system = choose(system, lower.system, CoordinateSystem::agreesWith, "coordinate system", conflicts);
        scale = choose(scale, lower.scale, FileMetadata::agree, "scale", conflicts);
        offset = choose(offset, lower.offset, FileMetadata::agree, "offset", conflicts);
        heightUnit = choose(heightUnit, lower.heightUnit, LengthUnit::agreesWith, "height unit", conflicts);
        nodata = choose(nodata, lower.nodata, FileMetadata::agree, "nodata value", conflicts);
        depths |= lower.depths;
        eastFirst |= lower.eastFirst;
        southFirst |= lower.southFirst;
        for (String conflict : conflicts) {
            warnings.add("the " + conflict + " in " + lowerName
                    + " is not applied, as it contradicts a statement of higher rank");
        }
    }

    private static <T> @Nullable T choose(
            @Nullable T higher, @Nullable T lower, BiPredicate<T, T> agree, String what, List<String> conflicts) {
        if (higher != null && lower != null && !agree.test(higher, lower)) {
            conflicts.add(what);
        }
        return higher != null ? higher : lower;
    }

    /** Text rounds numbers, so equal ones may differ a little. */
    private static boolean agree(double a, double b) {
        return Double.compare(a, b) == 0 || Math.abs(a - b) <= 1e-5 * Math.abs(a);
    }

    /** Whether both put the first sample, and one a hundred cells along each axis, within a tenth of a cell. */
    private static boolean agree(MapTransform a, MapTransform b) {
        for (int[] at : new int[][] {{0, 0}, {100, 0}, {0, 100}}) {
            double x = a.mapX(at[0], at[1]);
            double y = a.mapY(at[0], at[1]);
            if (!(Math.hypot(b.column(x, y) - at[0], b.row(x, y) - at[1]) < 0.1)) {
                return false;
            }
        }
        return true;
    }
}
