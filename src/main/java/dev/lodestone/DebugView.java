package dev.lodestone;

/** What to show on top of a material. The ordinal is the value of the {@code LodDebugView} material parameter. */
public enum DebugView {
    NONE,
    /** A hue for the level at each point: the error allowed on a mesh, and the size of the tree's node on terrain. */
    LEVEL,
    /** Blue where vertices are at rest, through red as they near the end of a morph. */
    MORPH,
    /** The edges of the drawn triangles. Needs geometry shaders. */
    WIREFRAME
}
