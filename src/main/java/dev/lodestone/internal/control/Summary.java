package dev.lodestone.internal.control;

import java.util.Locale;

/** The one-line form of any control's statistics. */
public final class Summary {
    private Summary() {}

    public static String line(long source, long drawn, int drawCalls, String path, long bytes, String state) {
        String calls = drawCalls == 1 ? "1 draw call" : drawCalls + " draw calls";
        return String.format(
                Locale.ROOT,
                "%,d of %,d triangles in %s, %s, %.1f MB, %s",
                drawn,
                source,
                calls,
                path,
                bytes / 1e6,
                state);
    }
}
