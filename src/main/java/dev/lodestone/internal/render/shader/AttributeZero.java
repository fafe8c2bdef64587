package dev.lodestone.internal.render.shader;

import com.jme3.scene.VertexBuffer;
import com.jme3.scene.VertexBuffer.Format;
import com.jme3.scene.VertexBuffer.Type;
import com.jme3.shader.Shader.ShaderType;
import com.jme3.util.BufferUtils;
import dev.lodestone.internal.render.gl.DriverFeatures;

/**
 * In a compatibility profile a strict driver issues no vertices unless the attribute at location 0 comes from a buffer.
 * A shader that makes its own vertices has none, so it is given one that is always 0.
 */
public final class AttributeZero {
    /** No mesh and no shader of the engine's or a user's has it. */
    @SuppressWarnings("deprecation")
    private static final Type TYPE = Type.Reserved0;

    private static final String PLACEMENT = """
            #ifdef GL_ARB_explicit_attrib_location
            #define LODESTONE_AT_ZERO layout(location = 0)
            #else
            #define LODESTONE_AT_ZERO
            #endif
            """;

    private AttributeZero() {}

    /** One value for all vertices and instances, since an index may name a vertex far beyond any buffer's end. */
    public static VertexBuffer buffer() {
        VertexBuffer buffer = new VertexBuffer(TYPE);
        buffer.setupData(VertexBuffer.Usage.Static, 1, Format.Float, BufferUtils.createFloatBuffer(1));
        buffer.setInstanceSpan(Integer.MAX_VALUE);
        return buffer;
    }

    /** Has the vertex stage read {@link #buffer}, if the context needs that. */
    public static void add(Program program) {
        if (DriverFeatures.isCompatibilityProfile(program.caps())) {
            String name = "in" + TYPE.name();
            VertexSplice.append(program, "\nin float " + name + ";\n", "gl_Position.x += " + name + ";");
            place(program, name);
        }
    }

    /** Puts an attribute that does have a buffer at location 0, if the context needs one there. */
    public static void place(Program program, String attribute) {
        if (DriverFeatures.isCompatibilityProfile(program.caps())) {
            program.modernizeVertexStage();
            program.edit(ShaderType.Vertex, source -> {
                String placed = Glsl.rewrite(
                        source,
                        Glsl.INPUT,
                        input -> (input.name().equals(attribute)
                                                && !input.qualifiers().contains("layout")
                                        ? "LODESTONE_AT_ZERO "
                                        : "")
                                + input.declaration());
                return Glsl.prepend(PLACEMENT, "#extension GL_ARB_explicit_attrib_location : enable\n" + placed);
            });
        }
    }
}
