package dev.lodestone.internal.crowd;

import com.jme3.asset.AssetManager;
import com.jme3.renderer.ViewPort;
import com.jme3.scene.Spatial;
import com.jme3.texture.Texture;
import com.jme3.util.clone.Cloner;
import dev.lodestone.LodestoneControl;
import dev.lodestone.internal.control.ControlProperties;
import dev.lodestone.internal.crowd.ScatterAssets.WeightedModel;
import dev.lodestone.internal.crowd.scatter.ScatterRules;
import dev.lodestone.internal.crowd.scatter.ScatterSite;
import dev.lodestone.internal.crowd.scatter.ScatterSite.Ground;
import dev.lodestone.internal.crowd.scatter.ScatterTiles;
import dev.lodestone.internal.crowd.store.CellSet;
import dev.lodestone.internal.render.RenderHook;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.LongSupplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The running state of a {@code ScatterControl}. It gathers what the copies follow from into a {@link ScatterSite},
 * asks a worker for the tiles that the eyes need, and gives those to a layer for each model.
 */
public final class ScatterState extends CrowdState {
    /** A control is often added before its terrain or its model, so a lack is logged only once it has lasted. */
    private static final int FRAMES_BEFORE_WARNING = 10;

    public final ScatterAssets assets = new ScatterAssets();
    public final ScatterTerrain terrain = new ScatterTerrain();

    private final Settings settings;
    private final ScatterMask mask = new ScatterMask();
    private final ScatterEyes eyes = new ScatterEyes();
    private final ScatterQueries queries = new ScatterQueries(this);
    private final List<CellSet> sets = new ArrayList<>();

    /** The first thing that has gone wrong in making the present site's copies, on any thread. */
    private final AtomicReference<@Nullable String> failure = new AtomicReference<>();

    /** The keys of the copies that have been removed, in rising order. It is replaced when it changes. */
    private long[] removed = {};

    private @Nullable ScatterRules rules;
    private List<WeightedModel> ruledModels = List.of();
    private List<WeightedModel> layeredModels = List.of();
    private @Nullable ScatterSite site;
    private @Nullable ScatterSite requested;
    private @Nullable ScatterTiles tiles;
    private boolean settingsChanged;

    /** Why there is no site, in words that follow the control's name. */
    private @Nullable String lack;

    private int framesAmiss;

    /** What the control's properties say. */
    public interface Settings {
        ScatterRules rules(List<Float> weights);

        /** 0 for none. */
        float drawDistance();

        int maxCopies();
    }

    public ScatterState(
            LodestoneControl control, ControlProperties properties, LongSupplier triangleBudget, Settings settings) {
        super(control, properties, triangleBudget);
        this.settings = settings;
    }

    /** For a setter of what decides which copies there are or are held; returns the new value. */
    public <T extends @Nullable Object> T edited(T value) {
        rules = null;
        settingsChanged = true;
        failure.set(null);
        unsettle();
        return value;
    }

    /** Likewise for the seed and the density, which give the ids of removed copies to others. */
    public <T> T reseeded(T before, T after) {
        if (!before.equals(after)) {
            setRemoved();
        }
        return edited(after);
    }

    public void addModel(Spatial model, float weight) {
        WeightedModel added = new WeightedModel(CrowdModel.of(model), weight);
        assets.setModels(
                Stream.concat(assets.models().stream(), Stream.of(added)).toList());
        followModels();
    }

    public void clearModels() {
        assets.setModels(List.of());
        followModels();
    }

    public void setModelFiles(String paths) {
        assets.setModelFiles(paths, control.getSpatial());
        followModels();
    }

    public void setMask(@Nullable Texture texture) {
        assets.mask = texture;
        assets.maskParameter = "";
        assets.setMaskFile("", null);
        mask.forget();
        unsettle();
    }

    /** Called once the control has gone to another spatial, or to none. */
    public void moved() {
        dropCopies();
        terrain.refit();
        assets.load(control.getSpatial());
        followModels();
    }

    /** It must not be changed. */
    public long[] removed() {
        return removed;
    }

    public void setRemoved(long... keys) {
        removed = LongStream.of(keys).sorted().distinct().toArray();
        unsettle();
    }

