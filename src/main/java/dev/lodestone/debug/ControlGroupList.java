package dev.lodestone.debug;

import com.jme3.scene.Spatial.CullHint;
import com.simsilica.lemur.Axis;
import java.util.ArrayList;
import java.util.List;

/** Everything that can be selected, a page at a time. */
final class ControlGroupList extends LayoutBox {
    private static final float GAP = 3;
    private static final int MOST_PER_PAGE = 16;

    private final Theme theme;
    private final PanelModel model;
    private final Runnable picked;
    private final Pager pager;
    private final LayoutBox body = column();
    private final LayoutBox footer = column();
    private final LayoutBox arrows;
    private final List<TextButton> chips = new ArrayList<>();
    private List<ControlGroup> page = List.of();
    private int perPage = 1;

    ControlGroupList(Theme theme, PanelModel model, Runnable picked) {
        super(Axis.Y);
        this.theme = theme;
        this.model = model;
        this.picked = picked;
        pager = new Pager(theme, this::refresh);
        arrows = row(blank(Theme.WIDTH - Pager.WIDTH, 0), pager.arrows);
        add(body, footer);
    }

    void refresh(float height) {
        perPage = Math.max(1, Math.min(MOST_PER_PAGE, (int) (height / (Theme.ROW + GAP)) - 1));
        refresh();
    }

    private void refresh() {
        page = pager.pageOf(model.groups(), perPage);
        footer.showOnly(arrows, model.groups().size() > perPage);
        // A short last page keeps its height, so that the arrows stay under the cursor.
        int places = Math.min(perPage, model.groups().size());
        if (chips.size() != places) {
            chips.clear();
            body.clearChildren();
            for (int i = 0; i < places; i++) {
                int place = i;
                chips.add(new TextButton(theme, "", Theme.WIDTH, Theme.ROW, () -> pick(place)));
                body.add(chips.get(i), gap(GAP));
            }
        }
        for (int i = 0; i < places; i++) {
            TextButton chip = chips.get(i);
            chip.setCullHint(i < page.size() ? CullHint.Inherit : CullHint.Always);
            if (i < page.size()) {
                chip.show(page.get(i).title());
                chip.setName(page.get(i).title());
                chip.setChosen(page.get(i).key().equals(model.group().key()));
            }
        }
    }

    private void pick(int place) {
        if (place < page.size()) {
            model.select(page.get(place).key());
            picked.run();
        }
    }
}
