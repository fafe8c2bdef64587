package dev.lodestone.internal.control;

/** The statistics of a {@link ModelState}, worked out when they are asked for. */
public class ModelStats extends ControlStats {
    private final ModelState<?> state;

    public ModelStats(ModelState<?> state) {
        super(state);
        this.state = state;
    }

    @Override
    public long sourceTriangles() {
        return state.sourceTriangles();
    }

    @Override
    public long drawnTriangles() {
        return state.control.isEnabled() ? super.drawnTriangles() : sourceTriangles();
    }

    @Override
    public int drawCalls() {
        return state.control.isEnabled() ? super.drawCalls() : state.entries().size();
    }

    @Override
    public String path() {
        return state.control.isEnabled() ? super.path() : DrawTally.FULL_DETAIL;
    }

    @Override
    public long gpuBytes() {
        return state.gpuBytes();
    }

    @Override
    public long cacheBytes() {
        return state.cacheBytes();
    }
}
