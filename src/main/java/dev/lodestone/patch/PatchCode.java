package dev.lodestone.patch;

import dev.lodestone.DebugView;
import dev.lodestone.internal.patch.baked.PatchChannel;
import dev.lodestone.internal.render.shader.FragmentSplice;
import dev.lodestone.internal.render.shader.Glsl;
import dev.lodestone.internal.render.shader.Program;
import dev.lodestone.internal.render.shader.VertexSplice;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Splices {@code Patches.glsllib} into a program, with the function that depends on a model's channels. */
final class PatchCode {
    /** A graph with a DisplacementPatch node makes this call itself. */
    private static final String BEFORE_MAIN = """
            #ifndef LODESTONE_DISPLACEMENT_PATCH_NODE
            lodestone_displacePatch();
            #endif
            """;

    private PatchCode() {}

    /** Tells apart all that {@link #splice} depends on, and is never that of another technique's splice. */
    static long key(List<PatchChannel> channels, DebugView view) {
        long key = view.ordinal();
        for (int i = 0; i < channels.size(); i++) {
            key |= 0x100L << channels.get(i).kind().ordinal();
        }
        return key | (long) 'P' << Integer.SIZE;
    }

    static void splice(Program program, List<PatchChannel> channels, DebugView view) {
        if (VertexSplice.declares(program, "inTexCoord8")) {
            throw new IllegalArgumentException("it declares inTexCoord8, which the tile needs for itself");
        }
        Map<String, String> values = new LinkedHashMap<>();
        values.put("inPosition", "vec4(at.position, 1.0)");
        values.put("inNormal", "vec4(at.normal, 1.0)");
        for (int i = 0; i < channels.size(); i++) {
            PatchChannel.Kind kind = channels.get(i).kind();
            String function = kind.isTexCoord() ? "texCoord" : kind == PatchChannel.Kind.COLOR ? "color" : "tangent";
            values.put("in" + SourceReader.typeOf(kind), "lodestone_" + function + "(at, " + i + ")");
        }
        StringBuilder body = new StringBuilder("LodestoneSample at = lodestone_sampleThisVertex();\n");
        // Each statement is guarded by its attribute, so that a pass fetches only what it declares.
        values.forEach((name, value) -> body.append("#ifdef LODESTONE_%1$s\n%1$s = LODESTONE_%1$s(".formatted(name))
                .append(value)
                .append(");\n#endif\n"));
        String library = "#define LODESTONE_WIDTH " + VideoCache.WIDTH + "\n#define LODESTONE_WIDTH_BITS "
                + VideoCache.WIDTH_BITS + "\n" + Glsl.resource("ShaderLib/Patches.glsllib");
        boolean tinted = view != DebugView.NONE && view != DebugView.WIREFRAME && program.hasTwoStages();
        if (tinted) {
            library += Glsl.resource("ShaderLib/DebugRamps.glsllib") + "out vec3 lodestoneDebugColor;\n";
            body.append("lodestoneDebugColor = " + DebugValues.color(view, "at.debugValue") + ";\n");
            FragmentSplice.tint(program);
        }
        program.allowBitCasts();
        VertexSplice.apply(
                program, values.keySet(), library, "void lodestone_displacePatch() {\n" + body + "}\n", BEFORE_MAIN);
    }
}
