package dev.lodestone.debug;

import com.simsilica.lemur.Axis;
import com.simsilica.lemur.HAlignment;
import dev.lodestone.debug.Theme.Ink;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One setting: its name, and a slider, a switch or a choice. */
final class KnobRow extends Box {
    private static final float NAME = 112;
    private static final float SHORT_NAME = 84;
    private static final int LONG_CHOICE = 16;
    private static final float VALUE = 56;

    private final Inspection inspection;
    private final Caption value;
    private final @Nullable Track track;
    private Knob knob;

    KnobRow(Theme theme, Inspection inspection, Knob first) {
        super(Axis.X);
        this.inspection = inspection;
        knob = first;
        String name = Figures.label(knob.name);
        Range range = knob.range;
        if (range != null) {
            track = Track.slider(
                    theme, name, Theme.WIDTH - NAME - VALUE, place -> inspection.set(knob, knob.valueAt(range, place)));
            value = new Caption("", Ink.TEXT, VALUE, Theme.ROW).aligned(HAlignment.Right);
            add(new Caption(name, Ink.MUTED, NAME, Theme.ROW), track, value);
        } else if (knob.type == boolean.class) {
            track = Track.toggle(theme);
            value = new Caption("", Ink.TEXT, VALUE, Theme.ROW);
            float rest = Theme.WIDTH - VALUE - track.getPreferredSize().x;
            add(new Caption(name, Ink.MUTED, rest, Theme.ROW), value, track);
            clickable(name, () -> inspection.set(knob, !isOn()));
        } else {
            boolean wordy = knob.choices.keySet().stream().anyMatch(choice -> choice.length() > LONG_CHOICE);
            float nameWidth = wordy ? SHORT_NAME : NAME;
            track = null;
            Stepper stepper =
                    new Stepper(theme, name, Theme.WIDTH - nameWidth, Theme.ROW - 2, this::step, () -> step(1));
            value = stepper.middle;
            add(new Caption(name, Ink.MUTED, nameWidth, Theme.ROW), column(gap(1), stepper, gap(1)));
        }
    }

    boolean suits(Knob other) {
        return knob.name.equals(other.name) && knob.type == other.type && Objects.equals(knob.range, other.range);
    }

    /** Shows a knob that {@link #suits} this row, and from now on edits that one. */
    void show(Knob current) {
        knob = current;
        value.show(knob.text());
        if (track != null) {
            track.show(
                    knob.range != null && knob.get() instanceof Number number
                            ? knob.range.placeOf(number.doubleValue())
                            : isOn() ? 1 : 0);
        }
    }

    private boolean isOn() {
        return knob.get() instanceof Boolean on && on;
    }

    private void step(int by) {
        List<Object> choices = new ArrayList<>(knob.choices.values());
        inspection.set(knob, choices.get(Math.floorMod(choices.indexOf(knob.get()) + by, choices.size())));
    }
}
