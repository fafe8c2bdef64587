package dev.lodestone.internal.crowd.select;

/** What the pixel error asks of a crowd in one view, what that would cost, and what it may cost. */
public final class CrowdDemands {
    /** A copy is an impostor once its radius on screen is this many pixel errors. */
    private static final float IMPOSTOR_RADIUS = 4;

    /** The same for foliage. Below this, a mesh's few merged leaves can be a fifth off in what they cover. */
    private static final float FOLIAGE_RADIUS = 12;

    /** From nearer than this many times its reach, a copy is seen from too many sides at once for one picture. */
    private static final float NEAREST_IMPOSTOR = 2;

    public final CrowdView view = new CrowdView();

    /** The triangles of one copy's meshes in each bin of {@link NearCopies}. */
    public final int[] triangles = new int[NearCopies.BINS];

    /** The area by which each group of the impostor is thinned, in the model's space; none without impostors. */
    public float[] areas = {};

    /** Whether most of what is seen of the model is alpha-tested or blended. */
    public boolean foliage;

    public float pixelError;

    /** The triangles of a pass; the largest long for any number. */
    public long budget;

    /** The remoteness from which on copies are impostors, if the budget allows. */
    public float meshLimit() {
        return areas.length == 0
                ? Float.POSITIVE_INFINITY
                : 1 / ((foliage ? FOLIAGE_RADIUS : IMPOSTOR_RADIUS) * pixelError);
    }

    /** The same, however low the budget. */
    float leastMeshLimit() {
        return Math.min(meshLimit(), view.pixelPerDistance * NEAREST_IMPOSTOR * view.reach / view.radius);
    }

    /** The area in pixels below which impostors are thinned, if the budget allows. */
    public float leastArea() {
        return Math.max(pixelError * pixelError, 1e-12f);
    }
}
