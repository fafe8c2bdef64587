package dev.lodestone.debug;

import com.jme3.scene.Spatial.CullHint;
import java.util.List;

/** Cuts a list into pages, with arrows to turn them. The arrows hide while there is only one. */
final class Pager {
    static final float WIDTH = 96;

    final Stepper arrows;

    private final Runnable turned;
    private int page;

    Pager(Theme theme, Runnable turned) {
        this.turned = turned;
        arrows = new Stepper(theme, "page", WIDTH, Theme.ROW, this::turn, () -> turn(1));
    }

    void rewind() {
        page = 0;
    }

    <T> List<T> pageOf(List<T> items, int perPage) {
        int pages = Math.max(1, (items.size() + perPage - 1) / perPage);
        page = Math.floorMod(page, pages);
        arrows.middle.show(page + 1 + "/" + pages);
        arrows.setCullHint(pages > 1 ? CullHint.Inherit : CullHint.Always);
        return items.subList(page * perPage, Math.min(items.size(), (page + 1) * perPage));
    }

    private void turn(int by) {
        page += by;
        turned.run();
    }
}
