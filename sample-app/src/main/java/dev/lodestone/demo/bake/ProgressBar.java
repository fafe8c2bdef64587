package dev.lodestone.demo.bake;

import java.io.Console;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.function.DoubleConsumer;

/** Redraws one line on a terminal. In a log it writes a line for every tenth instead. */
final class ProgressBar implements DoubleConsumer, AutoCloseable {
    private static final int WIDTH = 40;

    private final PrintWriter out;
    private final boolean terminal = isTerminal();
    private int shown = -1;

    ProgressBar(PrintWriter out) {
        this.out = out;
    }

    /** From Java 22 on there may be a console without a terminal, and a method that tells. */
    @SuppressWarnings("SystemConsoleNull")
    private static boolean isTerminal() {
        Console console = System.console();
        try {
            return console != null
                    && Boolean.TRUE.equals(Console.class.getMethod("isTerminal").invoke(console));
        } catch (ReflectiveOperationException olderJava) {
            return true;
        }
    }

    @Override
    public synchronized void accept(double share) {
        int step = terminal ? 1 : 10;
        int percent = (int) (100 * Math.min(1, share)) / step * step;
        if (percent > shown) {
            shown = percent;
            int filled = WIDTH * percent / 100;
            String bar = "#".repeat(filled) + "-".repeat(WIDTH - filled);
            out.printf(Locale.ROOT, terminal ? "\rbaking [%s] %3d%%" : "baking [%s] %3d%%%n", bar, percent);
            out.flush();
        }
    }

    /** Ends the line, so that an error starts on its own. */
    @Override
    public synchronized void close() {
        if (terminal && shown >= 0) {
            out.println();
        }
    }
}
