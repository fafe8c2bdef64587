package dev.lodestone.debug;

import com.simsilica.lemur.Axis;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The settings of the selected controls, or of their materials, a page at a time. */
final class SettingsSection extends Box {
    /** The height of all but the rows. */
    static final float HEADING = Theme.ROW + 4;

    private static final float TAB = 76;

    private final Theme theme;
    private final Inspection inspection;
    private final Chip controlTab;
    private final Chip materialTab;
    private final Pager pager;
    private final Box body = column();
    private final List<KnobRow> rows = new ArrayList<>();
    private boolean materials;
    private int perPage = 1;

    SettingsSection(Theme theme, Inspection inspection) {
        super(Axis.Y);
        this.theme = theme;
        this.inspection = inspection;
        pager = new Pager(theme, this::refresh);
        controlTab = new Chip(theme, "Control", TAB, Theme.ROW, () -> open(false));
        materialTab = new Chip(theme, "Material", TAB, Theme.ROW, () -> open(true));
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
        Knobs knobs = inspection.knobs();
        materials &= !knobs.ofMaterials().isEmpty();
        controlTab.setChosen(!materials);
        materialTab.setChosen(materials);
        materialTab.setCullHint(knobs.ofMaterials().isEmpty() ? CullHint.Always : CullHint.Inherit);
        List<Knob> page = pager.pageOf(materials ? knobs.ofMaterials() : knobs.ofControls(), perPage);
        // Rows are kept wherever they can be, as one of them may be in the middle of a drag.
        int kept = (int) IntStream.range(0, Math.min(rows.size(), page.size()))
                .takeWhile(i -> rows.get(i).suits(page.get(i)))
                .count();
        while (rows.size() > kept) {
            body.removeChild(rows.remove(rows.size() - 1));
        }
        for (int i = 0; i < page.size(); i++) {
            if (i == rows.size()) {
                rows.add(body.addChild(new KnobRow(theme, inspection, page.get(i))));
            }
            rows.get(i).show(page.get(i));
        }
    }
}
