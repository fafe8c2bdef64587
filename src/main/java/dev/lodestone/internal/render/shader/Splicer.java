package dev.lodestone.internal.render.shader;

/**
 * The edits that one technique makes to a material's shader. A <i>key</i> names one set of them. Its lowest bits are
 * the same for all techniques, and the others are the splicer's own.
 */
public interface Splicer {
    /** Asks for the edges of the triangles. */
    long WIREFRAME = 1;

    /** Asks for a geometry stage that drops collapsed triangles. */
    long FILTER = 2;

    /** The next three bits hold the ordinal of the debug view that colours the surface. */
    int COLORS_SHIFT = 2;

    /** All of the above. The picture is right without them, so they are given up first. */
    long EXTRAS = 31;

    /** Asks for a {@link NormalSplice}. */
    long PIXEL_NORMALS = 32;

    int OWN_SHIFT = 6;

    /** The part of a key that asks for debugging. */
    static long debugging(int colors, boolean wireframe) {
        return (long) colors << COLORS_SHIFT | (wireframe ? WIREFRAME : 0);
    }

    static int colorsOf(long key) {
        return (int) (key & EXTRAS) >> COLORS_SHIFT;
    }

    /**
     * Edits a program, or refuses with an IllegalArgumentException. The geometry stage is added afterwards.
     *
     * @return anything that the technique wants to know when it draws; see {@link SplicedProgram#outcome}
     */
    int splice(Program program, long key);

    /** A key to try when the driver has refused one that has no extras; that same key if there is none. */
    default long plainer(long key) {
        return key & ~PIXEL_NORMALS;
    }

    /** Whether a program that is linked already may serve for some frames in place of one that is not. */
    default boolean canStandIn(long linked, long wanted) {
        return (linked | EXTRAS | (wanted & PIXEL_NORMALS)) == (wanted | EXTRAS);
    }

    /** A key that play is likely to come to from the given one, so that it can be linked ahead; or that same key. */
    default long likelyNext(long key) {
        return key;
    }
}
