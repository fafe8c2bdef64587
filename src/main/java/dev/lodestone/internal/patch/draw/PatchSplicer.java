package dev.lodestone.internal.patch.draw;

import com.jme3.scene.VertexBuffer.Type;
import dev.lodestone.DebugView;
import dev.lodestone.internal.patch.baked.PatchChannel;
import dev.lodestone.internal.render.shader.AttributeZero;
import dev.lodestone.internal.render.shader.FragmentSplice;
import dev.lodestone.internal.render.shader.Glsl;
import dev.lodestone.internal.render.shader.NormalSplice;
import dev.lodestone.internal.render.shader.Program;
import dev.lodestone.internal.render.shader.Splicer;
import dev.lodestone.internal.render.shader.VertexSplice;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Splices {@code Patches.glsllib} into a program, with the function that depends on a model's channels. */
public final class PatchSplicer implements Splicer {
    static final Splicer INSTANCE = new PatchSplicer();

    /** A graph with a DisplacementPatch node makes this call itself. */
    private static final String BEFORE_MAIN = """
            #ifndef LODESTONE_DISPLACEMENT_PATCH_NODE
            lodestone_displacePatch();
            #endif
            """;

    private PatchSplicer() {}

    /** The key has a bit for each kind of channel. A model's channels are in the order of their kinds. */
    static long key(List<PatchChannel> channels) {
        long key = 0;
        for (int i = 0; i < channels.size(); i++) {
            key |= bitOf(channels.get(i).kind());
        }
        return key;
    }

    private static long bitOf(PatchChannel.Kind kind) {
        return 1L << (OWN_SHIFT + kind.ordinal());
    }

    @Override
    public int splice(Program program, long key) {
        List<PatchChannel.Kind> channels = Arrays.stream(PatchChannel.Kind.values())
                .filter(kind -> (key & bitOf(kind)) != 0)
                .toList();
        DebugView view = DebugView.values()[Splicer.colorsOf(key)];
        if (VertexSplice.declares(program, "inTexCoord8")) {
            throw new IllegalArgumentException("it declares inTexCoord8, which the tile needs for itself");
        }
        Map<String, String> values = new LinkedHashMap<>();
        values.put("inPosition", "vec4(at.position, 1.0)");
        values.put("inNormal", "vec4(at.normal, 1.0)");
        for (int i = 0; i < channels.size(); i++) {
            PatchChannel.Kind kind = channels.get(i);
            String function = kind.isTexCoord() ? "texCoord" : kind == PatchChannel.Kind.COLOR ? "color" : "tangent";
            values.put("in" + typeOf(kind), "lodestone_" + function + "(at, " + i + ")");
        }
        StringBuilder body = new StringBuilder("LodestoneSample at = lodestone_sampleThisVertex();\n");
        // Each statement is guarded by its attribute, so that a pass fetches only what it declares.
        values.forEach((name, value) -> body.append("#ifdef LODESTONE_%1$s\n%1$s = LODESTONE_%1$s(".formatted(name))
                .append(value)
                .append(");\n#endif\n"));
        String library = "#define LODESTONE_WIDTH " + VideoCache.WIDTH + "\n#define LODESTONE_WIDTH_BITS "
                + VideoCache.WIDTH_BITS + "\n" + Glsl.resource("ShaderLib/Patches.glsllib");
        boolean tinted = view != DebugView.NONE && program.hasTwoStages();
        if (tinted) {
            library += Glsl.resource("ShaderLib/DebugRamps.glsllib") + "out vec3 lodestoneDebugColor;\n";
            body.append("lodestoneDebugColor = " + PatchDebugValues.color(view, "at.debugValue") + ";\n");
            FragmentSplice.tint(program);
        }
        program.allowBitCasts();
        VertexSplice.apply(
                program, values.keySet(), library, "void lodestone_displacePatch() {\n" + body + "}\n", BEFORE_MAIN);
        AttributeZero.place(program, "inTexCoord8");
        return NormalSplice.applyVolume(program, key);
    }

    /** The attribute that a channel stands for. */
    public static Type typeOf(PatchChannel.Kind kind) {
        return switch (kind) {
            case COLOR -> Type.Color;
            case TEX_COORD -> Type.TexCoord;
            case TEX_COORD_2 -> Type.TexCoord2;
            case TANGENT -> Type.Tangent;
        };
    }
}