    public void remove(long key) {
        long[] more = Arrays.copyOf(removed, removed.length + 1);
        more[removed.length] = key;
        setRemoved(more);
    }

    /** The copies in memory. */
    public long heldCopies() {
        return sets.stream().mapToLong(CellSet::heldCopies).sum();
    }

    /** Makes this the state of a clone, and returns it. */
    public ScatterState follow(ScatterState original, Cloner cloner) {
        cloneHolder(cloner, original);
        assets.follow(original.assets);
        removed = original.removed;
        // A terrain that is cloned along with the control is followed there, and any other stays shared.
        Spatial given = original.terrain.given;
        Spatial at = given;
        while (at != null && !cloner.isCloned(at)) {
            at = at.getParent();
        }
        // The engine has the parent of what it clones stand for null.
        terrain.given = at != null && cloner.clone(at) != null ? cloner.clone(given) : given;
        followModels();
        return this;
    }

    @Override
    public ScatterQueries finder() {
        return queries;
    }

    @Override
    public void lendAssets(AssetManager manager) {
        assets.loader = manager;
    }

    @Override
    public List<String> fileFailures() {
        return Stream.concat(Stream.ofNullable(assets.modelFailure()), Stream.ofNullable(assets.maskFailure()))
                .toList();
    }

    @Override
    public boolean isSettled() {
        return super.isSettled()
                && (!control.isEnabled()
                        || (!mask.isPending()
                                && (site == null || !isOutdated())
                                && (tiles == null || !tiles.isWorking())));
    }

    private void dropCopies() {
        if (tiles != null) {
            tiles.stop();
            tiles = null;
            requested = null;
            ScatterSeeds.leave(this);
            sets.forEach(CellSet::clear);
        }
    }

    /** What the copies follow from now; null if there can be none. It changes nothing in the scene graph. */
    @SuppressWarnings("ReferenceEquality") // The list is replaced when it changes.
    @Nullable
    ScatterSite site() {
        if (rules == null || ruledModels != assets.models()) {
            ruledModels = assets.models();
            rules = settings.rules(
                    ruledModels.stream().map(WeightedModel::weight).toList());
        }
        ScatterRules present = rules;
        terrain.find(control.getSpatial());
        boolean fromMaterial = !assets.maskParameter.isEmpty();
        Texture texture = fromMaterial ? ScatterMask.parameterOf(terrain.control, assets.maskParameter) : assets.mask;
        mask.follow(texture, assets.maskChannel);
        Ground ground = terrain.ground;
        lack = findLack(present, ground, texture != null, fromMaterial);
        if (lack != null || ground == null || present.density() == 0) {
            site = null;
        } else if (site == null || !site.isMadeOf(present, ground, mask.image, removed)) {
            site = new ScatterSite(present, ground, mask.image, removed);
        }
        return site;
    }

    void fail(String predicate) {
        failure.compareAndSet(null, predicate);
    }

    /** Tiles are taken in by updates alone, since a collision may come when the scene must not change. */
    @Override
    protected void updateCells() {}

    @Override
    protected void onUpdate() {
        assets.nextFrame(control.getSpatial());
        mask.nextFrame();
        eyes.nextFrame();
        ScatterSite now = site();
        followModels();
        if (now == null || (requested != null && requested.spacing != now.spacing)) {
            dropCopies();
        }
        float range = settings.drawDistance() > 0 ? settings.drawDistance() : Float.POSITIVE_INFINITY;
        float reach = 0;
        for (int i = 0; i < layers.size(); i++) {
            layers.get(i).range = range;
            reach = Math.max(reach, layers.get(i).model.reach);
        }
        if (settingsChanged) {
            terrain.refit();
        }
        if (now == null) {
            terrain.fit(holder(), null, 0);
        } else {
            float margin = reach * now.rules.scale().largest() + Math.abs(now.rules.heightOffset());
            terrain.fit(holder(), layers.get(0).model.parts.get(0).getMaterial(), margin);
            requestTiles(now).deliver(sets);
        }
        settingsChanged = false;
        warnIfLasting();
        super.onUpdate();
    }

