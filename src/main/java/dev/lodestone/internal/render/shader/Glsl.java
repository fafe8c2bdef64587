package dev.lodestone.internal.render.shader;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Edits GLSL as text, before the preprocessor has run. Declarations are rewritten where they stand, so whatever
 * {@code #if} surrounds one goes on governing what replaces it.
 */
public final class Glsl {
    private static final Pattern COMMENT = Pattern.compile("//[^\\n]*|/\\*.*?\\*/", Pattern.DOTALL);
    private static final Pattern MAIN = Pattern.compile("\\bvoid\\s+main\\s*\\(");
    private static final Pattern EXTENSION = Pattern.compile("(?m)^[ \\t]*#[ \\t]*extension\\b.*\\n");
    private static final Pattern DECLARATOR = Pattern.compile("(\\w+)\\s*(\\[[^\\]]*])?");
    private static final String QUALIFIERS =
            "(?:layout\\s*\\([^)]*\\)\\s*|(?:flat|smooth|noperspective|centroid|invariant)\\s+)*+";

    static final Pattern INPUT = declarationOf("attribute|in");
    static final Pattern OUTPUT = declarationOf("varying|out");
    static final Pattern FRAGMENT_INPUT = declarationOf("varying|in");

    /** One global variable. {@code array} is its brackets, or empty. */
    record Variable(String qualifiers, String storage, String type, String name, String array) {
        String declaration() {
            return qualifiers + storage + " " + plain();
        }

        String plain() {
            return type + " " + name + array + ";";
        }
    }

    private Glsl() {}

    /** One of this library's own files, under {@code MatDefs/Lodestone/}. */
    public static String resource(String path) {
        try (InputStream in = Glsl.class.getResourceAsStream("/MatDefs/Lodestone/" + path)) {
            if (in == null) {
                throw new IllegalStateException("MatDefs/Lodestone/" + path + " is missing from the class path");
            }
            return withoutComments(new String(in.readAllBytes(), StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** It also joins continued lines, which the engine's shaders have and GLSL allows only from 4.20. */
    static String withoutComments(String source) {
        return COMMENT.matcher(source.replace("\r", "")).replaceAll(" ").replace("\\\n", "") + "\n";
    }

    /** Puts code at the top, but after the extensions, which must precede any declaration. */
    static String prepend(String code, String source) {
        StringBuilder extensions = new StringBuilder();
        EXTENSION.matcher(source).results().forEach(found -> extensions.append(found.group()));
        return extensions + code + "\n" + EXTENSION.matcher(source).replaceAll("");
    }

    /** Renames {@code main}, and adds a new one that runs statements before and after it. */
    static String wrapMain(String source, String newName, String before, String after) {
        Matcher main = MAIN.matcher(source);
        if (!main.find()) {
            throw new IllegalArgumentException("it has no 'void main()'");
        }
        return main.replaceAll("void " + newName + "(") + "\nvoid main() {\n" + before + "\n" + newName + "();\n"
                + after + "\n}\n";
    }

    /** Replaces each variable that {@link #INPUT} or {@link #OUTPUT} finds with whole lines of code. */
    static String rewrite(String source, Pattern declarations, Function<Variable, String> replacement) {
        return declarations.matcher(source).replaceAll(found -> {
            StringBuilder code = new StringBuilder("\n");
            for (Variable variable : declaredBy(found)) {
                code.append(replacement.apply(variable)).append('\n');
            }
            return Matcher.quoteReplacement(code.toString());
        });
    }

    /** The variables that {@link #INPUT} or {@link #OUTPUT} finds. */
    static List<Variable> variables(String source, Pattern declarations) {
        return declarations
                .matcher(source)
                .results()
                .flatMap(found -> declaredBy(found).stream())
                .toList();
    }

    private static List<Variable> declaredBy(MatchResult declaration) {
        return DECLARATOR
                .matcher(declaration.group(4))
                .results()
                .map(one -> new Variable(
                        declaration.group(1),
                        declaration.group(2),
                        declaration.group(3),
                        one.group(1),
                        one.group(2) == null ? "" : one.group(2)))
                .toList();
    }

    /** Ending in a semicolon is what tells a global from a function's parameter. */
    static Pattern declarationOf(String storage) {
        String declarator = "\\w+\\s*(?:\\[[^\\]]*]\\s*)?";
        return Pattern.compile("(?m)(?:^|(?<=[;}]))[ \\t]*(" + QUALIFIERS + ")(" + storage
                + ")\\s+(?:(?:lowp|mediump|highp)\\s+)?(\\w+)\\s+(" + declarator + "(?:,\\s*" + declarator + ")*);");
    }
}
