package dev.lodestone.bench;

import com.jme3.anim.AnimComposer;
import com.jme3.anim.tween.action.BlendableAction;
import com.jme3.light.AmbientLight;
import com.jme3.light.DirectionalLight;
import com.jme3.math.ColorRGBA;
import com.jme3.math.Transform;
import com.jme3.renderer.ViewPort;
import com.jme3.renderer.queue.RenderQueue.ShadowMode;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.shadow.DirectionalLightShadowRenderer;
import dev.lodestone.LodestoneControl;
import dev.lodestone.crowd.CrowdControl;
import dev.lodestone.crowd.Placement;
import dev.lodestone.terrain.CabttControl;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.Stage;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;

/** Terrain, trees, skinned characters and shadows, drawn by Lodestone, by the stock engine or at full detail. */
final class WholeScene implements Entrant {
    static final float SHADOW_REACH = 200;

    /** The triangles a pixel between which the stock engine's levels are tuned, and enough for full detail. */
    private static final double FEWEST = 0x1p-8;

    private static final double MOST = 0x1p4;
    private static final double ALL = 1e12;

    /** What is shown. Only all together have shadows. */
    enum Part {
        GROUND,
        TREES,
        CHARACTERS,
        TOGETHER
    }

    /** What the entrants share, and what the earlier ones have found out for the later. */
    static final class Shared {
        final Landscape landscape;
        final SceneModels models;
        private final Map<Part, List<Picture>> fullDetail = new EnumMap<>(Part.class);
        private final Map<Part, Double> lodestoneShares = new EnumMap<>(Part.class);
        private final Map<Part, Double> stockSettings = new EnumMap<>(Part.class);
        private final List<Picture> stockFullDetail = new ArrayList<>();
        private double lodestoneTreeCover = 1;

        Shared(Landscape landscape, SceneModels models) {
            this.landscape = landscape;
            this.models = models;
        }

        private List<Picture> fullDetail(Part part) {
            if (fullDetail.isEmpty()) {
                try (WholeScene full = new WholeScene(
                        this,
                        TerrainRun.fullDetail(landscape.trial),
                        StockForest.ofClones(models.tree(), landscape.trees),
                        models.character())) {
                    Stream.of(Part.TREES, Part.CHARACTERS, Part.TOGETHER)
                            .forEach(each -> fullDetail.put(each, full.pictures(each)));
                }
            }
            return Objects.requireNonNull(fullDetail.get(part));
        }
    }

    private final Shared shared;
    private final TerrainRun ground;
    private final Node trees;
    private final Node characters = new Node("characters");
    private final List<AnimComposer> composers;
    private final DirectionalLightShadowRenderer shadows =
            new DirectionalLightShadowRenderer(GlContext.assets(), 1024, 3);
    private final LongAdder peerNanos = new LongAdder();
    private final List<LodestoneControl> ours = new ArrayList<>();
    private final Map<Part, Double> shares = new EnumMap<>(Part.class);

    /** The {@link CoverDifference} of the trees when their pixels were last compared. */
    private double treeCover;

    private WholeScene(Shared shared, TerrainRun ground, Node trees, Spatial character) {
        this.shared = shared;
        this.ground = ground;
        this.trees = trees;
        for (Transform place : shared.landscape.characters) {
            Spatial copy = character.clone();
            copy.setLocalTransform(place);
            characters.attachChild(copy);
        }
        composers = SceneModels.controlsIn(characters, AnimComposer.class);
        composers.removeIf(composer -> composer.getAnimClipsNames().isEmpty());
        composers.forEach(WholeScene::playFirstClip);
        ground.terrain().setShadowMode(ShadowMode.Receive);
        for (Node node : List.of(trees, characters)) {
            node.setShadowMode(ShadowMode.CastAndReceive);
            node.addLight(new AmbientLight(ColorRGBA.DarkGray));
        }
        shadows.setLight((DirectionalLight) stage().root().getLocalLightList().get(0));
        shadows.setShadowZExtend(SHADOW_REACH);
        show(Part.TOGETHER);
    }

