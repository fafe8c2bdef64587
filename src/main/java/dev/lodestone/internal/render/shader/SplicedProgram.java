package dev.lodestone.internal.render.shader;

import com.jme3.shader.Shader;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link ProgramCache} has for a material's shader and a key.
 *
 * @param key the edits that were made, which may be fewer than were asked for
 * @param shader null if the original serves as it is, and if this is not usable
 * @param outcome what {@link Splicer#splice} returned
 * @param filters whether a geometry stage drops collapsed triangles
 * @param refusal why some or all of the edits were not made; null if all were, or if they only have to wait
 */
public record SplicedProgram(
        boolean usable,
        long key,
        @Nullable Shader shader,
        int outcome,
        boolean filters,
        @Nullable String refusal) {
    /** Leaves the draw to the engine, for now. */
    static final SplicedProgram NONE = new SplicedProgram(false, 0, null, 0, false, null);

    /** Null unless this is usable. */
    public @Nullable Shader shaderOr(Shader original) {
        return !usable ? null : shader == null ? original : shader;
    }

    SplicedProgram inPlaceOfRefused(String reason) {
        return new SplicedProgram(usable, key, shader, outcome, filters, usable || refusal == null ? reason : refusal);
    }
}
