package dev.lodestone.debug;

import com.simsilica.lemur.Axis;
import dev.lodestone.debug.Theme.Ink;
import java.util.ArrayList;
import java.util.List;

/** The controls' notes, one at a time; a click shows the next. It takes no room while there are none. */
final class NotesSection extends LayoutBox {
    private static final int MOST_LINES = 5;
    private static final float LINE = 16;

    private List<String> notes = List.of();
    private String shown = "";
    private int turn;

    NotesSection() {
        super(Axis.Y);
        clickable("notes", () -> {
            turn++;
            show(notes);
        });
    }

    void show(List<String> present) {
        notes = present;
        int index = notes.isEmpty() ? 0 : turn % notes.size();
        String count = notes.size() > 1 ? index + 1 + "/" + notes.size() + " " : "";
        String text = notes.isEmpty() ? "" : count + notes.get(index);
        if (!text.equals(shown)) {
            shown = text;
            clearChildren();
            if (!text.isEmpty()) {
                add(gap(4));
                wrap(text);
            }
        }
    }

    private void wrap(String text) {
        List<String> words = new ArrayList<>(List.of(text.split("\\s+", -1)));
        for (int line = 1; !words.isEmpty(); line++) {
            Caption caption = new Caption("", Ink.SECOND, Theme.WIDTH, LINE);
            int taken = line == MOST_LINES ? words.size() : 1;
            while (taken < words.size() && caption.fits(String.join(" ", words.subList(0, taken + 1)))) {
                taken++;
            }
            caption.show(String.join(" ", words.subList(0, taken)));
            words.subList(0, taken).clear();
            add(caption);
        }
    }
}