    /** All controls but the characters' are at their defaults, and no bake is waited for. */
    static WholeScene lodestone(Shared shared, LodestoneControl ofCharacters) {
        CrowdControl crowd = new CrowdControl(shared.models.tree());
        crowd.addAll(shared.landscape.trees.stream().map(Placement::of).toList());
        Node forest = new Node("forest");
        forest.addControl(crowd);
        CabttControl terrain = new CabttControl();
        WholeScene scene = new WholeScene(
                shared, TerrainRun.of(shared.landscape.trial, terrain), forest, shared.models.character());
        scene.characters.addControl(ofCharacters);
        scene.ours.addAll(List.of(terrain, crowd, ofCharacters));
        return scene;
    }

    static WholeScene stock(Shared shared, boolean instanced) {
        Landscape landscape = shared.landscape;
        Spatial tree = SceneModels.withLevels(shared.models.tree());
        WholeScene scene = new WholeScene(
                shared,
                TerrainRun.stock(landscape.trial),
                instanced
                        ? StockForest.instanced(tree, landscape.trees, new StockForest.AreaLevels())
                        : StockForest.ofClones(tree, landscape.trees),
                SceneModels.withLevels(shared.models.character()));
        scene.setDensity(Part.TREES, 1);
        scene.setDensity(Part.CHARACTERS, 1);
        return scene;
    }

    @Override
    public Stage stage() {
        return ground.stage();
    }

    @Override
    public List<LodestoneControl> controls() {
        return ours;
    }

    @Override
    public boolean isSettled() {
        return ours.stream().allMatch(control -> control.getSpatial().getParent() == null || control.isSettled());
    }

    @Override
    public void settle() {
        if (ours.isEmpty()) {
            ground.settle();
        } else {
            Entrant.super.settle();
        }
    }

    /** Part by part, as one share for all would let the noise of leaves hide a coarse face. */
    @Override
    public void tuneTo(Quality target) {
        if (shared.stockSettings.isEmpty()) {
            show(Part.GROUND);
            ground.tuneTo(new Quality(target.error(), shared.lodestoneShares.getOrDefault(Part.GROUND, 1.0)));
            shared.stockSettings.put(Part.GROUND, (double) ground.multiplier());
            shared.stockSettings.put(Part.CHARACTERS, tune(Part.CHARACTERS));
            ground.setMultiplier(ground.fullMultiplier());
            setDensity(Part.TREES, ALL);
            setDensity(Part.CHARACTERS, ALL);
            shared.stockFullDetail.addAll(pictures(Part.TOGETHER));
        }
        ground.setMultiplier(shared.stockSettings.getOrDefault(Part.GROUND, ALL));
        setDensity(Part.CHARACTERS, shared.stockSettings.getOrDefault(Part.CHARACTERS, ALL));
        tune(Part.TREES);
    }

    /** The ground's. An impostor has no surface to measure. */
    @Override
    public double measuredError() {
        show(Part.GROUND);
        double error = ground.measuredError();
        show(Part.TOGETHER);
        return error;
    }

    @Override
    public double offShare() {
        if (shares.isEmpty()) {
            Stream.of(Part.GROUND, Part.TREES, Part.CHARACTERS).forEach(part -> shares.put(part, offShare(part)));
            if (!ours.isEmpty()) {
                shared.lodestoneShares.putAll(shares);
                shared.lodestoneTreeCover = treeCover;
            }
        }
        return offShare(Part.TOGETHER);
    }

    @Override
    public long lodNanos() {
        StockForest.AreaLevels areas = trees.getControl(StockForest.AreaLevels.class);
        return ours.isEmpty()
                ? ground.lodNanos() + peerNanos.sum() + (areas == null ? 0 : areas.nanos)
                : ours.stream()
                        .mapToLong(control -> control.getStats().updateNanos())
                        .sum();
    }

