package dev.lodestone.internal.simplify;

import java.util.Arrays;

/** Measures a {@link Trial} against the source, both ways, and remembers which new face stands for which sample. */
final class Deviation {
    /** Faces that stand for this many samples may span a hollow that none of their edges crosses. */
    private static final int COARSE_FAN = 96;

    private final WorkingMesh mesh;
    private final Fan fan;
    private final Trial trial;
    private final Samples samples;
    private final LookError lookError;
    private final SourceDistance sourceDistance;

    /** Pairs of a sample and the face chosen for it. */
    private int[] placed = new int[256];

    private int placedLength;

    private int lastFace;
    private float worst;

    /** A sample that lies over a face within this is not offered to the others. */
    private float enough;

    /** Whether a sample lies over the middle of each face, which shows that there is surface there. */
    private final boolean[] backed = new boolean[Fan.MAX_FACES];

    /** Whether a border of the source runs beneath each face, which then reaches over a hole. */
    private final boolean[] overBorder = new boolean[Fan.MAX_FACES];

    Deviation(WorkingMesh mesh, Fan fan, Trial trial, Attributes attributes) {
        this.mesh = mesh;
        this.fan = fan;
        this.trial = trial;
        samples = new Samples(mesh.source, attributes);
        lookError = new LookError(mesh, trial, samples, attributes);
        sourceDistance = new SourceDistance(mesh.source);
    }

    /**
     * How far the source is from the trial as laid out; or, once that exceeds {@code limit}, a lower bound that does.
     */
    float measureFromSource(float limit) {
        float limitSquared = limit * limit;
        worst = trial.leastError * trial.leastError;
        if (worst <= limitSquared) {
            placeSamples(limitSquared);
        }
        return result(limit);
    }

    /** Takes the last measurement on to the other direction, so that the result is the two-sided distance. */
    float measureToSource(float limit) {
        float limitSquared = limit * limit;
        for (int slot = 0; slot < fan.ringCount && worst <= limitSquared; slot++) {
            if (trial.newEdge[slot]) {
                worst = sourceDistance.ofEdge(
                        trial.target, fan.ring[slot], trial.edgeNormal, slot * 3, worst, limitSquared);
            }
        }
        boolean coarse = placedLength > COARSE_FAN * 2;
        for (int face = 0; !trial.borrowed && face < trial.count && worst <= limitSquared; face++) {
            if (overBorder[face] || (coarse && !backed[face])) {
                int a = mesh.cornerVertex[Corners.next(trial.corner[face])];
                int b = mesh.cornerVertex[Corners.previous(trial.corner[face])];
                worst = sourceDistance.ofFace(trial.target, a, b, fan.vertex, worst);
            }
        }
        return result(limit);
    }

    /** Lists the samples under their new faces. The last measurement must have stayed within its limit. */
    void commit() {
        for (int face = 0; face < fan.faceCount; face++) {
            samples.firstOfFace[fan.corner[face] / 3] = -1;
        }
        for (int at = 0; at < placedLength; at += 2) {
            samples.listUnder(trial.corner[placed[at + 1]] / 3, placed[at]);
        }
    }

    /** Rounding must not make a measurement that was cut short look complete. */
    private float result(float limit) {
        float error = (float) Math.sqrt(worst);
        return worst > limit * limit ? Math.max(error, Math.nextUp(limit)) : error;
    }

    private void placeSamples(float limitSquared) {
        placedLength = 0;

        enough = limitSquared;
        lastFace = 0;
        for (int face = 0; face < trial.count; face++) {
            trial.facet[face].prepareQueries();
            backed[face] = false;
            overBorder[face] = false;
        }
        lookError.prepare((float) Math.sqrt(limitSquared));
        for (int face = 0; face < (fan.onSeam ? fan.faceCount : 1); face++) {
            int wedge = fan.wedge(face);
            if (wedge < mesh.wedges.sourceCount && !isPlaced(wedge)) {
                place(wedge);
            }
        }
        for (int face = 0; face < fan.faceCount; face++) {
            int sample = samples.firstOfFace[fan.corner[face] / 3];
            while (sample >= 0 && worst <= limitSquared) {
                place(sample);
                sample = samples.next[sample];
            }
        }
    }

    private boolean isPlaced(int sample) {
        for (int at = 0; at < placedLength; at += 2) {
            if (placed[at] == sample) {
                return true;
            }
        }
        return false;
    }

    private void place(int sample) {
        int row = sample * samples.stride;

        float x = samples.rows[row] - mesh.positions[trial.target * 3];
        float y = samples.rows[row + 1] - mesh.positions[trial.target * 3 + 1];
        float z = samples.rows[row + 2] - mesh.positions[trial.target * 3 + 2];
        if (findFaceBeneath(row, x, y, z)) {
            overBorder[lastFace] |= sample >= samples.firstOnBorder;
        } else {
            findBestFace(row, x, y, z);
        }
        if (placedLength == placed.length) {
            placed = Arrays.copyOf(placed, placedLength * 2);
        }
        placed[placedLength++] = sample;
        placed[placedLength++] = lastFace;
    }

    /** The common case: the sample lies over a face, often the last one's, and is within the limit there. */
    private boolean findFaceBeneath(int row, float x, float y, float z) {
        int face = lastFace;
        for (int tried = 0; tried < trial.count; tried++) {
            Facet facet = trial.facet[face];
            float height = facet.heightSquared(x, y, z);
            if (height >= 0 && height <= enough) {
                float squared = lookError.including(height, face, row);
                if (squared <= enough) {
                    lastFace = face;
                    backed[face] |= facet.foundWellInside();
                    worst = squared > worst ? squared : worst;
                    return true;
                }
            }
            face = face + 1 == trial.count ? 0 : face + 1;
        }
        return false;
    }

    private void findBestFace(int row, float x, float y, float z) {
        float best = Float.POSITIVE_INFINITY;
        for (int face = 0; face < trial.count; face++) {
            float squared = trial.facet[face].distanceSquared(x, y, z, best);
            if (squared < best) {
                squared = lookError.including(squared, face, row);
            }
            if (squared < best) {
                best = squared;
                lastFace = face;
            }
        }
        worst = best > worst ? best : worst;
    }
}
