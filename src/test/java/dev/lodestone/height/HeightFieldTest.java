package dev.lodestone.height;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lodestone.internal.access.HeightFieldAccess;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HeightFieldTest extends Fields {
    @ParameterizedTest
    @CsvSource({"0,65535,2", "-40000,25535,2", "9000000,9000001,2", "0,65536,4", "-7,0.1,4", "0.5,3,4", "3,-1e30,4"})
    void keepsExactValuesInAsFewBytesAsItCan(float first, float last, int bytes) {
        float[] heights = {first, first, first, first, first, last};

        HeightField field = HeightField.of(heights, 2, 3, 1);
        heights[0] = 77;

        assertThat(samples(field)).containsExactly(first, first, first, first, first, last);
        assertThat(field.minHeight()).isEqualTo(Math.min(first, last));
        assertThat(field.maxHeight()).isEqualTo(Math.max(first, last));
        assertThat(HeightFieldAccess.gridOf(field).data.capacity()).isEqualTo(6 * bytes);
    }

    @Test
    void derivedFieldsShareTheSamples() {
        HeightField field = HeightField.of(new float[] {1, 2, 3, 4}, 2, 2, 5, 6);

        HeightField derived = field.withVerticalScale(2, 1).withCellSize(7, 8).withVerticalScale(-1, 10);
        HeightFieldAccess.gridOf(field).data.position(1).limit(2);

        assertThat(samples(derived)).containsExactly(7, 5, 3, 1);
        assertThat(List.of(derived.minHeight(), derived.maxHeight(), derived.cellSizeX(), derived.cellSizeZ()))
                .containsExactly(1f, 7f, 7f, 8f);
        assertThat(HeightFieldAccess.gridOf(derived).data).isSameAs(HeightFieldAccess.gridOf(field).data);
        assertThat(samples(field)).containsExactly(1, 2, 3, 4);
    }

    @Test
    void refusesBadArgumentsByName() {
        HeightField field = HeightField.of(new float[] {1, 2, 3, 4}, 2, 2, 1);

        assertThatIllegalArgumentException()
                .isThrownBy(() -> HeightField.of(new float[4], 1, 4, 1))
                .withMessageContaining("width");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> HeightField.of(new float[5], 2, 2, 1))
                .withMessageContaining("heights has 5");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> HeightField.of(new float[0], 65_536, 65_536, 1))
                .withMessageContaining("too large");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> HeightField.of(new float[4], 2, 2, Float.NaN))
                .withMessageContaining("cellSize");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> field.withVerticalScale(3e38f, 0))
                .withMessageContaining("scale");
        assertThatThrownBy(() -> field.sample(2, 0))
                .isInstanceOf(IndexOutOfBoundsException.class)
                .hasMessageContaining("(2, 0)");
    }

    @ParameterizedTest
    @CsvSource({"3,1", "40,1", "230,1", "40,0.37", "230,0.37"})
    void aHoleInASlopeIsFilledWithTheSlope(int radius, double unit) {
        Relief slope = (x, z) -> (2 * x - z) * unit;
        float[] heights =
                array(500, 501, (x, z) -> Math.hypot(x - 251, z - 247) < radius ? Double.NaN : slope.at(x, z));

        HeightField field = HeightField.of(heights, 500, 501, 1);

        int voids = 0;
        double worstFilled = 0;
        double worstKept = 0;
        for (int i = 0; i < heights.length; i++) {
            double miss = Math.abs(field.sample(i % 500, i / 500) - (float) slope.at(i % 500, i / 500));
            if (Float.isNaN(heights[i])) {
                voids++;
                worstFilled = Math.max(worstFilled, miss);
            } else {
                worstKept = Math.max(worstKept, miss);
            }
        }
        assertThat(field.voidCount()).isEqualTo(voids);
        assertThat(worstKept).isZero();
        // Half a step, and 0.3% of the rise across the hole.
        assertThat(worstFilled).isLessThan(unit * (0.5 + 0.003 * 4 * radius));
    }

    @Test
    void aVastVoidBetweenTwoEdgesBecomesASmoothRamp() {
        float[] heights = array(900, 700, (x, z) -> x == 0 ? 0 : x == 899 ? 100 : Double.NaN);

        HeightField field = HeightField.of(heights, 900, 700, 1);

        for (int x = 1; x < 900; x++) {
            assertThat(field.sample(x, 0) - field.sample(x - 1, 0)).isBetween(0f, 0.25f);
        }
    }
}
