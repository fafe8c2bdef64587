package dev.lodestone.internal.patch.select;

import dev.lodestone.internal.math.Boxes;
import dev.lodestone.internal.math.Vectors;
import dev.lodestone.internal.patch.baked.Patches;
import java.util.Arrays;

/**
 * The <i>front</i>: the faces of the hierarchy that one view draws, kept from frame to frame by splitting and merging
 * (Livny, Bauman and El-Sana, section 3.6). After any step they cover the model once, and neighbours share whole edges.
 */
public final class Front {
    /** The eye may move by this share of its distance before the front is looked at again. */
    public static final float SLACK = 0.02f;

    /**
     * From this many diagonals away, only coming nearer can break the error. So the eye may go round the model, or back
     * away from it, by a larger share of its distance, which spares a crowd most of its updates.
     */
    private static final float FAR_DIAGONALS = 4;

    private static final float FAR_SLACK = 0.06f;

    /** Seen from a face and not from the model's centre, the eye turns by up to this many times more. */
    private static final float PARALLAX = 1.3f;

    private static final int FEW_TRIANGLES = 4096;

    public static final UploadBudget AT_ONCE = (firstFace, endFace) -> true;

    /**
     * A face can measure worse than the coarser one that it came from, and then blocks merges that would be fine. So
     * the front is grown again from the roots each time the error allowed has risen by this factor.
     */
    private static final float REGROW_FACTOR = 1.5f;

    /** Says whether there is time in this frame to upload some faces' displacement maps. */
    public interface UploadBudget {
        boolean affords(int firstFace, int endFace);
    }

    public final Patches patches;

    /** The view that the front was last fitted to. */
    public final FrontCriteria criteria = new FrontCriteria();

    /** The highest tile level drawn. */
    public int cap;

    /** Counts the updates that changed anything. */
    public int version;

    /** Counts the updates that took a new view. */
    public int viewCount;

    /** Of the last update. */
    public int splits;

    public int merges;

    int[] faces;
    int count;

    private final int[] splitBy;
    private final long[] applied;
    private int[] waiting = new int[64];
    private boolean complete;

    /** Whether the eye came to the last update by small steps. One that jumped there may well stay. */
    private boolean drifting;

    /** How near the model came in the last update. */
    private float nearest;

    private final float[] centre = new float[3];
    private final float diagonal;

    private float finestAllowed = Float.POSITIVE_INFINITY;

    public Front(Patches patches) {
        this.patches = patches;
        splitBy = patches.faces.splitBy;
        applied = new long[patches.splitCount / Long.SIZE + 1];
        count = patches.rootCount();
        faces = new int[2 * count + 16];
        Arrays.setAll(faces, face -> face);
        for (int axis = 0; axis < 3; axis++) {
            centre[axis] = Boxes.centre(patches.box, 0, axis);
        }
        diagonal = Boxes.diagonal(patches.box, 0);
    }

    public int size() {
        return count;
    }

    /** False while splits are waiting for their maps. */
    public boolean isComplete() {
        return complete;
    }

    public void update(FrontCriteria view, UploadBudget budget) {
        splits = 0;
        merges = 0;
        if (complete && view.isAlike(criteria) && servesEyeOf(view)) {
            return;
        }
        float travel = view.eyeTravel(criteria);
        drifting = travel > SLACK / 2 * nearest && travel < 2 * FAR_SLACK * nearest;
        criteria.set(view);
        viewCount++;
        nearest = nearestPoint();
        int before = cap;
        cap = patches.caps.forError(criteria.allowedAt(nearest));
        complete = true;
        float allowed = criteria.allowedAt(nearest);
        boolean regrow = allowed > REGROW_FACTOR * finestAllowed;
        finestAllowed = regrow ? allowed : Math.min(finestAllowed, allowed);
        if (regrow) {
            mergeAll();
        }
        refine(regrow ? AT_ONCE : budget);
        coarsen();
        int undone = regrow ? Math.min(splits, merges) : 0;
        splits -= undone;
        merges -= undone;
        version += regrow || splits + merges > 0 || cap != before ? 1 : 0;
    }

    /** By how much, as a sine, the direction from a face to the eye may change before the next update. */
    float turnSlack() {
        return drifting && isFar() ? FAR_SLACK * PARALLAX : SLACK;
    }

    /** Whether it is so small on screen that culling its faces by the frustum would cost more than drawing them. */
    boolean isSmall() {
        return isFar() && ((long) count << (2 * cap)) <= FEW_TRIANGLES;
    }

    private boolean isFar() {
        return nearest > FAR_DIAGONALS * diagonal && criteria.perDistance > 0 && criteria.isIsotropic();
    }

