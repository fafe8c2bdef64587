package dev.lodestone.debug;

import com.simsilica.lemur.Axis;
import com.simsilica.lemur.HAlignment;
import dev.lodestone.debug.Theme.Ink;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One setting: its name, and a slider, a switch or a choice. */
final class SettingRow extends LayoutBox {
    private static final float NAME = 112;
    private static final float SHORT_NAME = 84;
    private static final int LONG_CHOICE = 16;
    private static final float VALUE = 56;

    private final PanelModel model;
    private final Caption value;
    private final @Nullable SliderBar track;
    private EditableSetting setting;

    SettingRow(Theme theme, PanelModel model, EditableSetting first) {
        super(Axis.X);
        this.model = model;
        setting = first;
        String name = Formats.label(setting.name);
        SliderRange range = setting.range;
        if (range != null) {
            track = SliderBar.slider(
                    theme,
                    name,
                    Theme.WIDTH - NAME - VALUE,
                    place -> model.set(setting, setting.valueAt(range, place)));
            value = new Caption("", Ink.TEXT, VALUE, Theme.ROW).aligned(HAlignment.Right);
            add(new Caption(name, Ink.MUTED, NAME, Theme.ROW), track, value);
        } else if (setting.type == boolean.class) {
            track = SliderBar.toggle(theme);
            value = new Caption("", Ink.TEXT, VALUE, Theme.ROW);
            float rest = Theme.WIDTH - VALUE - track.getPreferredSize().x;
            add(new Caption(name, Ink.MUTED, rest, Theme.ROW), value, track);
            clickable(name, () -> model.set(setting, !setting.isOn()));
        } else {
            boolean wordy = setting.choices.keySet().stream().anyMatch(choice -> choice.length() > LONG_CHOICE);
            float nameWidth = wordy ? SHORT_NAME : NAME;
            track = null;
            Stepper stepper =
                    new Stepper(theme, name, Theme.WIDTH - nameWidth, Theme.ROW - 2, this::step, () -> step(1));
            value = stepper.middle;
            add(new Caption(name, Ink.MUTED, nameWidth, Theme.ROW), column(gap(1), stepper, gap(1)));
        }
    }

    boolean suits(EditableSetting other) {
        return setting.name.equals(other.name)
                && setting.type == other.type
                && Objects.equals(setting.range, other.range);
    }

    /** Shows a setting that {@link #suits} this row, and from now on edits that one. */
    void show(EditableSetting current) {
        setting = current;
        value.show(setting.text());
        if (track != null) {
            track.show(
                    setting.range != null && setting.get() instanceof Number number
                            ? setting.range.placeOf(number.doubleValue())
                            : setting.isOn() ? 1 : 0);
        }
    }

    private void step(int by) {
        List<Object> choices = new ArrayList<>(setting.choices.values());
        model.set(setting, choices.get(Math.floorMod(choices.indexOf(setting.get()) + by, choices.size())));
    }
}
