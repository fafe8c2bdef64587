package dev.lodestone.internal.patch.draw;

import dev.lodestone.internal.control.ControlState;
import dev.lodestone.internal.control.GeometryDrawer;
import dev.lodestone.internal.control.GeometryEntry;
import dev.lodestone.internal.control.GroupBake;
import dev.lodestone.internal.control.GroupInstance;
import dev.lodestone.internal.patch.baked.Patches;
import dev.lodestone.internal.render.NormalTextures;
import dev.lodestone.internal.render.RenderHook;
import org.jspecify.annotations.Nullable;

/** Geometries that were baked as one surface. They share one front for as long as they have not been moved apart. */
public final class PatchInstance extends GroupInstance {
    public final Patches patches;

    /** False for a model that was saved without its source. */
    public final boolean hasSource;

    /** Whether no pass can show a triangle that looks away from the eye. */
    boolean backsUnseen;

    private final PatchTally tally;

    public PatchInstance(
            ControlState state,
            PatchTally tally,
            Patches patches,
            @Nullable NormalTextures normals,
            @Nullable GroupBake<?> bake) {
        super(state, bake, normals);
        this.tally = tally;
        this.patches = patches;

        hasSource = bake != null;
    }

    @Override
    protected GeometryDrawer createDrawer(GeometryEntry entry, int member) {
        return new PatchDrawer(entry, this, member, tally);
    }

    @Override
    protected void onView(RenderHook hook) {
        backsUnseen = true;
        for (int i = 0; i < entries.size(); i++) {
            backsUnseen &= FaceCulling.hidesBacksInEveryPass(entries.get(i).geometry);
        }
    }

    /** The first drawer whose Geometry lies where the given one's does. It keeps the front for both. */
    PatchDrawer leaderOf(PatchDrawer drawer) {
        for (int i = 0; i < entries.size(); i++) {
            GeometryEntry other = entries.get(i);
            if (other.geometry.getWorldMatrix().equals(drawer.entry.geometry.getWorldMatrix())
                    && other.drawer() instanceof PatchDrawer leader) {
                return leader;
            }
        }
        return drawer;
    }
}
