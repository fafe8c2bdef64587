package dev.lodestone.internal.evolution.simplify;

import dev.lodestone.internal.evolution.simplify.ClumpFinder.Clump;
import dev.lodestone.internal.math.Spheres;
import dev.lodestone.internal.work.Progress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Thins clumps of loose pieces, such as leaves, blades and bars, so that they cover as much as before. Neighbours merge
 * in pairs: in one collapse, one narrows to nothing and the other grows to stand for both. The idea is that of Cook,
 * Halstead, Planck and Ryu, "Stochastic Simplification of Aggregate Detail", with a tree of neighbours in place of
 * chance.
 */
final class ClumpThinning {
    /**
     * Pieces in order, like bars or tiles, merge once their centres are within this many errors, and they end up no
     * wider than that.
     */
    private static final double APART = 1.5;

    /**
     * Scattered pieces lie behind one another, so what shows is their spacing on screen. One is kept for each square of
     * this many errors in the clump's outline.
     */
    private static final double APART_ON_SCREEN = 2.3;

    /** However deep a scattered clump is, no group spans more errors than this, and no piece grows wider than that. */
    private static final double MOST_APART = 6.5;

    private static final double WIDEST = 10;
    private static final double WIDEST_SLENDER = 3;

    /** With fewer scattered pieces than this for each error across, a clump's coverage would be left to chance. */
    private static final double FEWEST_ACROSS = 4;

    /**
     * Thin pieces are scattered if the orientations of neighbours differ by this much, squared; at random it is 4/3.
     */
    private static final double SCATTERED = 0.15;

    /** Among scattered blades, where a tip points matters this much against where the blade stands. */
    private static final double SCATTERED_TIP_WEIGHT = 0.25;

    /** The least share of its area that a piece's own collapses may leave, if it then grows back and if it does not. */
    private static final double LEAST_REGROWN = 0.55;

    private static final double LEAST_KEPT = 0.85;

    /** A piece grows back when its collapses have left this share of the area that it had when it last grew. */
    private static final double REGROW_AT = 0.93;

    /** A scattered piece that is no more than this many errors long needs only its area, and not its shape. */
    private static final double SHAPELESS = 7;

    private final Collapses collapses;
    private final CollapseEditor editor;
    private final Clump clump;
    private final SurvivorChooser chooser;
    private final boolean scattered;
    private final FittedBox whole;

    /** For each piece, the numbers that must be alike in pieces that merge, as lengths. */
    private final double[][] features;

    private final List<PieceGroup> merges = new ArrayList<>();

    /** Some neighbouring pieces, and the one that stands for them. */
    private static final class PieceGroup {
        final List<PieceGroup> halves = new ArrayList<>(2);
        final AreaMoments moments = new AreaMoments();
        final ClumpPiece piece;
        final int count;

        /** How far apart its pieces lie. */
        final double span;

        /** The area of the piece's faces, before scaling, when it last grew. */
        double grownFrom;

        PieceGroup(ClumpPiece piece) {
            this.piece = piece;
            count = 1;
            span = 0;
            moments.add(piece.moments);
            grownFrom = piece.moments.area;
        }

        PieceGroup(PieceGroup kept, PieceGroup removed, double span) {
            this.span = span;
            halves.addAll(List.of(kept, removed));
            halves.forEach(half -> moments.add(half.moments));
            piece = kept.piece;
            count = kept.count + removed.count;
        }
    }

    ClumpThinning(Collapses collapses, InputSurface surface, CollapseEditor editor, Clump clump) {
        this.collapses = collapses;
        this.editor = editor;
        this.clump = clump;
        chooser = new SurvivorChooser(surface);
        scattered = isScattered(clump.pieces());
        AreaMoments all = new AreaMoments();
        clump.pieces().forEach(piece -> all.add(piece.moments));
        whole = FittedBox.of(all);
        features =
                clump.pieces().stream().map(piece -> featuresOf(piece, surface)).toArray(double[][]::new);
    }

    void thin(Progress progress) {
        PieceGroup all = group(IntStream.range(0, features.length).toArray());
        // The sort is stable, and so keeps each group after its halves.
        merges.sort(Comparator.comparingDouble(group -> group.span));
        int left = features.length;
        for (PieceGroup group : merges) {
            progress.report(0);
            merge(group, spacingError(group.span, --left));
        }
        simplify(all, Float.MAX_VALUE);
        all.piece.stay(editor);
    }

