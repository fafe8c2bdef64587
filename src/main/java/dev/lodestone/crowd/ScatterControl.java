package dev.lodestone.crowd;

import static dev.lodestone.crowd.ScatterValues.within;

import com.jme3.export.JmeExporter;
import com.jme3.export.JmeImporter;
import com.jme3.math.ColorRGBA;
import com.jme3.math.Ray;
import com.jme3.scene.Spatial;
import com.jme3.texture.Texture;
import com.jme3.util.clone.Cloner;
import dev.lodestone.DebugView;
import dev.lodestone.internal.control.Setting;
import dev.lodestone.internal.crowd.CrowdState;
import dev.lodestone.internal.crowd.ScatterState;
import java.io.IOException;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Scatters copies of models over a Lodestone terrain, finite or endless, as in {@code land.addControl(new
 * ScatterControl(tree))}. They follow from the settings and the ground alone, and are made round each eye in the
 * background. A setter refuses a value outside its range with an IllegalArgumentException.
 */
public final class ScatterControl extends AbstractCrowdControl {
    // The SDK's property sheet shows only fields that the concrete class declares, under the names of their accessors.
    private String modelFile = "";
    private float density = 0.01f;
    private int seed;
    private String maskFile = "";
    private String maskParameter = "";
    private MaskChannel maskChannel = MaskChannel.RED;
    private float minSlope;
    private float maxSlope = 90;
    private float minHeight = Float.NEGATIVE_INFINITY;
    private float maxHeight = Float.POSITIVE_INFINITY;
    private float minScale = 0.8f;
    private float maxScale = 1.2f;
    private ColorRGBA tintFrom = new ColorRGBA();
    private ColorRGBA tintTo = new ColorRGBA();
    private float randomTurn = 360;
    private float slopeAlignment;
    private float heightOffset;
    private float drawDistance;
    private int maxCopies = 2_000_000;
    private float pixelError = 1;
    private long triangleBudget = CrowdState.DEFAULT_TRIANGLE_BUDGET;
    private DebugView debugView = DebugView.NONE;
    private boolean wireframe;
    private boolean pixelNormals = true;

    private ScatterState state = ScatterValues.newState(this);

    /** A control with no model yet. */
    public ScatterControl() {}

    public ScatterControl(Spatial model) {
        addModel(model, 1);
    }

    /** Adds a model, taken as by {@link CrowdControl#setModel}. Each copy is of one, chosen by their weights. */
    public void addModel(Spatial model, float weight) {
        state.addModel(Objects.requireNonNull(model, "model must not be null"), ScatterValues.weight(weight));
        modelFile = "";
    }

    public void clearModels() {
        state.clearModels();
        modelFile = "";
    }

    public String getModelFile() {
        return modelFile;
    }

    /** As {@link CrowdControl#setModelFile}, in place of all models. Semicolons part several, of equal weight. */
    public void setModelFile(@Nullable String assetPaths) {
        modelFile = Objects.requireNonNullElse(assetPaths, "");
        state.setModelFiles(modelFile);
    }

    public @Nullable Spatial getTerrain() {
        return state.terrain.given;
    }

    /** The spatial that has the terrain control. Null, the default, takes this control's own or the nearest above. */
    public void setTerrain(@Nullable Spatial land) {
        state.terrain.given = state.edited(land);
    }

    /** The copies, to find and to remove. */
    public ScatteredCopies copies() {
        return new ScatteredCopies(state);
    }

    /** It meets every copy, drawn or not, for 4,096 times their spacing. {@link ScatteredCopies#of} tells which. */
    @Override
    public @Nullable CrowdHit pick(Ray ray) {
        return CrowdHit.of(state.finder().pick(ray));
    }

    public @Nullable Texture getMask() {
        return state.assets.mask;
    }

    /** Multiplies the density. It lies on the terrain as an alpha map does. Set it again once you have painted it. */
    public void setMask(@Nullable Texture texture) {
        maskFile = "";
        maskParameter = "";
        state.setMask(texture);
    }

    public String getMaskFile() {
        return maskFile;
    }

    /** Loads the mask as {@link #setModelFile} does a model. Null or empty, the default, takes such a mask away. */
    public void setMaskFile(@Nullable String assetPath) {
        String path = Objects.requireNonNullElse(assetPath, "");
        if (!path.isEmpty() || !maskFile.isEmpty()) {
            setMask(null);
            maskFile = path;
            state.assets.setMaskFile(path, spatial);
        }
    }

    public String getMaskParameter() {
        return maskParameter;
    }

    /** Takes the mask from a parameter of the terrain's material, such as "AlphaMap", and follows its painting. */
    public void setMaskParameter(@Nullable String name) {
        maskParameter = Objects.requireNonNullElse(name, "");
        state.assets.maskParameter = state.edited(maskParameter);
    }

    public MaskChannel getMaskChannel() {
        return maskChannel;
    }

    public void setMaskChannel(MaskChannel channel) {
        maskChannel = state.edited(Objects.requireNonNull(channel, "maskChannel must not be null"));
        state.assets.maskChannel = channel.ordinal();
    }

    public @Nullable DoubleBinaryOperator getMaskFunction() {
        return state.assets.maskFunction;
    }

    /** Multiplies the density by 0 to 1, at x and z in world units from the terrain's origin. Any thread calls it. */
    public void setMaskFunction(@Nullable DoubleBinaryOperator function) {
        state.assets.maskFunction = state.edited(function);
    }

    public float getDensity() {
        return density;
    }

