package dev.lodestone.internal.evolution.draw;

import dev.lodestone.internal.render.shader.CopySplice;
import dev.lodestone.internal.render.shader.Program;
import dev.lodestone.internal.render.shader.Splicer;
import java.util.function.Consumer;

/** The edits for drawing many copies from one source of transforms. Programs are cached by it, so keep one of each. */
public final class CopySplicer implements Splicer {
    // These lie above the bits of an EvolutionSplicer's key.
    static final long TINTED = 1L << 62;

    /** For a mesh that is drawn as it is, from its own buffers. */
    static final long UNBAKED = 1L << 61;

    final boolean tints;
    private final String source;
    private final Consumer<Program> lastEdit;

    /**
     * @param source GLSL for the vertex stage that defines {@code void lodestone_copy(int index, out mat4 world, out
     *     vec4 tint)}, and declares whatever uniforms that needs. The matrix is affine and can be inverted. It holds
     *     all that places the mesh in the world, such as the growth of a copy that stands for others.
     * @param tints whether the tint multiplies the material's colour, in passes that force no technique or material
     */
    public CopySplicer(String source, boolean tints) {
        this(source, tints, program -> {});
    }

    /** The same, with one more edit that follows all others. */
    public CopySplicer(String source, boolean tints, Consumer<Program> lastEdit) {
        this.lastEdit = lastEdit;
        this.source = source;
        this.tints = tints;
    }

    @Override
    public int splice(Program program, long key) {
        CopySplice.refuseOwnNumbering(program);
        int outcome = (key & UNBAKED) != 0 ? 0 : EvolutionSplicer.INSTANCE.splice(program, key & ~TINTED);
        CopySplice.apply(program, source, (key & TINTED) != 0);
        lastEdit.accept(program);
        return outcome;
    }

    @Override
    public long plainer(long key) {
        return (key & PIXEL_NORMALS) != 0 ? key & ~PIXEL_NORMALS : key & ~TINTED;
    }
}
