package dev.lodestone.debug;

import com.jme3.scene.Spatial.CullHint;
import com.simsilica.lemur.Axis;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The settings of the selected controls, or of their materials, a page at a time. */
final class SettingsSection extends LayoutBox {
    /** The height of all but the rows. */
    static final float HEADING = Theme.ROW + 4;

    private static final float TAB = 76;

    private final Theme theme;
    private final PanelModel model;
    private final TextButton controlTab;
    private final TextButton materialTab;
    private final Pager pager;
    private final LayoutBox body = column();
    private final List<SettingRow> rows = new ArrayList<>();
    private boolean materials;
    private int perPage = 1;

    SettingsSection(Theme theme, PanelModel model) {
        super(Axis.Y);
        this.theme = theme;
        this.model = model;
        pager = new Pager(theme, this::refresh);
        controlTab = new TextButton(theme, "Control", TAB, Theme.ROW, () -> open(false));
        materialTab = new TextButton(theme, "Material", TAB, Theme.ROW, () -> open(true));
        float rest = Theme.WIDTH - 2 * TAB - 4 - Pager.WIDTH;
        add(row(controlTab, gap(4), materialTab, blank(rest, 0), pager.arrows), gap(HEADING - Theme.ROW), body);
    }

    /** Shows as many rows as fit into a height. */
    void refresh(float height) {
        perPage = Math.max(1, (int) ((height - HEADING) / Theme.ROW));
        refresh();
    }

    private void open(boolean ofMaterials) {
        materials = ofMaterials;
        pager.rewind();
        refresh();
    }

    private void refresh() {
        EditableSettings settings = model.settings();
        materials &= !settings.ofMaterials().isEmpty();
        controlTab.setChosen(!materials);
        materialTab.setChosen(materials);
        materialTab.setCullHint(settings.ofMaterials().isEmpty() ? CullHint.Always : CullHint.Inherit);
        List<EditableSetting> page = pager.pageOf(materials ? settings.ofMaterials() : settings.ofControls(), perPage);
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
