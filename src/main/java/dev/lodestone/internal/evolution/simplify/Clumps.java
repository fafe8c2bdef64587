package dev.lodestone.internal.evolution.simplify;

import dev.lodestone.internal.evolution.simplify.ClumpFinder.Clump;
import dev.lodestone.internal.work.Progress;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** The clumps of leaves, blades or bars in a simplified surface. */
public final class Clumps {
    private final Collapses collapses;
    private final InputSurface surface;
    private final List<Clump> found;

    public Clumps(Collapses collapses, InputSurface surface) {
        this.collapses = collapses;
        this.surface = surface;
        found = new ClumpFinder(collapses, surface).find();
    }

    /**
     * The collapses with those of the clumps rewritten; the same object if there is no clump. It uses up their pieces,
     * and so can be called only once.
     */
    public Collapses thinned(Progress progress) {
        if (found.isEmpty()) {
            return collapses;
        }
        CollapseEditor editor = new CollapseEditor(collapses);
        for (Clump clump : found) {
            new ClumpThinning(collapses, surface, editor, clump).thin(progress);
        }
        return editor.finish();
    }

    /** The surface's triangles that belong to scattered leaves and blades. Pieces in order stay near their place. */
    public BitSet thinTriangles() {
        BitSet triangles = new BitSet();
        found.stream()
                .filter(clump -> ClumpThinning.isScattered(clump.pieces()))
                .flatMap(clump -> clump.pieces().stream())
                .filter(piece -> piece.thin)
                .flatMapToInt(piece -> IntStream.of(piece.allFaces))
                .forEach(face -> triangles.set(collapses.sourceFace[face]));
        return triangles;
    }
}
