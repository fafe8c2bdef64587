package dev.lodestone.internal.crowd.scatter;

/**
 * What one viewport needs of the copies, in the terrain's frame. Its numbers are rounded, so that they change seldom.
 *
 * @param range no copy is needed from further away
 * @param wholeWithin from this distance on a quarter of the copies will do, from twice that a sixteenth, and so on
 * @param leastLevel under a parallel projection, the share 4^-level of the copies will do at any distance
 */
public record ScatterEye(double x, double y, double z, double range, double wholeWithin, int leastLevel) {
    /** An eye's place is rounded to this many spacings. */
    public static final int STEP = 8;
}
