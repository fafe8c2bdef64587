package dev.lodestone;

/**
 * What to show on top of a material. The ordinal is the value of the {@code LodDebugView} material parameter. A view
 * that means nothing for a technique shows nothing there.
 */
public enum DebugView {
    NONE,
    /** A hue for the level at each point: the error allowed on a mesh, and the size of the tree's node on terrain. */
    LEVEL,
    /** Blue where vertices are at rest, through red as they near the end of a morph. */
    MORPH,
    /** The edges of the drawn triangles. Needs geometry shaders. */
    WIREFRAME,
    /** How much of the allowed error is used: green for none, through yellow, to red for all of it. */
    ERROR,
    /** A colour for each piece that is chosen as a whole: a cluster, a patch, an aggregate or a chunk. */
    PIECE,
    /** How long each piece has been as it is: pale yellow when new, through red, to blue after eight seconds. */
    CACHE_AGE
}
