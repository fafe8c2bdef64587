package dev.lodestone.bench;

import com.jme3.bounding.BoundingSphere;
import com.jme3.math.Vector3f;
import com.jme3.renderer.Camera;
import com.jme3.scene.Geometry;
import dev.lodestone.LodestoneControl;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.LitDifference;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.PixelCheck;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Shape;
import dev.lodestone.testing.Stage;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.LongAdder;

/** Copies of a model, each a clone of one that has its level of detail, whatever kind that is. */
final class Crowd implements Entrant {
    /** The engine's measure of area goes with the fourth power of the model's scale, hence the wide range. */
    private static final double MOST_DENSITY = 0x1p64;

    private final Stage stage = Stages.create();
    private final Stage alone = Stages.create();
    private final Scene scene;
    private final List<Geometry> copies = new ArrayList<>();

    /** By distance and level, as tuning asks for the same ones again and again. */
    private final Map<List<Number>, Double> peerErrors = new HashMap<>();

    private final Map<List<Number>, LitDifference> peerDifferences = new HashMap<>();
    private final List<LodestoneControl> ours = new ArrayList<>();
    private final LongAdder peerNanos = new LongAdder();

    /** The copy whose error is measured. */
    private final Geometry probe;

    /**
     * What the entrants of a heat share.
     *
     * @param places in bounding radii
     * @param testRadii the distances from which one copy's error is measured
     * @param fullDetail the picture from each of those, once it is drawn
     */
    record Scene(
            Model model,
            BoundingSphere bound,
            PixelCheck check,
            List<Vector3f> places,
            List<Float> testRadii,
            Map<Float, Picture> fullDetail) {
        Scene(Model model, List<Vector3f> places, List<Float> testRadii) {
            this(
                    model,
                    Shape.of(model.mesh()).boundingSphere(),
                    new PixelCheck(Scenes.geometry("source", model.mesh())),
                    places,
                    testRadii,
                    new HashMap<>());
        }

        /** The same in every view, since the engine's control goes by the near plane. */
        void setFrustum(Camera camera) {
            camera.setFrustumPerspective(45, 16f / 9, bound.getRadius() / 5, 250 * bound.getRadius());
        }

        void lookFrom(float radii, Stage stage) {
            stage.view().lookAt(bound, radii);
            setFrustum(stage.view().camera());
        }

        Picture fullDetailFrom(float radii) {
            return fullDetail.computeIfAbsent(radii, unseen -> {
                try (Stage stage = Stages.create()) {
                    LitDifference.light(stage.root());
                    stage.show(Scenes.geometry("source", model.mesh()));
                    lookFrom(radii, stage);
                    return stage.view().picture();
                }
            });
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
        copies.stream()
                .map(copy -> copy.getControl(LodestoneControl.class))
                .filter(Objects::nonNull)
                .forEach(ours::add);
        LitDifference.light(stage.root());
        LitDifference.light(alone.root());
        alone.show(probe);
        setDensity(1);
    }

    /** The bake is not waited for. */
    static Crowd under(Scene scene, LodestoneControl control) {
        Geometry original = Scenes.geometry("model", scene.model().mesh());
        original.addControl(control);
        return new Crowd(scene, original);
    }

    static Crowd withLodGenerator(Scene scene) {
        Geometry original = Scenes.geometry("model", scene.model().mesh().clone());
        original.getMesh().setLodLevels(BakeSection.bakeWithLodGenerator(original));
        return new Crowd(scene, original);
    }

    static Crowd withLitChain(Scene scene) {
        return new Crowd(
                scene,
                Scenes.geometry("model", MeshoptChain.lit(scene.model().mesh()).withLevels()));
    }

    static Crowd atFullDetail(Scene scene) {
        return new Crowd(scene, Scenes.geometry("model", scene.model().mesh()));
    }

    @Override
    public Stage stage() {
        return stage;
    }

    @Override
    public List<LodestoneControl> controls() {
        return ours;
    }

    @Override
    public boolean isTunable() {
        return probe.getNumControls() > 0;
    }

    @Override
    public void setPixelError(float pixels) {
        Entrant.super.setPixelError(pixels);
        if (!ours.isEmpty()) {
            probe.getControl(LodestoneControl.class).setPixelError(pixels);
        }
    }

    @Override
    public void dropPixelNormals() {
        Stages.dropPixelNormals(stage);
        Stages.dropPixelNormals(alone);
    }

    /** The engine's control picks a level by triangles a pixel. Pictures come first, as the cheaper to measure. */
    @Override
    public void tuneTo(Quality target) {
        double density = Bisection.least(
                1 / MOST_DENSITY, MOST_DENSITY, this::setDensity, () -> offShare() <= target.offShare());
        if (!isWithin(target.error())) {
            Bisection.least(density, MOST_DENSITY, this::setDensity, () -> isWithin(target.error()));
        }
    }

    @Override
    public double measuredError() {
        return scene.testRadii().stream().mapToDouble(this::errorFrom).max().orElseThrow();
    }

    @Override
    public double offShare() {
        return scene.testRadii().stream()
                .map(this::differenceFrom)
                .reduce(LitDifference.NONE, LitDifference::plus)
                .offShare();
    }

    @Override
    public long lodNanos() {
        return ours.stream()
                        .mapToLong(control -> control.getStats().updateNanos())
                        .sum()
                + peerNanos.sum();
    }

    @Override
    public int drawCalls() {
        return ours.isEmpty()
                ? -1
                : ours.stream()
                        .mapToInt(control -> control.getStats().drawCalls())
                        .sum();
    }

    @Override
    public void close() {
        stage.close();
        alone.close();
    }

    private boolean isWithin(double pixels) {
        return scene.testRadii().stream().allMatch(radii -> errorFrom(radii) <= pixels);
    }

    /** A peer is held only to the distance from its pixels to the source, and Lodestone to the way back too. */
    private double errorFrom(float radii) {
        lookFrom(radii);
        if (!ours.isEmpty()) {
            return scene.check().measure(alone.view(), 1).error();
        }
        return probe.getLodLevel() == 0
                ? 0
                : peerErrors.computeIfAbsent(List.of(radii, probe.getLodLevel()), unseen -> scene.check()
                        .measure(alone.view(), 1)
                        .toSource()
                        .percentile());
    }

    private LitDifference differenceFrom(float radii) {
        Picture reference = scene.fullDetailFrom(radii);
        lookFrom(radii);
        return ours.isEmpty()
                ? peerDifferences.computeIfAbsent(
                        List.of(radii, probe.getLodLevel()),
                        unseen -> LitDifference.between(alone.view().picture(), reference))
                : LitDifference.between(alone.view().picture(), reference);
    }

    private void lookFrom(float radii) {
        scene.lookFrom(radii, alone);
        if (ours.isEmpty()) {
            GlContext.get().withoutDrawing(alone::frame);
        } else {
            alone.frameUntil(probe.getControl(LodestoneControl.class)::isSettled);
        }
    }

    private void setDensity(double trianglesAPixel) {
        if (ours.isEmpty()) {
            TimedLodControl.setDensity(stage.root(), trianglesAPixel, peerNanos);
            TimedLodControl.setDensity(probe, trianglesAPixel, peerNanos);
        }
    }
}
