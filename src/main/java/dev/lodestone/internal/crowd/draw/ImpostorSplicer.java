package dev.lodestone.internal.crowd.draw;

import dev.lodestone.internal.render.shader.ImpostorSplice;
import dev.lodestone.internal.render.shader.Program;
import dev.lodestone.internal.render.shader.Splicer;

/** The keys of the programs that draw impostors. */
final class ImpostorSplicer implements Splicer {
    static final Splicer INSTANCE = new ImpostorSplicer();

    // As in ImpostorSplice.Edits.
    static final long COLORED = 1L << OWN_SHIFT;
    static final long KEEPS_COLOR_MAP = 2L << OWN_SHIFT;
    static final long WRITES_DEPTH = 4L << OWN_SHIFT;

    private ImpostorSplicer() {}

    @Override
    public int splice(Program program, long key) {
        return ImpostorSplice.apply(
                program,
                new ImpostorSplice.Edits(
                        (key & COLORED) != 0,
                        (key & PIXEL_NORMALS) != 0,
                        (key & KEEPS_COLOR_MAP) != 0,
                        (key & WRITES_DEPTH) != 0,
                        Splicer.colorsOf(key) != 0));
    }

    /** A lookup of the colour map in a form that the splice does not know fails to compile, and is then left alone. */
    @Override
    public long plainer(long key) {
        return (key & KEEPS_COLOR_MAP) == 0 ? key | KEEPS_COLOR_MAP : key & ~PIXEL_NORMALS;
    }
}
