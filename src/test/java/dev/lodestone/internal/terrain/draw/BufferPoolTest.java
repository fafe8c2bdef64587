package dev.lodestone.internal.terrain.draw;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.renderer.Renderer;
import com.jme3.scene.VertexBuffer.Format;
import dev.lodestone.internal.render.GlObjects;
import dev.lodestone.internal.render.gl.MultiDraw;
import dev.lodestone.testing.GlContext;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;

class BufferPoolTest {
    private static final int BLOCKS = 400;

    @Test
    void reusesBlocksOnlyOnceTheGpuHasDrawnThem() {
        Renderer renderer = GlContext.get().renderer();
        BufferPool pool = new BufferPool(MultiDraw.open(renderer, false), 4, 2, Format.UnsignedShort);
        Map<Integer, Long> freedAt = new HashMap<>();
        int reuses = 0;
        for (long frame = 0; frame < 40; frame++) {
            int place = pool.take(BLOCKS, 1 << 10, frame, renderer);
            Long freed = freedAt.put(place, frame);
            pool.free(place, BLOCKS, frame);
            if (freed != null) {
                assertThat(frame - freed).isGreaterThan(GlObjects.FRAMES_IN_FLIGHT);
                reuses++;
            }
        }
        assertThat(reuses).isEqualTo(40 - GlObjects.FRAMES_IN_FLIGHT - 1);
    }
}
