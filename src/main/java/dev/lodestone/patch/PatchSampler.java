package dev.lodestone.patch;

/** How a bake turns the surface at a ray into one height: the three samplers of Livny, Bauman and El-Sana. */
public enum PatchSampler {
    /** Where the ray meets the surface. */
    NAIVE,
    /** Where it meets the surface after quadrics have simplified all that lies within the adjacent rays. */
    SIMPLIFICATION_GUIDED,
    /** A weighted mean of the surface within the adjacent rays. */
    INTERPOLATION_BASED
}
