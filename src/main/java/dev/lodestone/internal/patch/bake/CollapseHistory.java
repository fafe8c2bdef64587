package dev.lodestone.internal.patch.bake;

import dev.lodestone.internal.math.RowIds;
import java.util.Arrays;

/**
 * A mesh and the half-edge collapses that made it from the source, any of which can be undone once the later ones that
 * touched the same faces have been. A face keeps its <i>slot</i>, the number that it had in the source, while its
 * corners change.
 */
final class CollapseHistory {
    static final int NONE = -1;

    /** The present vertex and wedge at each corner. */
    final int[] corners;

    final int[] wedges;
    final boolean[] removed;

    /** For each slot, the last collapse that changed it. */
    final int[] changedBy;

    /** For each vertex, the collapse that has removed it. */
    final int[] collapseOf;

    int count;

    final int[] vertex;
    final int[] target;

    /** Collapses of one pass share no face. */
    final char[] pass;

    /** Where each collapse's changes begin. A change is one corner that held its vertex. */
    final int[] firstChange;

    private final boolean hasSeams;
    private int[] changedCorner;
    private int[] changedBefore;
    private int[] wedgeBefore;

    CollapseHistory(SourceSurface surface) {
        int vertexCount = surface.mesh.vertexCount;
        hasSeams = surface.mesh.wedgeSource.length > vertexCount;
        corners = surface.corners.clone();
        // Without seams, wedges are numbered as their vertices are.
        wedges = hasSeams ? surface.mesh.cornerWedge.clone() : corners;
        removed = new boolean[surface.mesh.faceCount];
        changedBy = RowIds.filled(removed.length, NONE);
        collapseOf = RowIds.filled(vertexCount, NONE);
        vertex = new int[vertexCount];
        target = new int[vertexCount];
        pass = new char[vertexCount];
        firstChange = new int[vertexCount + 1];
        changedCorner = new int[corners.length];
        changedBefore = new int[corners.length];
        wedgeBefore = new int[hasSeams ? corners.length : 0];
    }

    /** Starts a collapse, whose changes follow. */
    void begin(int from, int to, int inPass) {
        vertex[count] = from;
        target[count] = to;
        pass[count] = (char) inPass;
        collapseOf[from] = count;
        firstChange[count + 1] = firstChange[count];
        count++;
    }

    void remove(int corner) {
        record(corner);
        removed[corner / 3] = true;
    }

    void move(int corner, int wedge) {
        record(corner);
        wedges[corner] = wedge;
        corners[corner] = target[count - 1];
    }

    int slotOf(int change) {
        return changedCorner[change] / 3;
    }

    /** Takes back a collapse that is the last on each of its slots. */
    void undo(int collapse) {
        for (int change = firstChange[collapse]; change < firstChange[collapse + 1]; change++) {
            int corner = changedCorner[change];
            corners[corner] = vertex[collapse];
            if (hasSeams) {
                wedges[corner] = wedgeBefore[change];
            }
            removed[corner / 3] = false;
            changedBy[corner / 3] = changedBefore[change];
        }
        collapseOf[vertex[collapse]] = NONE;
    }

    private void record(int corner) {
        int change = firstChange[count]++;
        if (change == changedCorner.length) {
            int length = change + change / 8 + 16;
            changedCorner = Arrays.copyOf(changedCorner, length);
            changedBefore = Arrays.copyOf(changedBefore, length);
            wedgeBefore = Arrays.copyOf(wedgeBefore, hasSeams ? length : 0);
        }
        changedCorner[change] = corner;
        changedBefore[change] = changedBy[corner / 3];
        if (hasSeams) {
            wedgeBefore[change] = wedges[corner];
        }
        changedBy[corner / 3] = count - 1;
    }
}
