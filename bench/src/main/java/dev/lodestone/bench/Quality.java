package dev.lodestone.bench;

/**
 * How near a picture is to full detail.
 *
 * @param error in pixels
 * @param offShare of the lit picture's pixels, from 0 to 1
 */
record Quality(double error, double offShare) {
    /** The worse of each figure. */
    Quality orWorse(Quality other) {
        return new Quality(Math.max(error, other.error), Math.max(offShare, other.offShare));
    }
}
