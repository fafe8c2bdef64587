package dev.lodestone.bench;

import java.io.PrintWriter;
import java.util.Locale;

/** A Markdown table that prints each row as it comes, since a row can take minutes. */
final class Table {
    private final PrintWriter out;

    /** Prints the header. */
    Table(PrintWriter out, String... headings) {
        this.out = out;
        out.println();
        out.println("| " + String.join(" | ", headings) + " |");
        out.println("|" + "---|".repeat(headings.length));
    }

    void row(String... cells) {
        out.println("| " + String.join(" | ", cells) + " |");
    }

    static String count(long value) {
        return String.format(Locale.ROOT, "%,d", value);
    }

    static String decimal(double value, int places) {
        return String.format(Locale.ROOT, "%,." + places + "f", value);
    }

    static String ratio(double value) {
        return decimal(value, 2) + "x";
    }

    static String percent(double share) {
        return decimal(100 * share, 3) + "%";
    }
}
