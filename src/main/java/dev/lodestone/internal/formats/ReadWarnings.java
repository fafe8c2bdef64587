package dev.lodestone.internal.formats;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.logging.Level;

/**
 * What the user should know about one file. It is logged once the file has been read, so a reader that starts again
 * repeats nothing. A warning that an option settles names that option, and is dropped if the caller gave it.
 */
final class ReadWarnings {
    private final ReadOptions options;
    private final Map<String, Level> messages = new LinkedHashMap<>();

    ReadWarnings(ReadOptions options) {
        this.options = options;
    }

    void add(String warning) {
        messages.put(warning, Level.WARNING);
    }

    /** For an assumption that is the format's convention, and so rarely wrong. */
    void addConvention(String assumption, String option) {
        messages.put(withAdvice(assumption, option), Level.INFO);
    }

    void addGuess(String guess, String option) {
        add(withAdvice(guess, option));
    }

    void aboutCells(String warning) {
        if (options.cellSizeX() == 0) {
            addGuess(warning, "withCellSize");
        }
    }

    void aboutHeights(String warning) {
        if (options.scale() == 0) {
            addGuess(warning, "withVerticalScale");
        }
    }

    void aboutVoids(String warning) {
        if (options.nodata() == null) {
            addGuess(warning, "withNodata");
        }
    }

    void aboutRowOrder(String warning) {
        if (options.southUp() == null) {
            addGuess(warning, "withSouthUp");
        }
    }

    void aboutBands(long bands) {
        add("the first of its " + bands
                + " bands is taken for the heights; to take another, convert it with gdal_translate -b");
    }

    void log(String file) {
        messages.forEach((message, level) -> HeightFileReader.LOG.log(level, file + ": " + message));
    }

    /** Quotes text from a file, shortened and without control characters. */
    static String quote(String text) {
        return "'" + text.substring(0, Math.min(text.length(), 60)).replaceAll("\\p{C}", "?") + "'";
    }

    private static String withAdvice(String message, String option) {
        return message + "; if that is wrong, give HeightOptions." + option;
    }
}
