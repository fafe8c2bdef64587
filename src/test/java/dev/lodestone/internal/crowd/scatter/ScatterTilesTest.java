package dev.lodestone.internal.crowd.scatter;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.scene.Node;
import dev.lodestone.internal.access.TerrainAccess;
import dev.lodestone.internal.crowd.scatter.ScatterRules.Span;
import dev.lodestone.internal.crowd.store.CellSet;
import dev.lodestone.internal.terrain.field.LiveHeights;
import dev.lodestone.terrain.EndlessTerrainControl;
import dev.lodestone.testing.Stage;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class ScatterTilesTest {
    private static final int TILE = 64;

    @Test
    void farTilesOverALoaderAskItOnlyForCoarseGround() {
        AtomicInteger furthestFine = new AtomicInteger();
        float[] level = new float[TILE * TILE];
        EndlessTerrainControl terrain = new EndlessTerrainControl(
                (coarseness, column, row) -> {
                    int away = coarseness == 0 ? TILE * Math.max(Math.abs(column), Math.abs(row)) : 0;
                    furthestFine.accumulateAndGet(away, Math::max);
                    return level;
                },
                TILE,
                10);
        new Node().addControl(terrain);
        LiveHeights heights = TerrainAccess.heightsOf(terrain);
        Span any = new Span(0, 90);
        List<Float> white = List.of(1f, 1f, 1f, 1f, 1f, 1f);
        ScatterRules rules = new ScatterRules(0, 1 / 16f, null, any, any, List.of(1f), new Span(1, 1), white, 0, 0, 0);
        ScatterSite site =
                new ScatterSite(rules, new ScatterSite.Ground(heights, heights.ground(), 1, 1, 1), null, new long[0]);
        List<String> failures = new CopyOnWriteArrayList<>();
        ScatterTiles tiles = new ScatterTiles(failures::add);
        CellSet cells = new CellSet();

        tiles.request(site, List.of(new ScatterEye(0, 0, 0, 4000, 150, 0)), 1_000_000);
        Stage.await(() -> {
            tiles.deliver(List.of(cells));
            return !tiles.isWorking();
        });

        assertThat(failures).isEmpty();
        assertThat(cells.representedCopies()).isGreaterThan((long) (Math.PI * 4000 * 4000 / 16));
        assertThat(cells.heldCopies()).isLessThan(100_000);
        assertThat(furthestFine.get()).isLessThan(600);
    }
}