    private boolean servesEyeOf(FrontCriteria view) {
        float travel = view.eyeTravel(criteria);
        if (!drifting || !isFar()) {
            return travel <= SLACK * nearest;
        }
        float approach = Vectors.distance(criteria.eye, 0, centre, 0) - Vectors.distance(view.eye, 0, centre, 0);
        float atWorstFace = approach + travel / nearest * diagonal / 2 * PARALLAX;
        return travel <= FAR_SLACK * nearest && atWorstFace <= SLACK * nearest;
    }

    /**
     * The distance to the model. Its box will do from afar. From close by, much of it is empty, and the front's own
     * spheres are tighter.
     */
    private float nearestPoint() {
        float toBox = Boxes.distance(patches.box, criteria.eye, criteria.axes);
        if (toBox > 2 * diagonal) {
            return toBox;
        }
        float toFaces = Float.POSITIVE_INFINITY;
        for (int i = 0; i < count; i++) {
            float distance = criteria.distance(patches.faces, faces[i]) - patches.faces.error(faces[i], cap);
            toFaces = distance < toFaces ? distance : toFaces;
        }
        return Math.max(toBox, toFaces);
    }

    private void mergeAll() {
        for (long word : applied) {
            merges += Long.bitCount(word);
        }
        Arrays.fill(applied, 0);
        for (count = 0; count < patches.rootCount(); count++) {
            faces[count] = count;
        }
    }

    private void refine(UploadBudget budget) {
        for (int i = 0; i < count; i++) {
            int split = splitBy[faces[i]];
            if (split < 0 || isApplied(split) || criteria.allows(patches.faces, faces[i], cap)) {
                continue;
            }
            if (budget.affords(patches.firstFine[split], patches.firstFine[split + 1])) {
                splitWithEarlier(split);
            } else {
                complete = false;
            }
        }
        if (splits > 0) {
            compact();
        }
    }

    private void splitWithEarlier(int wanted) {
        int depth = 0;
        waiting[depth++] = wanted;
        while (depth > 0) {
            int split = waiting[depth - 1];
            int missing = -1;
            for (int i = patches.coarse.start[split]; i < patches.coarse.start[split + 1]; i++) {
                int maker = patches.madeBy[patches.coarse.items[i]];
                missing = maker >= 0 && !isApplied(maker) ? maker : missing;
            }
            if (missing >= 0) {
                waiting = depth == waiting.length ? Arrays.copyOf(waiting, 2 * depth) : waiting;
                waiting[depth++] = missing;
                continue;
            }
            depth--;
            splits++;
            applied[split >> 6] |= 1L << split;
            for (int face = patches.firstFine[split]; face < patches.firstFine[split + 1]; face++) {
                add(face);
            }
        }
    }

    private void coarsen() {
        int settled = count;
        for (int i = 0; i < count; i++) {
            int split = patches.madeBy[faces[i]];
            // A split is tested once, at its first fine face; and again at any face that a merge has just restored, as
            // that may be the last one that it was waiting for.
            boolean due = split >= 0 && (i >= settled || faces[i] == patches.firstFine[split]);
            if (due && isApplied(split) && canMerge(split)) {
                merges++;
                applied[split >> 6] &= ~(1L << split);
                for (int at = patches.coarse.start[split]; at < patches.coarse.start[split + 1]; at++) {
                    add(patches.coarse.items[at]);
                }
            }
        }
        if (merges > 0) {
            compact();
        }
    }

    private boolean canMerge(int split) {
        for (int face = patches.firstFine[split]; face < patches.firstFine[split + 1]; face++) {
            if (splitBy[face] >= 0 && isApplied(splitBy[face])) {
                return false;
            }
        }
        for (int i = patches.coarse.start[split]; i < patches.coarse.start[split + 1]; i++) {
            if (!criteria.allows(patches.faces, patches.coarse.items[i], cap)) {
                return false;
            }
        }
        return true;
    }

    private void compact() {
        int kept = 0;
        for (int i = 0; i < count; i++) {
            int face = faces[i];
            int maker = patches.madeBy[face];
            if ((maker < 0 || isApplied(maker)) && (splitBy[face] < 0 || !isApplied(splitBy[face]))) {
                faces[kept++] = face;
            }
        }
        count = kept;
    }

    private boolean isApplied(int split) {
        return (applied[split >> 6] & 1L << split) != 0;
    }

    private void add(int face) {
        faces = count == faces.length ? Arrays.copyOf(faces, 2 * count) : faces;
        faces[count++] = face;
    }
}
