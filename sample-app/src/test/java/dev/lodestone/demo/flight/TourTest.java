package dev.lodestone.demo.flight;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.math.Vector3f;
import dev.lodestone.height.HeightField;
import org.junit.jupiter.api.Test;

class TourTest {
    @Test
    void circlesTheHighestPeakAboveTheGround() {
        float[] heights = new float[301 * 201];
        for (int i = 0; i < heights.length; i++) {
            int row = i / 301;
            heights[i] = (float) (900 - 3 * Math.hypot(i % 301 - 200, row - 50));
        }
        Tour tour = new Tour(HeightField.of(heights, 301, 201, 30));

        assertThat(tour.target().setY(0)).isEqualTo(new Vector3f(1500, 0, -1500));
        for (float turn = 0; turn < 7; turn += 0.1f) {
            assertThat(tour.eye(turn).y).isGreaterThan(tour.groundAt(tour.eye(turn)));
        }
    }

    @Test
    void theSmallestFlatFieldIsSeenFromAbove() {
        Tour tour = new Tour(HeightField.of(new float[4], 2, 2, 1));

        assertThat(tour.eye(0).y).isPositive();
        assertThat(tour.reach(tour.eye(0))).isGreaterThan(tour.radius());
    }
}
