package dev.lodestone.internal.evolution.draw;

import com.jme3.renderer.ViewPort;
import dev.lodestone.internal.control.ControlState;
import dev.lodestone.internal.control.DrawTally;
import dev.lodestone.internal.control.GeometryDrawer;
import dev.lodestone.internal.control.GeometryEntry;
import dev.lodestone.internal.control.GroupBake;
import dev.lodestone.internal.control.GroupInstance;
import dev.lodestone.internal.evolution.select.CopyLevels;
import dev.lodestone.internal.render.RenderHook;
import java.util.Objects;

/**
 * One instance of meshes that have nothing to lose, such as a box or a tuft of grass. The engine draws them, unless
 * they have copies to be drawn together with.
 */
public final class UnreducedInstance extends GroupInstance {
    private final BakedMeshGroup baked;

    public UnreducedInstance(ControlState state, GroupBake<BakedMeshGroup> bake) {
        super(state, bake, null);
        baked = bake.result();
        baked.instances.incrementAndGet();
    }

    @Override
    protected GeometryDrawer createDrawer(GeometryEntry entry, int member) {
        return new UnreducedDrawer(entry, this, baked);
    }

    @Override
    protected void onView(RenderHook hook) {}

    private static final class UnreducedDrawer extends CopyDrawer {
        UnreducedDrawer(GeometryEntry entry, GroupInstance group, BakedMeshGroup baked) {
            super(entry, group, baked, !entry.mesh.isAnimated() && !entry.mesh.hasMorphTargets());
        }

        @Override
        Object meshKey() {
            return Objects.requireNonNull(entry.source);
        }

        @Override
        CopyLevels levels() {
            return new CopyLevels(entry.mesh.getTriangleCount());
        }

        @Override
        void begin(CopyDraw draw) {
            draw.begin(entry.mesh);
        }

        /** The engine would draw each at its own stock level, and with no debug view. */
        @Override
        boolean keepsItsDetailInBatches() {
            return entry.mesh.getNumLodLevels() == 0 && !group.settings.showsDebugging();
        }

        @Override
        public boolean drawsAlone() {
            return false;
        }

        @Override
        public boolean prepare(RenderHook hook) {
            return true;
        }

        @Override
        public boolean draw(RenderHook hook, ViewPort viewer, boolean tallied) {
            return false;
        }

        @Override
        public Object programKind() {
            return DrawTally.FULL_DETAIL;
        }
    }
}
