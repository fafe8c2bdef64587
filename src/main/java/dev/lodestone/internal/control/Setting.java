package dev.lodestone.internal.control;

/** What both a control's property and a material parameter can set. Switches are 0 or 1, and enums their ordinals. */
public enum Setting {
    PIXEL_ERROR("pixelError", 0, 1e6, 1),
    /** Multiplies the pixel error. No control has it as a property: it is for whole scenes. */
    ERROR_SCALE("errorScale", 0, 1e6, 1),
    DEBUG_VIEW("debugView", 0, 6, 0),
    WIREFRAME("wireframe", 0, 1, 0),
    PIXEL_NORMALS("pixelNormals", 0, 1, 1),
    OCCLUSION_CULLING("occlusionCulling", 0, 1, 1),
    UNIFORM_LEVEL("uniformLevel", 0, 1, 0),
    SILHOUETTE_WEIGHT("silhouetteWeight", 0, 1, 0),
    MORPH_RANGE("morphRange", 0, 4, 0.25),
    FLOORS_ENABLED("floorsEnabled", 0, 1, 1),
    DRAW_MODE("drawMode", 0, 3, 0),
    INSTANCING("instancing", 0, 1, 1),
    MAP_CACHE_BYTES("cacheBytes", 16 << 10, 1 << 30, 16 << 20),
    UPLOAD_BYTES("uploadBytes", 1 << 10, 1 << 30, 4 << 20),
    AGGREGATION_LEVEL("aggregationLevel", 0, 6, 4),
    ADAPTIVE_INTERIOR("adaptiveInterior", 0, 1, 1),
    SPLIT_BUDGET("workBudget", 1, Integer.MAX_VALUE, 128),
    AGGREGATE_CACHE_BYTES("cacheBytes", 0, 0x1p63, 128 << 20),
    NODE_BUDGET("workBudget", 1, Integer.MAX_VALUE, 32_768),
    FRAME_COHERENT("frameCoherent", 0, 1, 1),
    ELLIPSOID("ellipsoid", 0, 1, 0),
    DETAIL_LEVELS("detailLevels", 0, 12, 0),
    DETAIL_AMPLITUDE("detailAmplitude", 0, Float.MAX_VALUE, 0.1f),
    /** NaN unless a parameter sets it, since the property is a long, which a double cannot hold. */
    DETAIL_SEED("detailSeed", Integer.MIN_VALUE, Integer.MAX_VALUE, Double.NaN);

    static final String PARAMETER_PREFIX = "Lod";

    /** The name of the material parameter. */
    public final String parameter;

    /** The value for a control that has no such property. */
    public final double initial;

    private final String property;
    private final double least;
    private final double most;

    Setting(String property, double least, double most, double initial) {
        this.property = property;
        this.least = least;
        this.most = most;
        this.initial = initial;
        parameter = PARAMETER_PREFIX + Character.toUpperCase(property.charAt(0)) + property.substring(1);
    }

    public static double of(boolean on) {
        return on ? 1 : 0;
    }

    /** Returns a value for the control's property, or refuses it by name. */
    public float checked(float value) {
        refuseUnless(allows(value), value);
        return value;
    }

    public int checked(int value) {
        return (int) checked((long) value);
    }

    public long checked(long value) {
        refuseUnless(allows((double) value), value);
        return value;
    }

    boolean allows(double value) {
        return value >= least && value <= most;
    }

    /** Whether a higher value lets the surface stray further from its source. */
    boolean loosensTheError() {
        return this == PIXEL_ERROR || this == ERROR_SCALE || this == SILHOUETTE_WEIGHT;
    }

    String demand(Object found) {
        String range = most >= Integer.MAX_VALUE && least >= 0
                ? "a finite number of at least " + (long) least
                : "a number from " + (long) least + " to " + (long) most;
        return "must be " + range + ", but is " + found;
    }

    private void refuseUnless(boolean allowed, Number value) {
        if (!allowed) {
            throw new IllegalArgumentException(property + " " + demand(value));
        }
    }
}
