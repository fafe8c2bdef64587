package dev.lodestone.scene;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The steering against models of a scene and a display, in simulated time. */
class ErrorSteeringTest implements ErrorSteering.Load {
    private static final float REFRESH = 1 / 59.94f;

    private final ErrorSteering steering = new ErrorSteering();
    private final Random noise = new Random(1);
    private final List<Float> steps = new ArrayList<>();

    /** The triangles at each scale, and the seconds that a frame takes for some triangles. */
    private DoubleUnaryOperator scene = scale -> 1e6 / Math.pow(scale, 1.5);

    private DoubleUnaryOperator display = triangles -> REFRESH;
    private boolean baking;

    @Override
    public long triangles() {
        return (long) scene.applyAsDouble(steering.scale());
    }

    @Override
    public boolean isWorking() {
        return baking;
    }

    @Override
    public boolean isHeldUpByBakes() {
        return baking;
    }

    @Test
    void itReachesATriangleBudgetInSmallStepsAndComesBackWhenThereIsRoom() {
        steering.configure(1, 8, 200_000, 0);
        playUntilRest(5);
        assertThat(triangles()).isBetween(160_000L, 200_000L);
        assertThat(steps).allMatch(step -> step > 1 && step <= 1.2501f);

        scene = scale -> 1e5 / scale;
        playUntilRest(5);
        assertThat(steering.scale()).isOne();
    }

    @Test
    void itRestsBesideAJumpThatIsWiderThanItsDeadBand() {
        scene = scale -> scale < 2 ? 400_000 : 100_000;
        steering.configure(1, 8, 200_000, 0);
        playUntilRest(5);
        assertThat(steering.scale()).isBetween(2f, 2.5f);
    }

    @Test
    void aBudgetOutOfReachStopsAtTheLimitAndSaysSo() {
        steering.configure(0, 3, 10, 0);
        scene = scale -> 1e6 / (1 + scale);
        playUntilRest(8);
        assertThat(steering.scale()).isEqualTo(3);
        assertThat(steering.isOverBudget()).isTrue();

        steering.configure(0.5f, 3, 0, 0);
        assertThat(steering.scale()).isEqualTo(0.5f);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void itHoldsANoisyFrameTimeAndFindsRoomAgain(boolean vsync) {
        display = triangles -> {
            double seconds = (0.005 + triangles * 4e-8) * (1 + 0.02 * noise.nextGaussian());
            return vsync ? Math.ceil(seconds / REFRESH) * REFRESH : seconds;
        };
        steering.configure(1, 8, 0, 1 / 60f);
        playUntilRest(10);
        // A frame fits 290,000.
        assertThat(triangles()).isBetween(220_000L, 315_000L);

        scene = scale -> 2e5 / scale;
        playUntilRest(5);
        assertThat(steering.scale()).isOne();
    }

    @Test
    void timeThatDetailDoesNotCostIsNotTakenFromIt() {
        steering.configure(1, 8, 0, 1 / 144f);
        playUntilRest(10);
        assertThat(steering.scale()).isOne();
        assertThat(steering.isOverBudget()).isTrue();
    }

    @Test
    void neitherAHitchNorABakeMovesIt() {
        steering.configure(1, 8, 2_000_000, 1 / 60f);
        play(0.1f);
        steering.update(0.8f, this);
        play(2);
        baking = true;
        scene = scale -> 1e8;
        play(10);
        assertThat(steps).isEmpty();
    }

    /** Plays for some seconds, and then demands ten minutes without a step. */
    private void playUntilRest(float seconds) {
        play(seconds);
        List<Float> before = List.copyOf(steps);
        play(600);
        assertThat(steps).isEqualTo(before);
        assertThat(steering.isResting(this)).isTrue();
    }

    private void play(float seconds) {
        for (double time = 0; time < seconds; ) {
            float tpf = (float) display.applyAsDouble((double) triangles());
            float before = steering.scale();
            steering.update(tpf, this);
            if (steering.scale() != before) {
                steps.add(steering.scale() / before);
            }
            time += tpf;
        }
    }
}