    @Override
    public String remark() {
        StringBuilder text = new StringBuilder("ground, trees and characters alone have ");
        text.append(
                String.join(", ", shares.values().stream().map(Table::percent).toList()));
        text.append(" off. The trees' cover differs by ")
                .append(Table.percent(treeCover))
                .append('.');
        if (ours.isEmpty()) {
            text.append(" The ground has ").append(ground.remark());
        }
        ours.forEach(control ->
                control.getStats().notes().forEach(note -> text.append(' ').append(note)));
        return text.toString();
    }

    @Override
    public void close() {
        ground.close();
    }

    private static void playFirstClip(AnimComposer composer) {
        String first =
                composer.getAnimClipsNames().stream().sorted().findFirst().orElseThrow();
        if (composer.setCurrentAction(first) instanceof BlendableAction action) {
            // While a clip fades in, a pose depends on the one before it, and not only on the time.
            action.setTransitionLength(0);
        }
    }

    private double tune(Part part) {
        double target = shared.lodestoneShares.getOrDefault(part, 1.0);
        return Bisection.least(
                FEWEST,
                MOST,
                density -> setDensity(part, density),
                () -> offShare(part) <= target && (part != Part.TREES || treeCover <= shared.lodestoneTreeCover));
    }

    private void setDensity(Part part, double trianglesAPixel) {
        StockForest.AreaLevels areas = trees.getControl(StockForest.AreaLevels.class);
        if (part == Part.TREES && areas != null) {
            areas.density = trianglesAPixel;
        } else {
            TimedLodControl.setDensity(part == Part.TREES ? trees : characters, trianglesAPixel, peerNanos);
        }
    }

    private double offShare(Part part) {
        if (part == Part.GROUND) {
            show(part);
            return ground.offShare();
        }
        boolean againstOwn = part == Part.TOGETHER && ours.isEmpty();
        List<Picture> references = againstOwn ? shared.stockFullDetail : shared.fullDetail(part);
        List<Picture> pictures = pictures(part);
        if (part == Part.TREES) {
            treeCover = CoverDifference.between(pictures, references, ground.camera());
        }
        return TerrainRun.offShare(pictures, references);
    }

    /** In the test views, with each character in a pose of its own that is the same for all entrants. */
    List<Picture> pictures(Part part) {
        show(part);
        for (int i = 0; i < composers.size(); i++) {
            composers.get(i).setGlobalSpeed(0);
            composers.get(i).setTime(0.37 * i);
        }
        List<Picture> pictures = new ArrayList<>();
        for (int view = 0; view < TerrainTrial.LIT_VIEWS; view++) {
            // The last step is taken in the picture's frame, so that it is drawn as on the move.
            shared.landscape.trial.views.place(ground.camera(), view);
            ground.camera().setLocation(ground.camera().getLocation().add(0, 0.01f, 0));
            settle();
            shared.landscape.trial.views.place(ground.camera(), view);
            pictures.add(stage().view().picture());
        }
        composers.forEach(composer -> composer.setGlobalSpeed(1));
        show(Part.TOGETHER);
        return pictures;
    }

    private void show(Part part) {
        Node root = stage().root();
        Map.of(Part.GROUND, ground.terrain(), Part.TREES, trees, Part.CHARACTERS, characters)
                .forEach((own, node) -> {
                    if (part == own || part == Part.TOGETHER) {
                        root.attachChild(node);
                    } else {
                        node.removeFromParent();
                    }
                });
        root.updateGeometricState();
        ViewPort view = stage().view().viewPort();
        // Against an opaque sky, a leaf that is missing counts as pixels off.
        view.setBackgroundColor(part == Part.GROUND ? ColorRGBA.BlackNoAlpha : CoverDifference.SKY);
        view.getProcessors().remove(shadows);
        if (part == Part.TOGETHER) {
            view.addProcessor(shadows);
        }
    }
}
