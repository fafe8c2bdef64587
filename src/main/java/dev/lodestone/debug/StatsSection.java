package dev.lodestone.debug;

import com.jme3.scene.Spatial.CullHint;
import com.simsilica.lemur.Axis;
import com.simsilica.lemur.HAlignment;
import dev.lodestone.BakeState;
import dev.lodestone.LodestoneControl;
import dev.lodestone.debug.Theme.Ink;
import java.util.List;
import java.util.Locale;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** The figures of the selected controls, their history, and how far their bake has come. */
final class StatsSection extends LayoutBox {
    private static final float LINE = 17;
    private static final float GUTTER = 16;
    private static final float HALF = (Theme.WIDTH - GUTTER) / 2;
    private static final float SHORT_NAME = 36;
    private static final float VALUE = 66;
    private static final float BAKE_BUTTON = 56;
    private static final String NO_VALUE = "–";

    private final Caption drawn = new Caption("", Ink.FIGURE, HALF, 32);
    private final Caption source = right(Ink.MUTED, Theme.WIDTH - HALF, 16);
    private final Caption share = right(Ink.MUTED, Theme.WIDTH - HALF, 16);
    private final Caption mostTriangles = new Caption("", Ink.ACCENT, Theme.WIDTH / 2, LINE);
    private final Caption mostMillis = right(Ink.SECOND, Theme.WIDTH / 2, LINE);
    private final Caption calls = value();
    private final Caption update = value();
    private final Caption splits = value();
    private final Caption merges = value();
    private final Caption cache = value();
    private final Caption hits = value();
    private final Caption memory = right(Ink.TEXT, HALF - SHORT_NAME + 6, LINE);
    private final Caption state = value();
    private final Caption path = right(Ink.TEXT, Theme.WIDTH - SHORT_NAME, LINE);
    private final Caption hidden = right(Ink.TEXT, HALF, LINE);
    private final Caption bakeText = right(Ink.TEXT, VALUE, LINE);
    private final HistoryGraph graph;
    private final SliderBar bakeBar;
    private final TextButton bakeButton;

    private List<LodestoneControl> watched = List.of();
    private @Nullable StatsSum last;
    private boolean baking;

    StatsSection(Theme theme) {
        super(Axis.Y);
        graph = new HistoryGraph(theme);
        bakeBar = SliderBar.progress(theme, Theme.WIDTH - SHORT_NAME - VALUE - BAKE_BUTTON - 8);
        bakeButton = new TextButton(theme, "Cancel", BAKE_BUTTON, LINE + 2, this::cancelOrStart);
        bakeButton.setName("bake");
        add(row(drawn, column(source, share)), gap(4), graph, row(mostTriangles, mostMillis), gap(4));
        add(pair("Draw calls", calls, "Update", update), pair("Splits", splits, "Merges", merges));
        add(pair("Cache", cache, "Hits", hits), pair("GPU", memory, "State", state));
        add(row(new Caption("Hidden by terrain", Ink.MUTED, Theme.WIDTH - HALF, LINE), hidden));
        add(row(new Caption("Path", Ink.MUTED, SHORT_NAME, LINE), path));
        // This row never leaves, or a slider that starts a bake would move from under the cursor.
        add(row(new Caption("Bake", Ink.MUTED, SHORT_NAME, LINE), bakeBar, gap(8), bakeButton, bakeText));
    }

    /** Running totals are only comparable over the same controls, so a change of members skips one sample. */
    void watch(List<LodestoneControl> members, boolean sameSubject) {
        if (!sameSubject) {
            graph.clear();
        }
        if (!sameSubject || !members.equals(watched)) {
            last = null;
        }
        watched = members;
    }

