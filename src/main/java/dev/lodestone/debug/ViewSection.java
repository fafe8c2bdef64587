package dev.lodestone.debug;

import com.jme3.scene.Geometry;
import com.jme3.scene.shape.Quad;
import com.simsilica.lemur.Axis;
import com.simsilica.lemur.HAlignment;
import com.simsilica.lemur.Panel;
import dev.lodestone.DebugView;
import dev.lodestone.debug.Theme.Ink;
import java.util.EnumMap;
import java.util.Map;

/** The ways of looking at the selection: debug views with their legend, full detail, and the frozen camera. */
final class ViewSection extends LayoutBox {
    private static final float GAP = 4;
    private static final float CHIP = (Theme.WIDTH - 3 * GAP) / 4;
    private static final float BAR = 8;
    private static final float LINE = 18;
    private static final float END = 52;

    private final PanelModel model;
    private final Theme theme;
    private final Map<DebugView, TextButton> chips = new EnumMap<>(DebugView.class);
    private final Geometry bar = new Geometry("legend", new Quad(Theme.WIDTH, BAR));
    private final Caption start = new Caption("", Ink.MUTED, END, LINE);
    private final Caption middle = new Caption("", Ink.MUTED, Theme.WIDTH - 2 * END, LINE).aligned(HAlignment.Center);
    private final Caption end = new Caption("", Ink.MUTED, END, LINE).aligned(HAlignment.Right);
    private final LayoutBox legend = column();
    private final LayoutBox legendWidgets;
    private final SliderBar fullDetail;
    private final SliderBar frozen;

    ViewSection(Theme theme, PanelModel model) {
        super(Axis.Y);
        this.theme = theme;
        this.model = model;
        fullDetail = SliderBar.toggle(theme);
        frozen = SliderBar.toggle(theme);
        bar.setMaterial(theme.legend());
        bar.setLocalTranslation(0, -BAR, 0);
        Panel barPlace = blank(Theme.WIDTH, BAR);
        barPlace.setName("legend");
        barPlace.attachChild(bar);
        legendWidgets = column(barPlace, row(start, middle, end), gap(2));
        float third = (Theme.WIDTH - 2 * GAP) / 3;
        add(chips(third, DebugView.NONE, DebugView.MORPH, DebugView.WIREFRAME), gap(GAP));
        add(chips(CHIP, DebugView.LEVEL, DebugView.ERROR, DebugView.PIECE, DebugView.CACHE_AGE), gap(6), legend);
        add(row(
                labelled(fullDetail, "Full detail", third + GAP + 20, model::toggleFullDetail),
                labelled(frozen, "Freeze LOD camera", 2 * third + GAP - 20, model::toggleFrozen)));
    }

    void refresh() {
        DebugView chosen = model.debugView() == DebugView.WIREFRAME ? DebugView.NONE : model.debugView();
        chips.forEach(
                (view, chip) -> chip.setChosen(view == DebugView.WIREFRAME ? model.isWireframe() : view == chosen));
        fullDetail.show(model.isFullDetail() ? 1 : 0);
        frozen.show(model.isFrozen() ? 1 : 0);
        DebugView view = chosen == null ? DebugView.NONE : chosen;
        String[] words = legendOf(view);
        legend.showOnly(legendWidgets, words.length > 0);
        if (words.length > 0) {
            bar.getMaterial().setInt("View", view.ordinal());
            start.show(words[0]);
            middle.show(words[1]);
            end.show(words[2]);
        }
    }

    /** What to write at the start, the middle and the end of a view's colours; nothing if it has none. */
    private static String[] legendOf(DebugView view) {
        return switch (view) {
            case NONE, WIREFRAME -> new String[0];
            case LEVEL -> new String[] {"finer", "a band for each doubling", "coarser"};
            case MORPH -> new String[] {"at rest", "morphing", "merged"};
            case ERROR -> new String[] {"none", "of the allowed error", "all"};
            case PIECE -> new String[] {"", "cluster, patch or aggregate", ""};
            case CACHE_AGE -> new String[] {"new", "2 s", "8 s"};
        };
    }

    private LayoutBox chips(float width, DebugView... views) {
        LayoutBox row = row();
        for (DebugView view : views) {
            String text = view == DebugView.NONE
                    ? "Shaded"
                    : view == DebugView.CACHE_AGE ? "Age" : Formats.words(view.name());
            Runnable action =
                    view == DebugView.WIREFRAME ? model::toggleWireframe : () -> model.show(view, model.isWireframe());
            TextButton chip = new TextButton(theme, text, width, Theme.ROW, action);
            chips.put(view, chip);
            if (row.getQuantity() > 0) {
                row.add(gap(GAP));
            }
            row.add(chip);
        }
        return row;
    }

    private static LayoutBox labelled(SliderBar toggle, String text, float width, Runnable action) {
        float rest = width - toggle.getPreferredSize().x - 6;
        return row(toggle, gap(6), new Caption(text, Ink.TEXT, rest, Theme.ROW)).clickable(text, action);
    }
}
