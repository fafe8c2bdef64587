package dev.lodestone.internal.crowd.scatter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ScatterPatternTest {
    private static final int SIDE = 192;
    private static final int FIRST = -64;

    private final ScatterPattern pattern = new ScatterPattern(3);

    @Test
    void pointsKeepApartAndShowNoRows() {
        double[] x = new double[SIDE * SIDE];
        double[] z = new double[SIDE * SIDE];
        for (int i = 0; i < x.length; i++) {
            pattern.locate(column(i), row(i));
            x[i] = pattern.x;
            z[i] = pattern.z;
        }
        int crowded = 0;
        for (int i = 0; i < x.length; i++) {
            for (int step = 1; step <= 2 * SIDE + 2 && i + step < x.length; step += step % SIDE == 2 ? SIDE - 4 : 1) {
                crowded += Math.hypot(x[i] - x[i + step], z[i] - z[i + step]) < 0.5 ? 2 : 0;
            }
        }

        // Of points at random, 54% would have a neighbour so near.
        assertThat((double) crowded / x.length).isLessThan(0.002);
        // A grid would have 1 at each of these frequencies, and borders between tiles would show at the lower ones.
        for (double[] frequency : new double[][] {{1, 0}, {0, 1}, {1, 1}, {2, 0}, {1 / 2.0, 0}, {0, 1 / 32.0}}) {
            double peak = IntStream.range(0, x.length)
                    .mapToDouble(i -> Math.cos(2 * Math.PI * (frequency[0] * x[i] + frequency[1] * z[i])))
                    .average()
                    .orElseThrow();
            assertThat(peak).isCloseTo(0, within(0.06));
        }
    }

    @Test
    void theFirstPointsOfBlocksAreThoseOfLowRank() {
        for (int level = 1; level <= 4; level++) {
            int shift = level;
            Set<Long> firsts = IntStream.range(0, SIDE * SIDE)
                    .mapToObj(i -> pattern.first(shift, column(i) >> shift, row(i) >> shift))
                    .collect(Collectors.toSet());
            Set<Long> low = IntStream.range(0, SIDE * SIDE)
                    .filter(i -> pattern.rank(column(i), row(i)) < Math.pow(4, -shift))
                    .mapToObj(i -> ScatterPattern.key(column(i), row(i)))
                    .collect(Collectors.toSet());

            assertThat(firsts.equals(low)).isTrue();
            assertThat(low).hasSize(SIDE * SIDE >> 2 * level);
        }
    }

    @Test
    void aShortKeyAndAPlaceNearbyGiveTheKey() {
        for (int column : new int[] {0, -1, 40_000, -7_000_000}) {
            long key = ScatterPattern.key(column, -3 * column);

            assertThat(ScatterPattern.keyNear(ScatterPattern.shortKey(key), column + 900, -3 * column - 900))
                    .isEqualTo(key)
                    .isNotNegative();
        }
    }

    private static int column(int index) {
        return FIRST + index % SIDE;
    }

    private static int row(int index) {
        return FIRST + index / SIDE;
    }
}
