package dev.lodestone.bench;

import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;

/** Tunes a peer's one setting, of which more gives more detail. */
final class Bisection {
    /** A peer is left with at most this many times the setting that it needs. */
    static final double PRECISION = 1.15;

    private Bisection() {}

    /** Sets and returns the least value between two positive ones that will do, or the most if none does. */
    static double least(double low, double high, DoubleConsumer setting, BooleanSupplier willDo) {
        double tooLittle = low;
        double enough = high;
        while (enough > PRECISION * tooLittle) {
            double middle = Math.sqrt(tooLittle * enough);
            setting.accept(middle);
            if (willDo.getAsBoolean()) {
                enough = middle;
            } else {
                tooLittle = middle;
            }
        }
        setting.accept(enough);
        return enough;
    }
}
