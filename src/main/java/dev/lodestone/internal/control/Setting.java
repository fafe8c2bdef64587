package dev.lodestone.internal.control;

/** The numbers that both a control and a material parameter can set, with their ranges. */
public enum Setting {
    PIXEL_ERROR("pixelError", "LodPixelError", 1e6f),
    UNIFORM_LEVEL("uniformLevel", "LodUniformLevel", 1),
    SILHOUETTE_WEIGHT("silhouetteWeight", "LodSilhouetteWeight", 1),
    MORPH_RANGE("morphRange", "LodMorphRange", 4),
    /** The ordinal of a debug view. */
    DEBUG_VIEW("debugView", "LodDebugView", 6);

    final String parameter;

    private final String property;
    private final float most;

    Setting(String property, String parameter, float most) {
        this.property = property;
        this.parameter = parameter;
        this.most = most;
    }

    /** Returns a value for the control's property, or refuses it by name. */
    public float checked(float value) {
        if (!allows(value)) {
            throw new IllegalArgumentException(property + " " + demand(value));
        }
        return value;
    }

    /** The same for a whole number, which only a control can set. */
    public static int within(String property, int value, int least, int most) {
        return (int) within(property, (long) value, (long) least, (long) most);
    }

    public static long within(String property, long value, long least, long most) {
        if (value < least || value > most) {
            throw new IllegalArgumentException(
                    property + " must be from " + least + " to " + most + ", but is " + value);
        }
        return value;
    }

    boolean allows(float value) {
        return value >= 0 && value <= most;
    }

    String demand(Object found) {
        return "must be a number from 0 to " + (int) most + ", but is " + found;
    }
}