    /** Halves the pieces across the middle of the feature in which they differ most. */
    private PieceGroup group(int[] pieces) {
        if (pieces.length == 1) {
            return new PieceGroup(clump.pieces().get(pieces[0]));
        }
        int widest = 0;
        double span = 0;
        double middle = 0;
        for (int feature = 0; feature < features[0].length; feature++) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (int piece : pieces) {
                low = Math.min(low, features[piece][feature]);
                high = Math.max(high, features[piece][feature]);
            }
            if (high - low > span) {
                widest = feature;
                span = high - low;
                middle = (low + high) / 2;
            }
        }
        int cut = 0;
        for (int i = 0; i < pieces.length; i++) {
            int piece = pieces[i];
            if (features[piece][widest] < middle) {
                pieces[i] = pieces[cut];
                pieces[cut++] = piece;
            }
        }
        cut = cut % pieces.length == 0 ? pieces.length / 2 : cut;
        PieceGroup first = group(Arrays.copyOfRange(pieces, 0, cut));
        PieceGroup second = group(Arrays.copyOfRange(pieces, cut, pieces.length));
        PieceGroup both =
                chooser.keepsFirst(first.piece, first.moments.area, second.piece, second.moments.area, pieces.length)
                        ? new PieceGroup(first, second, span)
                        : new PieceGroup(second, first, span);
        merges.add(both);
        return both;
    }

    private double spacingError(double span, int left) {
        if (!scattered) {
            return span / APART;
        }
        double onScreen = Math.sqrt(clump.outline() / left) / APART_ON_SCREEN;
        double error = Math.max(span / MOST_APART, Math.min(span / APART, onScreen));
        return Math.max(error, clump.diagonal() * Math.min(0.5, FEWEST_ACROSS / left));
    }

    private void merge(PieceGroup group, double spacingError) {
        ClumpPiece kept = group.piece;
        PieceGroup removed = group.halves.get(1);
        PieceGrowth grown = growth(group);
        double widest = !scattered ? APART : kept.slender ? WIDEST_SLENDER : WIDEST;
        float error = (float) Math.max(spacingError, grown.width() / widest);
        error = Math.max(error, Math.max(kept.error, removed.piece.error));
        boolean simpler = simplify(group.halves.get(0), error);
        simplify(removed, error);
        kept.error = error;
        Spheres.include(kept.sphere, 0, removed.piece.sphere, 0);
        int collapse = kept.reshape(editor, simpler ? growth(group) : grown);
        growth(removed).vanish(editor, group.moments.centre, collapse);
        group.grownFrom = ClumpPiece.areaOf(kept.faceNormals());
    }

    /** Does the piece's own collapses up to an error, as far as it can keep its area; true if there were any. */
    private boolean simplify(PieceGroup group, float error) {
        ClumpPiece piece = group.piece;
        int first = piece.nextCollapse();
        for (int next = first; next != Collapses.NEVER; next = piece.nextCollapse()) {
            float due = scattered
                    ? Math.min(collapses.error[next], (float) (piece.length / SHAPELESS))
                    : collapses.error[next];
            float[] normals = piece.faceNormalsAfter(next);
            double area = ClumpPiece.areaOf(normals);
            // One triangle in place of a card would show just part of its texture, however large it grew.
            boolean regrows = scattered && !piece.slender && normals.length > 3;
            if (due > error || area < piece.moments.area * (regrows ? LEAST_REGROWN : LEAST_KEPT)) {
                break;
            }
            piece.collapseNext(editor, due);
            if ((scattered || piece.slender) && area < group.grownFrom * REGROW_AT) {
                piece.reshape(editor, growth(group));
                group.grownFrom = area;
            }
        }
        return piece.nextCollapse() != first;
    }

    private PieceGrowth growth(PieceGroup group) {
        return new PieceGrowth(group.piece, group.moments, group.count, whole, scattered);
    }

    /** Its centre, its tip if it is slender, and how far it moves in each trial pose. */
    private double[] featuresOf(ClumpPiece piece, InputSurface surface) {
        DoubleStream.Builder values = DoubleStream.builder();
        double tipWeight = !piece.slender ? 0 : scattered ? SCATTERED_TIP_WEIGHT : 1;
        for (int axis = 0; axis < 3; axis++) {
            values.add(piece.moments.centre[axis]).add(piece.halfLength[axis] * tipWeight);
            for (SurfaceAttributes.Channel channel : surface.attributes.channels) {
                if (channel.kind == SurfaceAttributes.Kind.DISPLACEMENT) {
                    float offset = channel.values[piece.sourceVertex() * 3 + axis];
                    values.add(piece.moments.centre[axis] + (Float.isFinite(offset) ? offset : 0));
                }
            }
        }
        return values.build().toArray();
    }

    /** Pieces are numbered along a space-filling curve, so each is a neighbour of the one before. */
    static boolean isScattered(List<ClumpPiece> pieces) {
        double sum = 0;
        for (int i = 1; i < pieces.size(); i++) {
            for (int k = 0; k < 9; k++) {
                double difference = pieces.get(i).orientation[k] - pieces.get(i - 1).orientation[k];
                sum += difference * difference;
            }
        }
        return sum > SCATTERED * pieces.size()
                && pieces.stream().filter(piece -> piece.thin).count() > pieces.size() / 2;
    }
}
