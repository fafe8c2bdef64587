package dev.lodestone.internal.formats;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Turns the samples that a file lacks into NaN, and warns where it has to guess which those are. */
final class VoidMarker {
    /** Values that programs use for voids, and that no ground has. */
    private static final float[] SUSPECTS = {-9999, -32_767, -32_768, -99_999, -999_999, Integer.MIN_VALUE};

    private final ReadWarnings warnings;
    private final @Nullable TiffMask mask;
    private final float nodata;
    private final boolean guessed;
    private final float stepsPerUnit;
    private long matches;
    private float lowest = Float.POSITIVE_INFINITY;

    VoidMarker(ReadContext context, int width, int depth, float stepsPerUnit) {
        this.stepsPerUnit = stepsPerUnit;
        warnings = context.warnings;
        mask = context.openMask(width, depth);
        Float given = context.options.nodata();
        Double stated = context.metadata().nodata;
        guessed = given == null && stated == null;
        if (given != null) {
            nodata = given;
        } else if (stated != null) {
            nodata = stated.floatValue();
        } else {
            nodata = mask == null ? context.assumedNodata : Float.NaN;
        }
    }

    /** Takes each row once, in the file's order. */
    void mark(float[] row) throws IOException {
        if (mask != null) {
            mask.hideNextRow(row);
        }
        for (int x = 0; x < row.length; x++) {
            if (row[x] / stepsPerUnit == nodata) {
                matches++;
                row[x] = Float.NaN;
            } else if (Math.abs(row[x]) >= HeightFileReader.VOID_MAGNITUDE) {
                row[x] = Float.NaN;
            } else if (row[x] < lowest) {
                lowest = row[x];
            }
        }
    }

    /** Call it after the last row. */
    void warnOfGuesses() {
        if (guessed && matches > 0) {
            warnings.aboutVoids("it states no nodata value, and its " + matches + " samples of " + (long) nodata
                    + " are taken to be voids");
        }
        for (float suspect : SUSPECTS) {
            if (lowest / stepsPerUnit == suspect) {
                warnings.aboutVoids("its lowest value, " + (long) suspect
                        + ", often marks voids, but the file does not say so and it is kept as a height");
            }
        }
    }
}
