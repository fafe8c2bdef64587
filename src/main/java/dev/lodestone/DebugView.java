package dev.lodestone;

/** What to show on top of a material. The ordinal is the value of the {@code LodDebugView} material parameter. */
public enum DebugView {
    NONE,
    /** A hue for the error allowed at each point. It goes once round the colour wheel for every 64-fold change. */
    LEVEL,
    /** Blue where vertices are at rest, through red as they near the end of a morph. */
    MORPH,
    /** The edges of the drawn triangles. Needs geometry shaders. */
    WIREFRAME
}