    /** Takes a sample, some frames and seconds after the last. */
    StatsSum sample(int frames, float seconds) {
        StatsSum now = new StatsSum(watched);
        drawn.show(drawn.fits(Formats.count(now.drawn)) ? Formats.count(now.drawn) : Formats.brief((double) now.drawn));
        source.show("of " + Formats.brief((double) now.source) + " triangles");
        share.show(now.source == 0 ? "" : Formats.percent((double) now.drawn / now.source) + " drawn");
        calls.show(Formats.count(now.drawCalls));
        cache.show(Formats.bytes((double) now.cacheBytes));
        memory.show(
                String.format(Locale.ROOT, now.controls > 1 ? "≤%s each" : "%s", Formats.bytes((double) now.gpuBytes)));
        long wanted = now.cacheHits + now.cacheMisses;
        hits.show(wanted == 0 ? NO_VALUE : Formats.percent((double) now.cacheHits / wanted));
        state.show(now.controls == 0 ? NO_VALUE : now.settled ? "settled" : "working");
        hidden.show(
                now.hidden == 0
                        ? NO_VALUE
                        : Formats.brief((double) now.hidden) + ", "
                                + Formats.percent((double) now.hidden / (now.hidden + now.drawn)) + " of view");
        path.show(now.path);
        showBake(now);
        if (last == null || frames == 0 || seconds <= 0) {
            List.of(update, splits, merges).forEach(figure -> figure.show(NO_VALUE));
        } else {
            showRates(last, now, frames, seconds);
        }
        mostTriangles.show("peak " + Formats.brief(Math.max(graph.mostTriangles(), (float) now.drawn)) + " triangles");
        mostMillis.show("peak " + millis(graph.mostMillis()));
        // A sample between the regular ones would make the next rates come out too low.
        last = frames == 0 ? null : now;
        return now;
    }

    private void showRates(StatsSum before, StatsSum now, int frames, float seconds) {
        float updateMillis = growth(before, now, reading -> reading.updateNanos) / 1e6f / frames;
        update.show(millis(updateMillis));
        splits.show(Formats.brief(Math.rint(growth(before, now, reading -> reading.splits) / seconds)) + "/s");
        merges.show(Formats.brief(Math.rint(growth(before, now, reading -> reading.merges) / seconds)) + "/s");
        graph.add((float) now.drawn, updateMillis);
    }

    private void showBake(StatsSum now) {
        baking = now.state == BakeState.BAKING;
        boolean ready = now.state == BakeState.READY;
        bakeBar.show(now.progress);
        bakeText.show(
                now.controls == 0
                        ? NO_VALUE
                        : baking
                                ? (int) (now.progress * 100) + "%"
                                : now.state.name().toLowerCase(Locale.ROOT));
        bakeButton.show(baking ? "Cancel" : "Bake");

        bakeButton.setCullHint(ready ? CullHint.Always : CullHint.Inherit);
        bakeBar.setCullHint(ready ? CullHint.Always : CullHint.Inherit);
    }

    private void cancelOrStart() {
        for (LodestoneControl control : watched) {
            if (baking) {
                control.cancelBake();
            } else if (control.getStats().bakeState() != BakeState.READY) {
                control.startBake();
            }
        }
    }

    private static float growth(StatsSum before, StatsSum now, ToLongFunction<StatsSum> total) {
        return (float) Math.max(0, total.applyAsLong(now) - total.applyAsLong(before));
    }

    private static String millis(float millis) {
        return String.format(Locale.ROOT, millis < 10 ? "%.2f ms" : "%.0f ms", millis);
    }

    private static LayoutBox pair(String leftName, Caption leftValue, String rightName, Caption rightValue) {
        return row(name(leftName, leftValue), leftValue, gap(GUTTER), name(rightName, rightValue), rightValue);
    }

    private static Caption name(String text, Caption value) {
        return new Caption(text, Ink.MUTED, HALF - value.getPreferredSize().x, LINE);
    }

    private static Caption value() {
        return right(Ink.TEXT, VALUE, LINE);
    }

    private static Caption right(Ink ink, float width, float height) {
        return new Caption("", ink, width, height).aligned(HAlignment.Right);
    }
}