    @Override
    protected void onRender(RenderHook hook, ViewPort viewer) {
        if (requested != null && !layers.isEmpty()) {
            eyes.see(viewer, lodCamera(viewer), terrain.frame, requested, layers);
        }
        super.onRender(hook, viewer);
    }

    @Override
    protected Stream<String> ownNotes() {
        Stream<String> own = control.getSpatial() == null
                ? Stream.empty()
                : Stream.of(trouble(), limitNote(), ScatterSeeds.clash(this, site))
                        .filter(Objects::nonNull);
        return Stream.concat(own.map(notes::sentence), super.ownNotes());
    }

    @SuppressWarnings("ReferenceEquality") // A site is replaced when it changes.
    private boolean isOutdated() {
        return requested != site || eyes.changed || settingsChanged;
    }

    private ScatterTiles requestTiles(ScatterSite now) {
        ScatterTiles present = tiles == null ? new ScatterTiles(this::fail) : tiles;
        tiles = present;
        if (isOutdated()) {
            present.request(now, eyes.all(), settings.maxCopies());
            requested = now;
            ScatterSeeds.enter(this, now);
            eyes.changed = false;
            unsettle();
        }
        return present;
    }

    /** Gives each model a layer, which starts its bake. */
    @SuppressWarnings("ReferenceEquality") // The list is replaced when it changes.
    private void followModels() {
        if (layeredModels == assets.models()) {
            return;
        }
        layeredModels = assets.models();
        dropCopies();
        List.copyOf(layers).forEach(this::removeLayer);
        sets.clear();
        for (WeightedModel one : layeredModels) {
            CellSet cells = new CellSet();
            sets.add(cells);
            addLayer(one.model(), cells);
        }
        terrain.refit();
        startBake();
    }

    private @Nullable String findLack(ScatterRules present, @Nullable Ground ground, boolean masked, boolean named) {
        if (terrain.control == null) {
            return "finds no terrain: put it on a Node that has a Lodestone terrain control, or below one, or call"
                    + " setTerrain with such a Node";
        }
        if (ruledModels.isEmpty()) {
            return assets.modelFailure() == null
                    ? "has no model; call addModel or set modelFile"
                    : assets.modelFailure();
        }
        for (int i = 0; i < ruledModels.size(); i++) {
            if (ruledModels.get(i).model().parts.isEmpty()) {
                return "has no copies, since a model of it has no Geometry with a material";
            }
        }
        if (ground == null) {
            return "has no copies, since its terrain is scaled to nothing or has no heights of its own;"
                    + " on a grid, give each tile a ScatterControl";
        }
        if (present.slope().isEmpty() || present.height().isEmpty()) {
            return "has no copies, since its minSlope is above its maxSlope, or its minHeight above its maxHeight";
        }
        if ((masked || named) && ground.snapshot().isEndless()) {
            return "has no copies, since an image cannot mask endless terrain; use a maskFunction";
        }
        if (named && !masked) {
            return "has no copies, since its maskParameter names no texture of the terrain's material";
        }
        return assets.maskFailure() == null ? mask.failure : assets.maskFailure();
    }

    private @Nullable String trouble() {
        return lack != null ? lack : assets.modelFailure() != null ? assets.modelFailure() : failure.get();
    }

    private void warnIfLasting() {
        String trouble = trouble();
        framesAmiss = trouble == null ? 0 : Math.min(framesAmiss + 1, FRAMES_BEFORE_WARNING + 1);
        if (trouble != null && framesAmiss == FRAMES_BEFORE_WARNING) {
            notes.log(trouble);
        }
    }

    private @Nullable String limitNote() {
        double within = tiles == null ? Double.POSITIVE_INFINITY : tiles.wholeWithin();
        if (within == Double.POSITIVE_INFINITY) {
            return null;
        }
        String outcome = within == 0 ? "the farthest are left out" : "those beyond %,.0f units are thinned sooner";
        return String.format(
                Locale.ROOT,
                "would exceed its maxCopies of %,d, so " + outcome + "; raise that, or lower density or drawDistance",
                settings.maxCopies(),
                within);
    }
}
