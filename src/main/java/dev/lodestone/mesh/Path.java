package dev.lodestone.mesh;

/** The ways in which a Geometry can reach the screen, as the statistics name them. */
enum Path {
    NONE("not drawn"),
    FULL_DETAIL("full detail"),
    SINGLE_PASS("single pass"),
    FILTERED("single pass with filter"),
    STREAM_OUTPUT("stream output"),
    WITHOUT_FILTER("single pass (the filter needs geometry shaders, and a material without one)"),
    WITHOUT_STREAM_OUTPUT("single pass (stream output needs geometry shaders and LWJGL 3)");

    final String description;

    Path(String description) {
        this.description = description;
    }
}
