package dev.lodestone.terrain;

/**
 * A vertex, and the two triangles that it would split, as an {@link ErrorMetric} sees them. Lengths are in the
 * terrain's local units. It is valid only during the call. Only this library implements it, and may add methods.
 */
public interface ErrorSite {
    float x();

    float z();

    float height();

    /** No point of the two triangles is further from the vertex than this, along x or along z. */
    float reach();

    /**
     * How far the vertex is above or below the edge that it splits. It is no bound: finer vertices may be further off.
     */
    float interpolationError();

    /** The largest vertical distance between the two triangles and the full-detail surface. */
    float boundError();

    /** No point of the ground under the two triangles is lower. */
    float lowest();

    /** No point of the ground under the two triangles is higher. */
    float highest();
}
