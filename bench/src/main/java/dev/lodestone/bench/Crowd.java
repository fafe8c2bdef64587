package dev.lodestone.bench;

import com.jme3.bounding.BoundingSphere;
import com.jme3.math.Vector3f;
import com.jme3.renderer.Camera;
import com.jme3.renderer.RenderManager;
import com.jme3.renderer.ViewPort;
import com.jme3.scene.Geometry;
import com.jme3.scene.Spatial;
import com.jme3.scene.control.Control;
import com.jme3.scene.control.LodControl;
import dev.lodestone.LodestoneControl;
import dev.lodestone.testing.PixelCheck;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Shape;
import dev.lodestone.testing.Stage;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Copies of a model, each a clone of one that has its level of detail, whatever kind that is. */
final class Crowd implements Entrant {
    /** The engine's measure of area goes with the fourth power of the model's scale, hence the wide range. */
    private static final float MOST_DENSITY = 0x1p32f;

    private final Stage stage = Stages.create();
    private final Stage alone = Stages.create();
    private final Scene scene;
    private final List<Geometry> copies = new ArrayList<>();

    /** By distance and level, as tuning asks for the same ones again and again. */
    private final Map<List<Number>, Double> peerErrors = new HashMap<>();

    /** The copy whose error is measured. */
    private final Geometry probe;

    /**
     * What the entrants of a heat share.
     *
     * @param places in bounding radii
     * @param testRadii the distances from which one copy's error is measured
     */
    record Scene(Model model, BoundingSphere bound, PixelCheck check, List<Vector3f> places, List<Float> testRadii) {
        Scene(Model model, List<Vector3f> places, List<Float> testRadii) {
            this(
                    model,
                    Shape.of(model.mesh()).boundingSphere(),
                    new PixelCheck(Scenes.geometry("source", model.mesh())),
                    places,
                    testRadii);
        }

        /** The same in every view, since the engine's control goes by the near plane. */
        void setFrustum(Camera camera) {
            camera.setFrustumPerspective(45, 16f / 9, bound.getRadius() / 5, 250 * bound.getRadius());
        }
    }

    private Crowd(Scene scene, Geometry original) {
        this.scene = scene;
        probe = original;
        for (Vector3f place : scene.places()) {
            Geometry copy = original.clone(false);
            copy.setLocalTranslation(place.mult(scene.bound().getRadius()));
            copies.add(copy);
            stage.root().attachChild(copy);
        }
        Scenes.light(stage.root());
        alone.show(probe);
    }

    static Crowd under(Scene scene, LodestoneControl control) {
        Geometry original = Scenes.geometry("model", scene.model().mesh());
        Bakes.complete(original, control);
        return new Crowd(scene, original);
    }

    static Crowd withLodGenerator(Scene scene) {
        Geometry original = Scenes.geometry("model", scene.model().mesh().clone());
        original.getMesh().setLodLevels(BakeSection.bakeWithLodGenerator(original));
        original.addControl(new TimedLodControl());
        return new Crowd(scene, original);
    }

    static Crowd withChain(Scene scene) {
        Geometry original =
                Scenes.geometry("model", new MeshoptChain(scene.model().mesh()).withLevels());
        original.addControl(new TimedLodControl());
        return new Crowd(scene, original);
    }

    static Crowd atFullDetail(Scene scene) {
        return new Crowd(scene, Scenes.geometry("model", scene.model().mesh()));
    }

    @Override
    public Stage stage() {
        return stage;
    }

    @Override
    public boolean isTunable() {
        return probe.getNumControls() > 0;
    }

    /** The engine's control picks a level by triangles a pixel; the least of those that will do is found by halving. */
    @Override
    public void tuneTo(float pixels) {
        controls(LodestoneControl.class).forEach(control -> control.setPixelError(pixels));
        if (probe.getControl(LodControl.class) != null) {
            float enough = MOST_DENSITY;
            for (float step = MOST_DENSITY; step > 1.1f; step = (float) Math.sqrt(step)) {
                setDensity(enough / step);
                enough = isWithin(pixels) ? enough / step : enough;
            }
            setDensity(enough);
        }
    }

    @Override
    public double measuredError() {
        return scene.testRadii().stream().mapToDouble(this::errorFrom).max().orElseThrow();
    }

    @Override
    public void settle() {
        stage.frameUntil(() -> ours().allMatch(LodestoneControl::isSettled));
    }

    @Override
    public long lodNanos() {
        return ours().mapToLong(control -> control.getStats().updateNanos()).sum()
                + controls(TimedLodControl.class)
                        .mapToLong(control -> control.nanos)
                        .sum();
    }

    @Override
    public int drawCalls() {
        return probe.getControl(LodestoneControl.class) == null
                ? -1
                : ours().mapToInt(control -> control.getStats().drawCalls()).sum();
    }

    @Override
    public void close() {
        stage.close();
        alone.close();
    }

    private boolean isWithin(float pixels) {
        return scene.testRadii().stream().allMatch(radii -> errorFrom(radii) <= pixels);
    }

    /** A peer is held only to the distance from its pixels to the source, and Lodestone to the way back too. */
    private double errorFrom(float radii) {
        LodestoneControl control = probe.getControl(LodestoneControl.class);
        alone.view().lookAt(scene.bound(), radii);
        scene.setFrustum(alone.view().camera());
        alone.frameUntil(() -> control == null || control.isSettled());
        if (control != null) {
            return scene.check().measure(alone.view(), 1).error();
        }
        return probe.getLodLevel() == 0
                ? 0
                : peerErrors.computeIfAbsent(List.of(radii, probe.getLodLevel()), unseen -> scene.check()
                        .measure(alone.view(), 1)
                        .toSource()
                        .percentile());
    }

    private void setDensity(float trianglesAPixel) {
        // New controls, since a used one may keep its last level.
        for (LodControl used : controls(LodControl.class).toList()) {
            Spatial spatial = used.getSpatial();
            LodControl fresh = new TimedLodControl();
            fresh.setTrisPerPixel(trianglesAPixel);
            spatial.removeControl(used);
            spatial.addControl(fresh);
        }
    }

    private Stream<LodestoneControl> ours() {
        return copies.stream()
                .map(copy -> copy.getControl(LodestoneControl.class))
                .filter(Objects::nonNull);
    }

    private <T extends Control> Stream<T> controls(Class<T> type) {
        return Stream.concat(copies.stream(), Stream.of(probe))
                .map(copy -> copy.getControl(type))
                .filter(Objects::nonNull);
    }

    /** The engine's control, which here never keeps a level for being near the distance that it was chosen at. */
    private static final class TimedLodControl extends LodControl {
        long nanos;

        TimedLodControl() {
            setDistTolerance(-1);
        }

        @Override
        protected void controlRender(RenderManager manager, ViewPort view) {
            nanos -= System.nanoTime();
            super.controlRender(manager, view);
            nanos += System.nanoTime();
        }
    }
}
