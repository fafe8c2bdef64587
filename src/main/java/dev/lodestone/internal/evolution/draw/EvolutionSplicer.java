package dev.lodestone.internal.evolution.draw;

import com.jme3.scene.VertexBuffer.Type;
import dev.lodestone.internal.render.shader.AttributeZero;
import dev.lodestone.internal.render.shader.FragmentSplice;
import dev.lodestone.internal.render.shader.Glsl;
import dev.lodestone.internal.render.shader.NormalSplice;
import dev.lodestone.internal.render.shader.Program;
import dev.lodestone.internal.render.shader.Splicer;
import dev.lodestone.internal.render.shader.VertexSplice;
import java.util.LinkedHashMap;
import java.util.Map;

/** Splices {@code Evolution.glsllib} into a program, with the functions that depend on the layout of attributes. */
final class EvolutionSplicer implements Splicer {
    static final Splicer INSTANCE = new EvolutionSplicer();

    /** The key for a capture. Its vertices are evolved already, so only normals and a geometry node may be added. */
    static final long CAPTURED = 1L << OWN_SHIFT;

    private static final long SILHOUETTE = 2L << OWN_SHIFT;
    private static final int LAYOUT_SHIFT = OWN_SHIFT + 2;
    private static final String BONES = "inHWBoneIndex";
    private static final String WEIGHTS = "inHWBoneWeight";

    /** A graph with a Geomorph node makes these calls itself. */
    private static final String BEFORE_MAIN = """
            #ifndef LODESTONE_GEOMORPH_NODE
            LodestoneStep now = lodestone_evolveThisVertex(lodestone_silhouetteGain());
            lodestone_geomorph(now.vertex, now.target, now.morph, lodestone_silhouetteGain());
            #endif
            """;

    private EvolutionSplicer() {}

    static long key(VertexLayout layout, boolean silhouette) {
        return (long) layout.id() << LAYOUT_SHIFT | (silhouette ? SILHOUETTE : 0);
    }

    @Override
    public int splice(Program program, long key) {
        if ((key & CAPTURED) == 0) {
            boolean tinted = Splicer.colorsOf(key) != 0 && program.hasTwoStages();
            splice(program, VertexLayout.withId((int) (key >> LAYOUT_SHIFT)), (key & SILHOUETTE) != 0, tinted, false);
            if (tinted) {
                FragmentSplice.tint(program);
            }
        }
        return NormalSplice.applyVolume(program, key);
    }

    @Override
    public long likelyNext(long key) {
        return CAPTURED | (key & PIXEL_NORMALS);
    }

    /**
     * Splices the code in.
     *
     * @param capturing true if vertex 0 of the draw call stands for the first vertex captured
     */
    static void splice(
            Program program, VertexLayout layout, boolean silhouette, boolean debugColors, boolean capturing) {
        Map<String, String> fetches = new LinkedHashMap<>();
        for (int i = 0; i < layout.baked().size(); i++) {
            fetches.put(
                    layout.baked().get(i).attribute(),
                    "lodestone_baked(vertex, " + (VertexLayout.STEP_TEXELS + i) + ")");
        }
        if (layout.lifted()) {
            fetches.computeIfPresent("inPosition", (name, fetch) -> "lodestone_lifted(vertex, " + fetch + ")");
        }
        for (int i = 0; i < layout.live().size(); i++) {
            fetches.put(layout.live().get(i).attribute(), "lodestone_live(vertex, " + i + ")");
        }
        if (fetches.containsKey(BONES) && VertexSplice.declares(program, "inBoneIndex")) {
            throw new IllegalArgumentException("it skins with inBoneIndex, and only " + BONES + " is supplied");
        }
        String library = "#define LODESTONE_WIDTH " + VertexTexture.WIDTH
                + "\n#define LODESTONE_WIDTH_BITS " + VertexTexture.WIDTH_BITS
                + "\n#define LODESTONE_STRIDE " + layout.stride()
                + "\n#define LODESTONE_LIVE_STRIDE " + layout.live().size()
                + "\n#define LODESTONE_FIRST_VERTEX " + (capturing ? "int(g_LodestoneMorph.z)" : "0")
                + (silhouette ? "\n#define LODESTONE_SILHOUETTE" : "")
                + (debugColors
                        ? "\n#define LODESTONE_DEBUG_COLORS\n" + Glsl.resource("ShaderLib/DebugRamps.glsllib")
                        : "")
                + "\n" + Glsl.resource("ShaderLib/Evolution.glsllib");
        VertexSplice.apply(program, fetches.keySet(), library, blendFunctions(fetches), BEFORE_MAIN);
        AttributeZero.add(program);
    }

    /** A vertex shader that only passes the attributes on, each as an output named by {@link #captured}. */
    static String passThrough(VertexLayout layout) {
        StringBuilder declarations = new StringBuilder();
        StringBuilder body = new StringBuilder();
        for (VertexLayout.Slot slot : layout.baked()) {
            String type = slot.size() == 1 ? "float" : "vec" + slot.size();
            declarations.append("in " + type + " " + slot.attribute() + ";\n");
            declarations.append("out " + type + " " + captured(slot.type()) + ";\n");
            body.append(captured(slot.type()) + " = " + slot.attribute() + ";\n");
        }
        return declarations + "void main() {\n" + body + "gl_Position = vec4(0.0);\n}\n";
    }

    static String captured(Type type) {
        return "captured" + type.name();
    }

    /** Each statement is guarded by its attribute, so that a pass fetches only what it declares. */
    private static String blendFunctions(Map<String, String> fetches) {
        StringBuilder sums = new StringBuilder();
        StringBuilder start = new StringBuilder("void lodestone_startBlend(int vertex, float share) {\n");
        StringBuilder add = new StringBuilder("void lodestone_addToBlend(int vertex, float share) {\n");
        StringBuilder finish = new StringBuilder("void lodestone_finishBlend() {\n");
        fetches.forEach((name, fetch) -> {
            String sum = "lodestone_" + name;
            sums.append("vec4 " + sum + ";\n");
            start.append(guarded(name, sum + " = " + fetch + (name.equals(BONES) ? ";" : " * share;")));
            if (name.equals(BONES)) {
                add.append(guarded(
                        WEIGHTS,
                        "lodestone_addBones(" + sum + ", lodestone_" + WEIGHTS + ", " + fetch + ", "
                                + fetches.get(WEIGHTS) + " * share);"));
            } else if (!name.equals(WEIGHTS)) {
                add.append(guarded(name, sum + " += " + fetch + " * share;"));
            }
            String value = name.equals(WEIGHTS) ? "lodestone_normalizedWeights(" + sum + ")" : sum;
            finish.append(guarded(name, name + " = LODESTONE_" + name + "(" + value + ");"));
        });
        return sums + "\n" + start + "}\n" + add + "}\n" + finish + "}\n";
    }

    private static String guarded(String attribute, String statement) {
        return "#ifdef LODESTONE_" + attribute + "\n" + statement + "\n#endif\n";
    }
}
