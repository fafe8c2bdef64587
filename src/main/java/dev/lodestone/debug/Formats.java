package dev.lodestone.debug;

import dev.lodestone.internal.control.ControlStats;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers and names as the panel writes them. */
final class Formats {
    private Formats() {}

    static String count(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    /** Three digits at most, with a suffix from ten thousand on. */
    static String brief(double value) {
        double rounded = rounded(value, 3);
        if (Math.abs(rounded) >= 1e6) {
            return plain(rounded / 1e6) + " M";
        }
        return Math.abs(rounded) >= 1e4
                ? plain(rounded / 1e3) + " k"
                : Math.abs(value) >= 1e3 ? count(Math.round(value)) : plain(value);
    }

    static String bytes(double bytes) {
        double megabytes = bytes / ControlStats.MEGABYTE;
        if (megabytes >= 1000) {
            return plain(megabytes / 1000) + " GB";
        }
        return megabytes >= 1 || bytes == 0 ? plain(megabytes) + " MB" : Math.round(bytes / 1000) + " kB";
    }

    static String percent(double share) {
        return share > 0 && share < 1e-4 ? "< 0.01%" : plain(rounded(share * 100, share < 0.1 ? 2 : 3)) + "%";
    }

    /** "pixelError" and "PIXEL_ERROR" both give "Pixel error". */
    static String words(String name) {
        String spaced = name.replaceAll("(?<=[a-z])(?=[A-Z])|_", " ").toLowerCase(Locale.ROOT);
        return spaced.isEmpty() ? spaced : Character.toUpperCase(spaced.charAt(0)) + spaced.substring(1);
    }

    /** The name of a setting, without a unit that its value shows. */
    static String label(String property) {
        return words(property.replaceFirst("Bytes$", "Limit"));
    }

    static double rounded(double value, int digits) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue()
                : value;
    }

    private static String plain(double value) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(rounded(value, 3)).stripTrailingZeros().toPlainString()
                : String.valueOf(value);
    }
}
