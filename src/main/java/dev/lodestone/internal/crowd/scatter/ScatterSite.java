package dev.lodestone.internal.crowd.scatter;

import dev.lodestone.internal.terrain.field.GroundSnapshot;
import dev.lodestone.internal.terrain.field.SampleRegion;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that the copies follow from, at one moment. Any thread may read it.
 *
 * <p>Copies lie in the terrain's <i>frame</i>, which has its origin and its axes but the units of the world, so that a
 * scaled terrain does not stretch them. A square of the pattern is {@link #spacing} wide there.
 */
public final class ScatterSite {
    public final ScatterRules rules;
    public final double spacing;

    /** The squares whose points may be on the ground. */
    public final SampleRegion squares;

    public final Ground ground;

    final @Nullable MaskImage mask;

    /** The keys of the squares whose copies have been removed, in rising order. */
    private final long[] removed;

    /**
     * A terrain in its frame.
     *
     * @param owner tells whether two snapshots are of the same heights
     * @param stepX the length of a cell; negative along a mirrored axis
     * @param stepY the length of a unit of height
     */
    public record Ground(Object owner, GroundSnapshot snapshot, double stepX, double stepY, double stepZ) {
        public double halfWidth() {
            return Math.abs((snapshot.extent.maxX() - snapshot.originColumn) * stepX);
        }

        public double halfDepth() {
            return Math.abs((snapshot.extent.maxZ() - snapshot.originRow) * stepZ);
        }

        double column(double x) {
            return x / stepX + snapshot.originColumn;
        }

        double row(double z) {
            return z / stepZ + snapshot.originRow;
        }
    }

    /** It keeps the array, which must not change. */
    public ScatterSite(ScatterRules rules, Ground ground, @Nullable MaskImage mask, long[] removed) {
        this.rules = rules;
        this.ground = ground;
        this.mask = mask;
        this.removed = removed;
        spacing = rules.spacing();
        squares = squaresIn(-ground.halfWidth(), -ground.halfDepth(), ground.halfWidth(), ground.halfDepth());
    }

    /** Whether it has been made of just these. It allocates nothing. */
    @SuppressWarnings("ReferenceEquality") // Each is replaced when it changes.
    public boolean isMadeOf(ScatterRules otherRules, Ground otherGround, @Nullable MaskImage image, long[] keys) {
        return rules == otherRules && ground == otherGround && mask == image && removed == keys;
    }

    /** The squares whose points may lie in a rectangle of the frame, given by any two opposite corners. */
    public SampleRegion squaresIn(double x, double z, double otherX, double otherZ) {
        return new SampleRegion(
                square(Math.min(x, otherX) / spacing - ScatterPattern.OVERHANG),
                square(Math.min(z, otherZ) / spacing - ScatterPattern.OVERHANG),
                square(Math.max(x, otherX) / spacing + ScatterPattern.OVERHANG),
                square(Math.max(z, otherZ) / spacing + ScatterPattern.OVERHANG));
    }

    boolean isRemoved(long key) {
        return removed.length > 0 && Arrays.binarySearch(removed, key) >= 0;
    }

    /** Rectangles that hold every square whose copy may differ from that of a site with the same spacing. */
    @SuppressWarnings("ReferenceEquality") // Each is replaced when it changes.
    List<SampleRegion> changesSince(ScatterSite earlier) {
        Ground before = earlier.ground;
        if (!rules.equals(earlier.rules)
                || before.owner != ground.owner
                || !before.equals(new Ground(before.owner, before.snapshot, ground.stepX, ground.stepY, ground.stepZ))
                || !MaskImage.areOneSize(mask, earlier.mask)) {
            return List.of(squares, earlier.squares);
        }
        List<SampleRegion> changes = new ArrayList<>();
        if (ground.snapshot != before.snapshot) {
            for (SampleRegion edit : ground.snapshot.changesSince(before.snapshot)) {
                changes.add(squaresIn(
                        (edit.minX() - 1 - ground.snapshot.originColumn) * ground.stepX,
                        (edit.minZ() - 1 - ground.snapshot.originRow) * ground.stepZ,
                        (edit.maxX() + 1 - ground.snapshot.originColumn) * ground.stepX,
                        (edit.maxZ() + 1 - ground.snapshot.originRow) * ground.stepZ));
            }
        }
        if (mask != null && earlier.mask != null && mask != earlier.mask) {
            addPainted(mask, mask.differences(earlier.mask), changes);
        }
        if (removed != earlier.removed) {
            addMissing(removed, earlier, changes);
            addMissing(earlier.removed, this, changes);
        }
        return changes;
    }

    private void addPainted(MaskImage image, @Nullable SampleRegion texels, List<SampleRegion> changes) {
        if (texels != null) {
            double width = 2 * Math.copySign(ground.halfWidth(), ground.stepX);
            double depth = 2 * Math.copySign(ground.halfDepth(), ground.stepZ);
            changes.add(squaresIn(
                    ((texels.minX() - 1.0) / image.width() - 0.5) * width,
                    (0.5 - (texels.minZ() - 1.0) / image.height()) * depth,
                    ((texels.maxX() + 2.0) / image.width() - 0.5) * width,
                    (0.5 - (texels.maxZ() + 2.0) / image.height()) * depth));
        }
    }

    private static void addMissing(long[] keys, ScatterSite other, List<SampleRegion> changes) {
        for (long key : keys) {
            if (!other.isRemoved(key)) {
                int column = ScatterPattern.column(key);
                int row = ScatterPattern.row(key);
                changes.add(new SampleRegion(column, row, column, row));
            }
        }
    }

    /** Short of the pattern's edge, since a point is pushed by those round it. */
    private static int square(double place) {
        return (int) Math.max(8 - ScatterPattern.EDGE, Math.min(ScatterPattern.EDGE - 8, Math.floor(place)));
    }
}
