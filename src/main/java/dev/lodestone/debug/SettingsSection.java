package dev.lodestone.debug;

import com.jme3.math.Vector3f;
import com.simsilica.lemur.Axis;
import com.simsilica.lemur.HAlignment;
import dev.lodestone.debug.Theme.Ink;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The settings of the selected controls, of their materials, or of the whole scene's quality, a page at a time. */
final class SettingsSection extends LayoutBox {
    /** The height of all but the rows. */
    static final float HEADING = Theme.ROW + 4;

    private static final float TAB = 57;
    private static final float GAP = 2;

    private enum Tab {
        CONTROL,
        MATERIAL,
        QUALITY
    }

    private final Theme theme;
    private final PanelModel model;
    private final Map<Tab, TextButton> tabs = new EnumMap<>(Tab.class);
    private final LayoutBox tabRow = row();
    private final Pager pager;
    private final LayoutBox body = column();
    private final LayoutBox footer = column();
    private final Caption currentScale =
            new Caption("", Ink.TEXT, Theme.WIDTH / 2, Theme.ROW).aligned(HAlignment.Right);
    private final LayoutBox currentScaleRow =
            row(new Caption("Scale in force", Ink.MUTED, Theme.WIDTH / 2, Theme.ROW), currentScale);
    private final List<SettingRow> rows = new ArrayList<>();
    private List<Tab> offered = List.of();
    private Tab open = Tab.CONTROL;
    private int perPage = 1;

    SettingsSection(Theme theme, PanelModel model) {
        super(Axis.Y);
        this.theme = theme;
        this.model = model;
        pager = new Pager(theme, this::refresh);
        for (Tab tab : Tab.values()) {
            tabs.put(tab, new TextButton(theme, Formats.words(tab.name()), TAB, Theme.ROW, () -> open(tab)));
        }
        tabRow.setPreferredSize(new Vector3f(Theme.WIDTH - Pager.WIDTH, Theme.ROW, 0));
        add(row(tabRow, pager.arrows), gap(HEADING - Theme.ROW), body, footer);
    }

    /** Shows as many rows as fit into a height. */
    void refresh(float height) {
        perPage = Math.max(1, (int) ((height - HEADING) / Theme.ROW));
        refresh();
    }

    private void open(Tab tab) {
        open = tab;
        pager.rewind();
        refresh();
    }

    private List<EditableSetting> settingsOf(Tab tab) {
        return switch (tab) {
            case CONTROL -> model.settings().ofControls();
            case MATERIAL -> model.settings().ofMaterials();
            case QUALITY -> model.quality();
        };
    }

    private void refreshTabs() {
        List<Tab> wanted = tabs.keySet().stream()
                .filter(tab -> tab == Tab.CONTROL || !settingsOf(tab).isEmpty())
                .toList();
        if (!wanted.equals(offered)) {
            offered = wanted;
            tabRow.clearChildren();
            wanted.forEach(tab -> tabRow.add(Objects.requireNonNull(tabs.get(tab)), gap(GAP)));
        }
        open = offered.contains(open) ? open : Tab.CONTROL;
        tabs.forEach((tab, button) -> button.setChosen(tab == open));
    }

    private void refresh() {
        refreshTabs();
        boolean quality = open == Tab.QUALITY;
        footer.showOnly(currentScaleRow, quality);
        if (quality) {
            currentScale.show(model.sceneControls().stream()
                    .map(scene -> "×" + Formats.brief(scene.getCurrentErrorScale()))
                    .distinct()
                    .collect(Collectors.joining(", ")));
        }
        List<EditableSetting> page = pager.pageOf(settingsOf(open), quality ? Math.max(1, perPage - 1) : perPage);
        // Rows are kept wherever they can be, as one of them may be in the middle of a drag.
        int kept = (int) IntStream.range(0, Math.min(rows.size(), page.size()))
                .takeWhile(i -> rows.get(i).suits(page.get(i)))
                .count();
        while (rows.size() > kept) {
            body.removeChild(rows.remove(rows.size() - 1));
        }
        for (int i = 0; i < page.size(); i++) {
            if (i == rows.size()) {
                rows.add(body.addChild(new SettingRow(theme, model, page.get(i))));
            }
            rows.get(i).show(page.get(i));
        }
    }
}
