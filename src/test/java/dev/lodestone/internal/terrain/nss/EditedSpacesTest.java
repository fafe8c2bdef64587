package dev.lodestone.internal.terrain.nss;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestone.internal.access.HeightFieldAccess;
import dev.lodestone.internal.terrain.bintree.BintreeField;
import dev.lodestone.internal.terrain.bintree.BintreeTriangle;
import dev.lodestone.internal.terrain.field.Grid;
import dev.lodestone.internal.terrain.field.GridEdit;
import dev.lodestone.internal.terrain.field.SampleRegion;
import dev.lodestone.internal.work.Progress;
import dev.lodestone.testing.Fields;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is carried across edits, against the same worked out from nothing. */
class EditedSpacesTest {
    /** No edit moves a sample further, so a bound that is off by that and the error itself has piled up. */
    private static final float MOST_STEP = 15;

    @ParameterizedTest
    @CsvSource({"257, 257, 0", "300, 131, 0", "97, 260, 1", "200, 200, 3"})
    void errorsStayBoundsAndSpacesStayExact(int width, int depth, int subdivisions) {
        Random random = new Random(width);
        BintreeField first = new BintreeField(HeightFieldAccess.gridOf(Fields.mountains(width, depth)), 1, 1);
        BintreeField ground = first;
        SplittingSpaces spaces = SplittingSpacesBuilder.build(
                ground, new SplittingSpaces(ground, null, 0), SplitVertex::boundError, subdivisions, Progress.NONE);
        for (int round = 0; round < 40; round++) {
            Grid edited = edit(ground.grid, random);
            List<SampleRegion> changes = GridEdit.differences(ground.grid, edited);
            ground = ground.after(edited, changes);
            spaces = SplittingSpacesBuilder.update(ground, spaces, changes, SplitVertex::boundError, subdivisions);
        }

        BintreeField exact = new BintreeField(ground.grid.flattened(), 1, 1);
        for (BintreeTriangle root : ground.roots(0)) {
            assertBounds(ground, exact, root);
        }
        SplittingSpaces whole = SplittingSpacesBuilder.build(
                ground, new SplittingSpaces(first, null, 0), SplitVertex::boundError, subdivisions, Progress.NONE);
        int differing = 0;
        for (int level = 0; level < first.grid.layout.topLevel; level++) {
            for (int j = 0; j <= first.grid.layout.lastRow(level); j++) {
                for (int i = 0; i <= first.grid.layout.lastColumn(level); i++) {
                    differing += spaces.codeOnLevel(level, i, j) == whole.codeOnLevel(level, i, j) ? 0 : 1;
                }
            }
        }
        assertThat(differing).isZero();
    }

    /** Half of the edits lie on the corners of large triangles or on the far edges. */
    private static Grid edit(Grid grid, Random random) {
        int step = random.nextBoolean() ? 1 : 64;
        int centreX = Math.min(random.nextInt(grid.width + step) / step * step, grid.width - 1);
        int centreZ = Math.min(random.nextInt(grid.depth + step) / step * step, grid.depth - 1);
        int radius = random.nextInt(4);
        GridEdit edit = new GridEdit(grid);
        for (int z = Math.max(0, centreZ - radius); z <= Math.min(centreZ + radius, grid.depth - 1); z++) {
            for (int x = Math.max(0, centreX - radius); x <= Math.min(centreX + radius, grid.width - 1); x++) {
                edit.set(x, z, edit.height(x, z) + MOST_STEP * (2 * random.nextFloat() - 1));
            }
        }
        return edit.build();
    }

    private static void assertBounds(BintreeField carried, BintreeField exact, BintreeTriangle triangle) {
        float error = exact.error(triangle);
        // Corners beyond the field count in full toward a bound, and only in part toward the error.
        boolean cut = triangle.maxX() > exact.lastX || triangle.maxZ() > exact.lastZ;
        assertThat(carried.error(triangle))
                .as("%s", triangle)
                .isBetween(error - 1e-3f, 2 * error + (cut ? 3 : 1) * MOST_STEP);
        if (triangle.legSquared() > 64) {
            assertBounds(carried, exact, triangle.leftChild());
            assertBounds(carried, exact, triangle.rightChild());
        }
    }
}
