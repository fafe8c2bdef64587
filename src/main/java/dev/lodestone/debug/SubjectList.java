package dev.lodestone.debug;

import com.simsilica.lemur.Axis;
import java.util.ArrayList;
import java.util.List;

/** Everything that can be selected, a page at a time. */
final class SubjectList extends Box {
    private static final float GAP = 3;
    private static final int MOST_PER_PAGE = 16;

    private final Theme theme;
    private final Inspection inspection;
    private final Runnable picked;
    private final Pager pager;
    private final Box body = column();
    private final Box footer = column();
    private final Box arrows;
    private final List<Chip> chips = new ArrayList<>();
    private List<Subject> page = List.of();
    private int perPage = 1;

    SubjectList(Theme theme, Inspection inspection, Runnable picked) {
        super(Axis.Y);
        this.theme = theme;
        this.inspection = inspection;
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
        page = pager.pageOf(inspection.subjects(), perPage);
        footer.showOnly(arrows, inspection.subjects().size() > perPage);
        // A short last page keeps its height, so that the arrows stay under the cursor.
        int places = Math.min(perPage, inspection.subjects().size());
        if (chips.size() != places) {
            chips.clear();
            body.clearChildren();
            for (int i = 0; i < places; i++) {
                int place = i;
                chips.add(new Chip(theme, "", Theme.WIDTH, Theme.ROW, () -> pick(place)));
                body.add(chips.get(i), gap(GAP));
            }
        }
        for (int i = 0; i < places; i++) {
            Chip chip = chips.get(i);
            chip.setCullHint(i < page.size() ? CullHint.Inherit : CullHint.Always);
            if (i < page.size()) {
                chip.show(page.get(i).title());
                chip.setName(page.get(i).title());
                chip.setChosen(page.get(i).key().equals(inspection.subject().key()));
            }
        }
    }

    private void pick(int place) {
        if (place < page.size()) {
            inspection.select(page.get(place).key());
            picked.run();
        }
    }
}
