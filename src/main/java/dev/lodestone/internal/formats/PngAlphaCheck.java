package dev.lodestone.internal.formats;

/**
 * Tells the alpha of a grey PNG that marks voids from one that holds other data, as games and paint programs use it. A
 * mask leaves something visible, and it is either all or nothing, or hides only one filler value.
 */
final class PngAlphaCheck {
    private final float opaque;
    private float filler = Float.NaN;
    private boolean anyVisible;
    private boolean graded;
    private boolean hidesRelief;

    PngAlphaCheck(float opaque) {
        this.opaque = opaque;
    }

    void addRow(float[] grey, float[] alpha) {
        for (int x = 0; x < alpha.length; x++) {
            if (alpha[x] == 0) {
                filler = Float.isNaN(filler) ? grey[x] : filler;
                hidesRelief |= grey[x] != filler;
            } else {
                anyVisible = true;
                graded |= alpha[x] != opaque;
            }
        }
    }

    boolean isMask() {
        return anyVisible && !(graded && hidesRelief);
    }
}
