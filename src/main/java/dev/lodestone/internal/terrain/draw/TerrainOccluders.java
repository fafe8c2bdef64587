package dev.lodestone.internal.terrain.draw;

import com.jme3.math.Matrix4f;
import com.jme3.renderer.Camera;
import com.jme3.renderer.RenderManager;
import com.jme3.renderer.ViewPort;
import com.jme3.texture.FrameBuffer;
import com.jme3.texture.Image;
import dev.lodestone.internal.math.Hashes;
import dev.lodestone.internal.render.Occluders;
import dev.lodestone.internal.render.RenderHook;
import dev.lodestone.internal.terrain.horizon.PlacedGround;
import dev.lodestone.internal.terrain.horizon.RidgeFinder;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** Keeps a horizon for each viewport of one renderer, from all the terrains that are drawn in it. */
@SuppressWarnings("ReferenceEquality")
final class TerrainOccluders implements Occluders.Source {
    /** Its pixels are tested against the depths of the main pass, so what that hides gets none. */
    private static final String SHADOW_RECEIVING = "PostShadow";

    /** Weak, since scenes are dropped without a word. */
    private final List<WeakReference<HiddenGround>> terrains = new ArrayList<>();

    /** By viewport; and by camera for one that is frozen. */
    private final Map<Object, ViewHorizon> horizons = new WeakHashMap<>();

    private final RidgeFinder finder = new RidgeFinder();

    // The terrains that feed a horizon, while it is being checked.
    private final List<HiddenGround> members = new ArrayList<>();
    private final List<PlacedGround> grounds = new ArrayList<>();

    static TerrainOccluders of(RenderHook hook) {
        TerrainOccluders occluders = hook.service(TerrainOccluders.class, TerrainOccluders::new);
        hook.setOccluders(occluders);
        return occluders;
    }

    void add(HiddenGround terrain) {
        terrains.add(new WeakReference<>(terrain));
    }

    void remove(HiddenGround terrain) {
        terrains.removeIf(reference -> reference.get() == terrain || reference.get() == null);
    }

    @Override
    public Occluders inPass(RenderHook hook, ViewPort viewer) {
        ViewHorizon horizon = seenFrom(hook, viewer, viewer.getCamera());
        return horizon == null ? Occluders.NONE : horizon;
    }

    /** The horizon of the present pass, for the viewport's camera or a frozen copy; null if nothing is hidden. */
    @Nullable
    ViewHorizon seenFrom(RenderHook hook, ViewPort viewer, Camera camera) {
        RenderManager manager = hook.renderManager();
        String technique = manager.getForcedTechnique();
        boolean ownMaterials = manager.getForcedMaterial() == null && manager.getForcedRenderState() == null;
        if (terrains.isEmpty()
                || manager.getCurrentCamera() != viewer.getCamera()
                || !(ownMaterials || SHADOW_RECEIVING.equals(technique))
                || !(technique == null || technique.equals(SHADOW_RECEIVING))
                || !ViewHorizon.suits(camera)) {
            return null;
        }
        ViewHorizon horizon =
                horizons.computeIfAbsent(camera == viewer.getCamera() ? viewer : camera, key -> new ViewHorizon());
        if (horizon.stamp != hook.stamp() || !Objects.equals(technique, horizon.technique)) {
            horizon.stamp = hook.stamp();
            horizon.technique = technique;
            try {
                renew(horizon, hook, viewer, camera);
            } finally {
                members.clear();
                grounds.clear();
            }
        }
        return horizon.usable ? horizon : null;
    }

    private void renew(ViewHorizon horizon, RenderHook hook, ViewPort viewer, Camera camera) {
        int depthBits = depthBits(viewer.getOutputFrameBuffer());
        long version = mix(Hashes.mix(depthBits, camera.getHeight()), camera.getViewProjectionMatrix());
        for (int i = 0; depthBits > 0 && i < terrains.size(); i++) {
            HiddenGround terrain = terrains.get(i).get();
            PlacedGround ground = terrain == null ? null : terrain.groundIn(hook, viewer, camera);
            if (terrain != null && ground != null) {
                members.add(terrain);
                grounds.add(ground);
            }
        }
        for (int i = 0; i < members.size(); i++) {
            PlacedGround ground = grounds.get(i);
            ground.shutEdges = members.get(i).shutEdges(ground.drawn.field(), members);
            version = mix(Hashes.mix(version, ground.version()), members.get(i).toWorld());
        }
        version |= 1;
        if (version != horizon.version) {
            long began = System.nanoTime();
            horizon.version = version;
            horizon.usable =
                    !members.isEmpty() && horizon.look(camera, nearest(camera).toWorld(), depthBits);
            if (horizon.usable) {
                for (int i = 0; i < members.size(); i++) {
                    horizon.place(grounds.get(i).transform, members.get(i).toWorld());
                }
                finder.find(horizon.horizon, grounds);
                horizon.usable = !horizon.horizon.isEmpty();
                members.get(0).counters().cullingNanos += System.nanoTime() - began;
            }
        }
    }

    /** It hides the most, so where terrains lean differently, the horizon takes its vertical. */
    private HiddenGround nearest(Camera camera) {
        HiddenGround nearest = members.get(0);
        for (int i = 1; i < members.size(); i++) {
            nearest = members.get(i).distanceTo(camera) < nearest.distanceTo(camera) ? members.get(i) : nearest;
        }
        return nearest;
    }

    /** It is 0 for a target that has no depth, in which nothing hides anything. */
    private static int depthBits(@Nullable FrameBuffer target) {
        if (target != null && target.getDepthTarget() == null) {
            return 0;
        }
        return target != null && target.getDepthTarget().getFormat() == Image.Format.Depth16 ? 16 : 24;
    }

    private static long mix(long hash, Matrix4f matrix) {
        long mixed = hash;
        for (int i = 0; i < 16; i++) {
            mixed = Hashes.mixFloat(mixed, matrix.get(i / 4, i % 4));
        }
        return mixed;
    }
}
