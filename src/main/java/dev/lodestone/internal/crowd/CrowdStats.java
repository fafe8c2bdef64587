package dev.lodestone.internal.crowd;

import dev.lodestone.internal.control.ControlStats;

/** The statistics of a {@link CrowdState}, worked out when they are asked for. */
final class CrowdStats extends ControlStats {
    private final CrowdState state;

    CrowdStats(CrowdState state) {
        super(state);
        this.state = state;
    }

    @Override
    public long sourceTriangles() {
        return state.layers.stream()
                .mapToLong(layer -> state.copiesOf(layer) * layer.model.triangles)
                .sum();
    }

    @Override
    public long gpuBytes() {
        return state.layers.stream()
                .mapToLong(layer -> layer.model.baker.getStats().gpuBytes() + layer.drawer.gpuBytes())
                .sum();
    }

    @Override
    public long cacheBytes() {
        return state.layers.stream()
                .mapToLong(layer -> layer.drawer.cacheBytes())
                .sum();
    }
}
