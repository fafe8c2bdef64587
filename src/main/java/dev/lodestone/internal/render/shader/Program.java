package dev.lodestone.internal.render.shader;

import com.jme3.renderer.Caps;
import com.jme3.shader.Shader;
import com.jme3.shader.Shader.ShaderSource;
import com.jme3.shader.Shader.ShaderType;
import com.jme3.shader.Uniform;
import dev.lodestone.internal.render.gl.DriverFeatures;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** An editable copy of a shader's sources. Edits refuse what they cannot do with an IllegalArgumentException. */
public final class Program {
    /** The first version with geometry shaders and interface blocks. */
    private static final int MODERN = 150;

    private static final int MODERN_ES = 300;

    private static final String LEGACY_FRAGMENT_WORDS = """
            #define varying in
            #define texture2D texture
            #define texture3D texture
            #define textureCube texture
            #define texture2DProj textureProj
            #define texture2DLod textureLod
            """;

    private static final String LEGACY_VERTEX_WORDS = """
            #define attribute in
            #define varying out
            #define texture2D texture
            #define texture2DLod textureLod
            """;

    private final Shader original;
    private final Set<Caps> caps;
    private boolean edited;
    private Consumer<String> laterStageCheck = source -> {};
    private final Map<ShaderType, Stage> stages = new EnumMap<>(ShaderType.class);

    private record Stage(String name, String source, String defines, String language) {
        int version() {
            return Integer.parseInt(language.substring("GLSL".length()));
        }
    }

    public Program(Shader original, Set<Caps> caps) {
        this.caps = caps;
        this.original = original;
        for (ShaderSource source : original.getSources()) {
            String defines = source.getDefines() == null ? "" : source.getDefines();
            String code = Glsl.withoutComments(source.getSource());
            stages.put(source.getType(), new Stage(source.getName(), code, defines, source.getLanguage()));
        }
    }

    /** A program that draws nothing, for a vertex shader whose output is captured. */
    public static Program ofVertexCode(String name, String code, Set<Caps> caps) {
        Shader shader = new Shader();
        shader.addSource(ShaderType.Vertex, name, code, "", "GLSL" + MODERN);
        shader.addSource(ShaderType.Fragment, name, "void main() {}", "", "GLSL" + MODERN);
        return new Program(shader, caps);
    }

    /** Whether the vertex stage feeds the fragment stage directly. */
    public boolean hasTwoStages() {
        return stages.size() == 2;
    }

    /** Adds or replaces a stage other than the vertex one, in that one's language and with its defines. */
    void put(ShaderType type, String name, String source) {
        laterStageCheck.accept(source);
        edited = true;
        Stage vertex = stage(ShaderType.Vertex);
        stages.put(type, new Stage(name, source, vertex.defines(), vertex.language()));
    }

    /**
     * Has the source of each stage between the vertex and the fragment one checked, also of any that is added later.
     */
    void checkLaterStages(Consumer<String> check) {
        laterStageCheck = check;
        stages.forEach((type, stage) -> {
            if (type != ShaderType.Vertex && type != ShaderType.Fragment) {
                check.accept(stage.source());
            }
        });
    }

    public Shader toShader() {
        Shader shader = new Shader();
        stages.forEach((type, stage) ->
                shader.addSource(type, stage.name(), stage.source(), stage.defines(), stage.language()));
        for (Uniform uniform : original.getBoundUniforms()) {
            shader.addUniformBinding(uniform.getBinding());
        }
        return shader;
    }

    boolean isEdited() {
        return edited;
    }

    Set<Caps> caps() {
        return caps;
    }

    String source(ShaderType type) {
        return stage(type).source();
    }

    /** The code of a stage that is compiled, given some more defines. */
    String activeCode(ShaderType type, String moreDefines) {
        Stage stage = stage(type);
        return ActiveCode.of("#define __VERSION__ " + stage.version() + "\n"
                + (DriverFeatures.isEs(caps) ? "#define GL_ES 1\n" : "")
                + "#define " + type.name().toUpperCase(Locale.ROOT) + "_SHADER 1\n"
                + stage.defines() + "\n" + moreDefines + stage.source());
    }

    String defines() {
        return stage(ShaderType.Vertex).defines();
    }

    void edit(ShaderType type, UnaryOperator<String> edit) {
        edited = true;
        Stage stage = stage(type);
        stages.put(type, new Stage(stage.name(), edit.apply(stage.source()), stage.defines(), stage.language()));
    }

    /** Desktop OpenGL links stages of different versions, so there an old fragment shader can stay as it is. */
    void modernizeVertexStage() {
        modernize(ShaderType.Vertex, source -> Glsl.prepend(LEGACY_VERTEX_WORDS, source));
        if (DriverFeatures.isEs(caps)) {
            modernizeFragmentStage();
        }
    }

    /** Lets the fragment stage use what GLSL 1.50 and GLSL ES 3.00 have, such as {@code texelFetch}. */
    public void modernizeFragmentStage() {
        modernize(ShaderType.Fragment, Program::withoutLegacyFragmentWords);
        if (DriverFeatures.isEs(caps)) {
            modernize(ShaderType.Vertex, source -> Glsl.prepend(LEGACY_VERTEX_WORDS, source));
        }
    }

    private void modernize(ShaderType type, UnaryOperator<String> translate) {
        Stage stage = stage(type);
        if (stage.version() < MODERN) {
            String language = "GLSL" + (DriverFeatures.isEs(caps) ? MODERN_ES : MODERN);
            stages.put(type, new Stage(stage.name(), translate.apply(stage.source()), stage.defines(), language));
        }
    }

    /** A shader that has the engine's GLSLCompat library adapts by itself. */
    private static String withoutLegacyFragmentWords(String source) {
        if (source.contains("outFragColor")) {
            return source;
        }
        String colors = source.contains("gl_FragData") ? "outFragData[gl_MaxDrawBuffers]" : "outFragColor";
        return Glsl.prepend(
                LEGACY_FRAGMENT_WORDS + "out highp vec4 " + colors + ";",
                source.replaceAll("\\bgl_Frag(Color|Data)\\b", "outFrag$1"));
    }

    /**
     * Lets the vertex stage read a float from its bits, if the driver can. The versions from 300 up, those of OpenGL ES
     * too, can already.
     */
    public void allowBitCasts() {
        modernizeVertexStage();
        Stage stage = stage(ShaderType.Vertex);
        if (stage.version() == MODERN && caps.contains(Caps.GLSL330)) {
            stages.put(ShaderType.Vertex, new Stage(stage.name(), stage.source(), stage.defines(), "GLSL330"));
        }
    }

    private Stage stage(ShaderType type) {
        Stage stage = stages.get(type);
        if (stage == null) {
            throw new IllegalArgumentException("it has no " + type + " stage");
        }
        return stage;
    }
}
