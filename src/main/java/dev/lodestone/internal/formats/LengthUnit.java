package dev.lodestone.internal.formats;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A unit of length, with the name by which a warning calls it. */
record LengthUnit(String name, double metres) {
    static final LengthUnit METRE = new LengthUnit("metres", 1);

    private static final LengthUnit FOOT = new LengthUnit("feet", 0.3048);

    /** The feet of different countries differ by less than this share, which no slope shows. */
    private static final double SAME = 1e-4;

    private record Spelling(String words, LengthUnit unit) {}

    private static final List<Spelling> SPELLINGS = List.of(
            new Spelling("(us|survey) ?f(oo|ee)?t|f(oo|ee)?t ?us", new LengthUnit("US survey feet", 1200.0 / 3937)),
            new Spelling("f(oo|ee)?t", FOOT),
            new Spelling("km|kilomet(er|re)s?", new LengthUnit("kilometres", 1000)),
            new Spelling("dm|decimet(er|re)s?", new LengthUnit("decimetres", 0.1)),
            new Spelling("cm|centimet(er|re)s?", new LengthUnit("centimetres", 0.01)),
            new Spelling("mm|millimet(er|re)s?", new LengthUnit("millimetres", 0.001)),
            new Spelling("m|masl|met(er|re|ro)s?", METRE),
            new Spelling("fath(oms?)?", new LengthUnit("fathoms", 1.8288)),
            new Spelling("yd|yards?", new LengthUnit("yards", 0.9144)),
            new Spelling("inch(es)?", new LengthUnit("inches", 0.0254)));

    /** Null unless the size is finite and above zero. */
    static @Nullable LengthUnit ofMetres(double metres) {
        if (!(metres > 0 && Double.isFinite(metres))) {
            return null;
        }
        LengthUnit unnamed = new LengthUnit("units of " + metres + " m", metres);
        return SPELLINGS.stream()
                .map(Spelling::unit)
                .filter(unit -> Math.abs(unit.metres / metres - 1) < 1e-7)
                .findFirst()
                .orElse(unnamed);
    }

    /** Finds a unit among the words of a text such as "metres above sea level". Null also for "m/s" or "0.1 m". */
    static @Nullable LengthUnit named(String text) {
        if (Pattern.compile("/|^\\W*\\d|(?i)tenth|hundredth").matcher(text).find()) {
            return null;
        }
        String words = text.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", " ");
        return SPELLINGS.stream()
                .filter(spelling -> Pattern.compile("\\b(" + spelling.words + ")\\b")
                        .matcher(words)
                        .find())
                .map(Spelling::unit)
                .findFirst()
                .orElse(null);
    }

    boolean agreesWith(LengthUnit other) {
        return Math.abs(metres / other.metres - 1) < SAME;
    }

    boolean isFoot() {
        return agreesWith(FOOT);
    }
}
