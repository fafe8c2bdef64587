package dev.lodestone.debug;

import com.jme3.math.FastMath;
import com.jme3.math.Vector2f;
import com.simsilica.lemur.Axis;
import com.simsilica.lemur.Panel;
import com.simsilica.lemur.component.QuadBackgroundComponent;
import com.simsilica.lemur.component.TbtQuadBackgroundComponent;
import dev.lodestone.debug.Theme.Ink;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The panel's frame: it stacks the sections, folds, follows a drag on its title, and stays on the screen. */
final class PanelWindow extends LayoutBox {
    private static final float PADDING = 12;
    private static final float MARGIN = 8;
    private static final float OUTER_WIDTH = Theme.WIDTH + 2 * PADDING;
    private static final float SELECTOR = 26;

    /** In front of a plain HUD. Lemur puts its popups in front of whatever there is. */
    private static final float DEPTH = 100;

    private final PanelModel model;
    private final LayoutBox body = column();
    private final LayoutBox top;
    private final LayoutBox details;
    private final TextButton fold;
    private final Stepper selector;
    private final StatsSection stats;
    private final NotesSection notes = new NotesSection();
    private final ViewSection view;
    private final SettingsSection settings;
    private final ControlGroupList groups;

    /** How far the top right corner has been dragged from its place, leftward and downward. */
    private final Vector2f offset = new Vector2f();

    private final Vector2f screen = new Vector2f();
    private float scale = 1;
    private boolean folded;
    private boolean listing;

    /** The key of the group of controls that the graph's history belongs to. */
    private @Nullable Object shownKey;

    PanelWindow(Theme theme, PanelModel model) {
        super(Axis.Y);
        this.model = model;
        TbtQuadBackgroundComponent background = theme.rounded(Ink.WINDOW, 10);
        background.setMargin(PADDING, PADDING - 2);
        setBackground(background);
        setName("Lodestone panel");
        setLocalTranslation(0, 0, DEPTH);
        // Clicks between the widgets must not reach the game.
        LeftButtonListener.onClick(this, () -> {});

        fold = new TextButton(theme, "–", Theme.ROW, Theme.ROW, () -> arrange(!folded, false));
        fold.setName("fold");
        LayoutBox title = row(new Caption("Lodestone", Ink.TITLE, Theme.WIDTH - Theme.ROW, Theme.ROW));
        new Drag().watch(title.solid("title"));
        selector = new Stepper(theme, "control", Theme.WIDTH, SELECTOR, model::step, () -> arrange(false, !listing));
        stats = new StatsSection(theme);
        view = new ViewSection(theme, model);
        settings = new SettingsSection(theme, model);
        groups = new ControlGroupList(theme, model, () -> arrange(false, false));
        top = column(gap(6), selector, gap(8));
        details = column(stats, rule(), view, rule());
        add(row(title, fold), body);
        arrange(false, false);
    }

    /** Whether any figures are showing. */
    boolean isOpen() {
        return !folded;
    }

    void fit(float width, float height, float newScale) {
        if (screen.x != width || screen.y != height || scale != newScale) {
            screen.set(width, height);
            scale = newScale;
            refresh();
        }
    }

    /** Starts the history again, after a time in which no samples were taken. */
    void restart() {
        shownKey = null;
        refresh();
    }

    /** Takes a sample of the statistics, some frames and seconds after the last. */
    void sample(int frames, float seconds) {
        ControlGroup group = model.group();
        stats.watch(group.controls(), group.key().equals(shownKey));
        shownKey = group.key();
        StatsSum reading = stats.sample(frames, seconds);
        // Those of a scene's control include all the others', so they would not suit a narrower selection.
        if (group.key().equals(model.groups().get(0).key())) {
            model.sceneControls()
                    .forEach(scene -> reading.notes.addAll(scene.getStats().notes()));
        }
        String refusal = model.refusal();
        notes.show(refusal == null ? List.copyOf(reading.notes) : List.of(refusal));
        refresh();
    }

    /** Shows the selection and its settings as they are now. */
    void refresh() {
        if (!model.group().key().equals(shownKey)) {
            sample(0, 0);
            return;
        }
        selector.middle.show(model.group().title());
        float room = screen.y / scale - 2 * (MARGIN + PADDING) - Theme.ROW - top.getPreferredSize().y;
        if (listing) {
            groups.refresh(room);
        } else {
            view.refresh();
            settings.refresh(room - details.getPreferredSize().y - notes.getPreferredSize().y);
        }
        place();
    }

    private void arrange(boolean nowFolded, boolean nowListing) {
        boolean wasFolded = folded;
        folded = nowFolded;
        listing = nowListing;
        fold.show(folded ? "+" : "–");
        body.clearChildren();
        if (!folded) {
            body.add(listing ? new Panel[] {top, groups} : new Panel[] {top, details, settings, notes});
        }
        if (wasFolded) {
            restart();
        } else {
            refresh();
        }
    }

    /** Whole pixels keep the edges and the lettering sharp. */
    private void place() {
        float left = screen.x - (OUTER_WIDTH + MARGIN + clamp(offset.x, screen.x, OUTER_WIDTH)) * scale;
        float upper = screen.y - (MARGIN + clamp(offset.y, screen.y, getPreferredSize().y)) * scale;
        setLocalScale(scale, scale, 1);
        setLocalTranslation((float) Math.rint(left), (float) Math.rint(upper), DEPTH);
    }

    private float clamp(float distance, float screenLength, float ownLength) {
        return FastMath.clamp(distance, 0, Math.max(0, screenLength / scale - ownLength - 2 * MARGIN));
    }

    private static LayoutBox rule() {
        Panel line = blank(Theme.WIDTH, 1);
        line.setBackground(new QuadBackgroundComponent(Ink.TRACK.color()));
        return column(gap(6), line, gap(7));
    }

    private final class Drag extends LeftButtonListener {
        private final Vector2f grip = new Vector2f();

        @Override
        void pressed(float x, float y) {
            offset.set(clamp(offset.x, screen.x, OUTER_WIDTH), clamp(offset.y, screen.y, getPreferredSize().y));
            grip.set(x, y).divideLocal(scale).addLocal(offset);
        }

        @Override
        void dragged(float x, float y) {
            offset.set(grip).subtractLocal(x / scale, y / scale);
            place();
        }
    }
}
