package dev.lodestone.debug;

import com.simsilica.lemur.Axis;
import java.util.function.IntConsumer;

/** A button between two arrows, for stepping through a few values. */
final class Stepper extends Box {
    private static final float GAP = 2;

    final Chip middle;

    /** The listener hears -1 or 1. The buttons are named after the stepper. */
    Stepper(Theme theme, String name, float width, float height, IntConsumer step, Runnable click) {
        super(Axis.X);
        Chip back = new Chip(theme, "‹", height, height, () -> step.accept(-1));
        Chip forth = new Chip(theme, "›", height, height, () -> step.accept(1));
        middle = new Chip(theme, "", width - 2 * (height + GAP), height, click);
        back.setName("previous " + name);
        middle.setName(name);
        forth.setName("next " + name);
        add(back, gap(GAP), middle, gap(GAP), forth);
    }
}
