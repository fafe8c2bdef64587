package dev.lodestone.internal.evolution.simplify;

import java.util.stream.DoubleStream;

/**
 * Chooses which of two merging pieces stays, by error diffusion: what one choice adds to the clump's normals and
 * colours, the next among groups of that size takes away. By chance alone, a few hundred leaves would be visibly too
 * light or dark.
 */
final class SurvivorChooser {
    private final InputSurface surface;

    /** For each power of two of pieces, what the choices so far have added to the {@link #look}, weighted by area. */
    private final double[][] added = new double[Integer.SIZE][0];

    SurvivorChooser(InputSurface surface) {
        this.surface = surface;
    }

    /**
     * Whether the first stays. Call it for neighbouring groups in turn.
     *
     * @param count the pieces that the two stand for, which have the given areas
     */
    boolean keepsFirst(ClumpPiece first, double firstArea, ClumpPiece second, double secondArea, int count) {
        double[] change = look(first);
        double[] other = look(second);
        int level = Integer.numberOfLeadingZeros(count);
        double[] sums = added[level].length > 0 ? added[level] : new double[change.length];
        added[level] = sums;
        // The margin keeps rounding from deciding between pieces that look alike.
        double keepingFirst = square(secondArea * 0.01);
        double keepingSecond = square(firstArea * 0.0101);
        for (int i = 0; i < change.length; i++) {
            change[i] -= other[i];
            keepingFirst += square(sums[i] + change[i] * secondArea);
            keepingSecond += square(sums[i] - change[i] * firstArea);
        }
        boolean keepsFirst = keepingFirst <= keepingSecond;
        for (int i = 0; i < change.length; i++) {
            sums[i] += change[i] * (keepsFirst ? secondArea : -firstArea);
        }
        return keepsFirst;
    }

    /** How a piece is turned, and its normal and colour at one vertex. */
    private double[] look(ClumpPiece piece) {
        DoubleStream.Builder values = DoubleStream.builder();
        DoubleStream.of(piece.orientation).forEach(values);
        for (SurfaceAttributes.Channel channel : surface.attributes.channels) {
            boolean shades = channel.kind != SurfaceAttributes.Kind.TEXTURE
                    && channel.kind != SurfaceAttributes.Kind.DISPLACEMENT;
            for (int i = 0; shades && i < channel.size; i++) {
                float value = channel.values[piece.sourceVertex() * channel.size + i];
                values.add(Float.isFinite(value) ? value : 0);
            }
        }
        return values.build().toArray();
    }

    private static double square(double value) {
        return value * value;
    }
}