    /** Copies a square unit of the world, seen from above, where the mask is full. The default is 0.01. */
    public void setDensity(float copies) {
        density = state.reseeded(density, within("density", copies, 0, 10_000));
    }

    public int getSeed() {
        return seed;
    }

    /** The default is 0. Controls with the same seed and density use the same places, so give each its own. */
    public void setSeed(int value) {
        seed = state.reseeded(seed, value);
    }

    public float getMinSlope() {
        return minSlope;
    }

    public void setMinSlope(float degrees) {
        minSlope = state.edited(within("minSlope", degrees, 0, 90));
    }

    public float getMaxSlope() {
        return maxSlope;
    }

    /** Copies stand on slopes from {@code minSlope} to this, by default from 0 to 90 degrees. */
    public void setMaxSlope(float degrees) {
        maxSlope = state.edited(within("maxSlope", degrees, 0, 90));
    }

    public float getMinHeight() {
        return minHeight;
    }

    public void setMinHeight(float units) {
        minHeight = state.edited(ScatterValues.notNaN("minHeight", units));
    }

    public float getMaxHeight() {
        return maxHeight;
    }

    /** Copies stand from {@code minHeight} to this, in world units above the terrain's origin; by default anywhere. */
    public void setMaxHeight(float units) {
        maxHeight = state.edited(ScatterValues.notNaN("maxHeight", units));
    }

    public float getMinScale() {
        return minScale;
    }

    public void setMinScale(float factor) {
        minScale = state.edited(ScatterValues.scale("minScale", factor));
    }

    public float getMaxScale() {
        return maxScale;
    }

    /** Scales are spread evenly between {@code minScale} and this, by default from 0.8 to 1.2. */
    public void setMaxScale(float factor) {
        maxScale = state.edited(ScatterValues.scale("maxScale", factor));
    }

    public ColorRGBA getTintFrom() {
        return tintFrom.clone();
    }

    public void setTintFrom(ColorRGBA color) {
        tintFrom = state.edited(ScatterValues.tint("tintFrom", color));
    }

    public ColorRGBA getTintTo() {
        return tintTo.clone();
    }

    /** Each copy is tinted with a blend of {@code tintFrom} and this, which are white by default. */
    public void setTintTo(ColorRGBA color) {
        tintTo = state.edited(ScatterValues.tint("tintTo", color));
    }

    public float getRandomTurn() {
        return randomTurn;
    }

    /** The span of a copy's turn about its vertical axis, half to each side. The default is 360. */
    public void setRandomTurn(float degrees) {
        randomTurn = state.edited(within("randomTurn", degrees, 0, 360));
    }

    public float getSlopeAlignment() {
        return slopeAlignment;
    }

    /** From 0, the default, for upright copies, to 1 for copies that stand square to the ground. */
    public void setSlopeAlignment(float share) {
        slopeAlignment = state.edited(within("slopeAlignment", share, 0, 1));
    }

    public float getHeightOffset() {
        return heightOffset;
    }

    /** Lifts the copies, or sinks them if it is negative. The default is 0. */
    public void setHeightOffset(float units) {
        heightOffset = state.edited(ScatterValues.length("heightOffset", units, true));
    }

    public float getDrawDistance() {
        return drawDistance;
    }

    /** Copies fade out over the last fifth of this distance from the eye. The default, 0, is no limit. */
    public void setDrawDistance(float units) {
        drawDistance = state.edited(ScatterValues.length("drawDistance", units, false));
    }

    public int getMaxCopies() {
        return maxCopies;
    }

    /**
     * The most that are held, at 32 bytes each; by default 2,000,000. To keep within it, far ones are thinned sooner.
     */
    public void setMaxCopies(int copies) {
        maxCopies = state.edited(ScatterValues.limit(copies));
    }

    public long getTriangleBudget() {
        return triangleBudget;
    }

    /** As {@link CrowdControl#setTriangleBudget}, for all models together. */
    public void setTriangleBudget(long triangles) {
        triangleBudget = state.changed(triangleBudget, CrowdState.checkedBudget(triangles));
    }

    public boolean isWireframe() {
        return wireframe;
    }

    public void setWireframe(boolean shown) {
        wireframe = state.changed(wireframe, shown);
    }

    public boolean isPixelNormals() {
        return pixelNormals;
    }

    public void setPixelNormals(boolean enabled) {
        pixelNormals = state.changed(pixelNormals, enabled);
    }

    @Override
    public float getPixelError() {
        return pixelError;
    }

    @Override
    public void setPixelError(float pixels) {
        pixelError = state.changed(pixelError, Setting.PIXEL_ERROR.checked(pixels));
    }

    @Override
    public DebugView getDebugView() {
        return debugView;
    }

    @Override
    public void setDebugView(DebugView view) {
        debugView = state.changed(debugView, Objects.requireNonNull(view, "debugView must not be null"));
    }

    @Override
    public void setSpatial(@Nullable Spatial target) {
        super.setSpatial(target);
        state.moved();
    }

    @Override
    CrowdState state() {
        return state;
    }

    @Override
    public void cloneFields(Cloner cloner, Object original) {
        super.cloneFields(cloner, original);
        state = ScatterValues.newState(this).follow(state, cloner);
    }

    @Override
    public void write(JmeExporter exporter) throws IOException {
        super.write(exporter);
        SavedScatter.write(exporter.getCapsule(this), this, state);
    }

    @Override
    public void read(JmeImporter importer) throws IOException {
        // Before the spatial is known, so that no setter looks into a scene that is half loaded.
        state.assets.loader = importer.getAssetManager();
        SavedScatter.read(importer.getCapsule(this), this, state);
        super.read(importer);
    }
}
