package dev.lodestone.internal.render.shader;

import com.jme3.renderer.Caps;
import com.jme3.shader.Shader;
import com.jme3.shader.Shader.ShaderType;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.regex.Pattern;

/** Tells from a shader's code whether it fills every pixel of its triangles, at their own depth. */
public final class FragmentCoverage {
    private static final Pattern LEAVES_OUT =
            Pattern.compile("\\b(discard|gl_FragDepth|gl_SampleMask|gl_ClipDistance|gl_ClipVertex|gl_CullDistance)\\b");

    /** Active code has no directives, so a macro that would leave pixels out counts wherever it is defined. */
    private static final Pattern MACRO = Pattern.compile("(?m)^\\s*#\\s*define\\b.*" + LEAVES_OUT.pattern());

    private static final Map<Shader, Boolean> KNOWN = Collections.synchronizedMap(new WeakHashMap<>());

    private FragmentCoverage() {}

    public static boolean isComplete(Shader shader, Set<Caps> caps) {
        Boolean known = KNOWN.get(shader);
        if (known == null) {
            Program program = new Program(shader, caps);
            known = program.hasTwoStages()
                    && !leavesOut(program, ShaderType.Vertex)
                    && !leavesOut(program, ShaderType.Fragment);
            KNOWN.put(shader, known);
        }
        return known;
    }

    private static boolean leavesOut(Program program, ShaderType stage) {
        String source = program.source(stage);
        return LEAVES_OUT.matcher(source).find()
                && (MACRO.matcher(source).find()
                        || LEAVES_OUT.matcher(program.activeCode(stage, "")).find());
    }
}
