package dev.lodestone.internal.math;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LongMapTest {
    @Test
    void agreesWithAHashMapThroughRandomPutsAndRemovals() {
        LongMap<Integer> map = new LongMap<>();
        Map<Long, Integer> expected = new HashMap<>();
        Random random = new Random(1);
        for (int i = 0; i < 20_000; i++) {
            long key = random.nextInt(500) - 250L;
            assertThat(map.get(key)).isEqualTo(expected.get(key));
            if (random.nextBoolean()) {
                map.put(key, i);
                expected.put(key, i);
            } else {
                map.remove(key);
                expected.remove(key);
            }
        }

        List<Integer> values = new ArrayList<>();
        map.forEach(values::add);
        assertThat(values).hasSize(map.size()).containsExactlyInAnyOrderElementsOf(expected.values());
    }
}
