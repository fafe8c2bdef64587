package dev.lodestone.crowd;

import com.jme3.math.ColorRGBA;
import dev.lodestone.internal.control.Setting;
import dev.lodestone.internal.crowd.ScatterState;
import dev.lodestone.internal.crowd.scatter.ScatterRules;
import dev.lodestone.internal.crowd.scatter.ScatterRules.Span;
import dev.lodestone.internal.crowd.store.CopyPose;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;

/** Checks the values of a {@link ScatterControl}'s properties, and hands them to its state. */
record ScatterValues(ScatterControl control) implements ScatterState.Settings {
    /** Beyond this, copies would not lie where they belong. */
    private static final float MOST_LENGTH = 1e9f;

    /** A few tiles, which the ground under one eye needs. */
    private static final int LEAST_LIMIT = 16_384;

    static ScatterState newState(ScatterControl control) {
        ScatterValues values = new ScatterValues(control);
        return new ScatterState(control, values::valueOf, control::getTriangleBudget, values);
    }

    static float within(String name, float value, float least, float most) {
        if (!(value >= least && value <= most)) {
            throw new IllegalArgumentException(
                    name + " must be from " + text(least) + " to " + text(most) + ", but is " + value);
        }
        return value;
    }

    static float notNaN(String name, float value) {
        if (Float.isNaN(value)) {
            throw new IllegalArgumentException(name + " must be a number, or infinite for no limit, but is NaN");
        }
        return value;
    }

    static float length(String name, float value, boolean signed) {
        return within(name, value, signed ? -MOST_LENGTH : 0, MOST_LENGTH);
    }

    static float scale(String name, float value) {
        return within(name, value, 0.001f, 1000);
    }

    static float weight(float value) {
        return within("weight", value, 0, 1e6f);
    }

    static ColorRGBA tint(String name, ColorRGBA color) {
        Objects.requireNonNull(color, () -> name + " must not be null");
        for (float part : new float[] {color.r, color.g, color.b}) {
            within("Each colour of " + name, part, 0, CopyPose.MOST_TINT);
        }
        return color.clone();
    }

    static int limit(int copies) {
        if (copies < LEAST_LIMIT || copies > CrowdControl.MAX_COPIES) {
            throw new IllegalArgumentException(
                    "maxCopies must be from " + LEAST_LIMIT + " to " + CrowdControl.MAX_COPIES + ", but is " + copies);
        }
        return copies;
    }

    @Override
    public ScatterRules rules(List<Float> weights) {
        ColorRGBA from = control.getTintFrom();
        ColorRGBA to = control.getTintTo();
        return new ScatterRules(
                control.getSeed(),
                control.getDensity(),
                control.getMaskFunction(),
                new Span(control.getMinSlope(), control.getMaxSlope()),
                new Span(control.getMinHeight(), control.getMaxHeight()),
                weights,
                new Span(control.getMinScale(), control.getMaxScale()),
                List.of(from.r, from.g, from.b, to.r, to.g, to.b),
                control.getRandomTurn(),
                control.getSlopeAlignment(),
                control.getHeightOffset());
    }

    @Override
    public float drawDistance() {
        return control.getDrawDistance();
    }

    @Override
    public int maxCopies() {
        return control.getMaxCopies();
    }

    private double valueOf(Setting setting) {
        return switch (setting) {
            case PIXEL_ERROR -> control.getPixelError();
            case DEBUG_VIEW -> control.getDebugView().ordinal();
            case WIREFRAME -> Setting.of(control.isWireframe());
            case PIXEL_NORMALS -> Setting.of(control.isPixelNormals());
            default -> setting.initial;
        };
    }

    private static String text(float value) {
        return new BigDecimal(Float.toString(value)).stripTrailingZeros().toPlainString();
    }
}
