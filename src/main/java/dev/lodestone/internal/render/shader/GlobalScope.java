package dev.lodestone.internal.render.shader;

import java.util.regex.Pattern;

/** What a vertex shader says outside its functions, apart from the declarations that {@link Glsl#INPUT} finds. */
final class GlobalScope {
    private static final Pattern DIRECTIVE = Pattern.compile("(?m)^[ \\t]*#.*");
    private static final Pattern MACRO = Pattern.compile("(?m)^[ \\t]*#[ \\t]*define[ \\t]+(\\w+)(.*)");
    private static final Pattern FUNCTION_HEADER = Pattern.compile("\\b\\w+\\s+\\w+\\s*\\([^()]*\\)\\s*[{;]");

    private final String source;
    private final String globals;

    /** The source has no comments. */
    GlobalScope(String source) {
        this.source = source.replace("\\\n", "");
        String code = DIRECTIVE
                .matcher(Glsl.INPUT.matcher(this.source).replaceAll(""))
                .replaceAll("");
        globals = FUNCTION_HEADER.matcher(withoutBodies(code)).replaceAll(";");
    }

    /** Whether a name occurs there, itself or in the text of a macro that does. */
    boolean mentions(String name) {
        return hasWord(globals, name) || isInMacroOf(globals, name);
    }

    /** Whether a name occurs in the text of a macro that some code uses. */
    boolean isInMacroOf(String code, String name) {
        return MACRO.matcher(source)
                .results()
                .anyMatch(macro -> hasWord(macro.group(2), name) && hasWord(code, macro.group(1)));
    }

    static boolean hasWord(String text, String word) {
        return text.contains(word)
                && Pattern.compile("\\b" + word + "\\b").matcher(text).find();
    }

    /** Keeps the opening brace of each body. */
    private static String withoutBodies(String code) {
        StringBuilder kept = new StringBuilder();
        int depth = 0;
        for (int i = 0; i < code.length(); i++) {
            char letter = code.charAt(i);
            if (depth == 0) {
                kept.append(letter);
            }
            depth += letter == '{' ? 1 : letter == '}' ? -1 : 0;
        }
        return kept.toString();
    }
}
