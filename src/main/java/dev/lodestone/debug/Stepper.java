package dev.lodestone.debug;

import com.simsilica.lemur.Axis;
import java.util.function.IntConsumer;

/** A button between two arrows, for stepping through a few values. */
final class Stepper extends LayoutBox {
    private static final float GAP = 2;

    final TextButton middle;

    /** The listener receives -1 or 1. The buttons are named after the stepper. */
    Stepper(Theme theme, String name, float width, float height, IntConsumer step, Runnable click) {
        super(Axis.X);
        TextButton back = new TextButton(theme, "‹", height, height, () -> step.accept(-1));
        TextButton forth = new TextButton(theme, "›", height, height, () -> step.accept(1));
        middle = new TextButton(theme, "", width - 2 * (height + GAP), height, click);
        back.setName("previous " + name);
        middle.setName(name);
        forth.setName("next " + name);
        add(back, gap(GAP), middle, gap(GAP), forth);
    }
}
