package dev.lodestone.internal.render.shader;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Follows {@code inNormal} and {@code inTangent} through the assignments of a vertex shader, to learn which variables
 * end up holding them, and in which space. It goes by what is computed and not by names, so an edited copy of a stock
 * shader is understood too. Whatever it cannot follow, it forgets.
 */
final class NormalFlow {
    /** The matrix of model space. */
    static final String MODEL = "mat3(1.0)";

    private static final Pattern ASSIGNMENT = Pattern.compile("\\b(\\w+)(\\.\\w+)?\\s*([-+*/]?)=(?!=)([^;]*);");
    private static final Pattern NEUTRAL = Pattern.compile(
            "\\b(?:normalize|vec3|vec4|mat3|mat3_sub)\\b|\\.xyzw?\\b|\\b\\w+\\.w\\b|\\b0\\.0*(?!\\d)|[\\s(),*]");
    private static final Pattern FRAME = Pattern.compile("\\s*mat3\\s*\\(.*,\\s*(\\w+)(?:\\.xyz)?\\s*\\)\\s*");
    private static final Pattern TIMES_MATRIX = Pattern.compile(".*\\*\\s*(\\w+)[\\s)]*(?:\\.xyz)?\\s*");
    private static final Pattern COLUMN = Pattern.compile("\\[\\d]");
    private static final Pattern TOKEN = Pattern.compile("\\w+|\\S");
    private static final Pattern CALL_STATEMENT =
            Pattern.compile("(?<=[;{})]|\\belse)\\s*\\w+\\s*\\(([^;{}]*)\\)\\s*;");
    private static final Set<String> WHOLE_VECTOR = Set.of(".xyz", ".xyzw", ".rgb");

    /** What may take a direction into another space, and its matrix. */
    private static final Map<String, String> TRANSFORMS = Map.of(
            "g_NormalMatrix",
            "g_NormalMatrix",
            "g_WorldNormalMatrix",
            "g_WorldNormalMatrix",
            "g_WorldMatrix",
            "mat3(g_WorldMatrix)",
            "g_WorldViewMatrix",
            "mat3(g_WorldViewMatrix)",
            "g_ViewMatrix",
            "mat3(g_ViewMatrix)",
            "lodestone_turnedByInstance",
            "LODESTONE_MATRIX_OF(lodestone_turnedByInstance)",
            "TransformNormal",
            "LODESTONE_MATRIX_OF(TransformNormal)",
            "TransformWorldNormal",
            "LODESTONE_WORLD_NORMAL_MATRIX");

    enum Role {
        NORMAL,
        /** A tangent or a binormal. */
        TANGENT,
        /** A matrix of a tangent, a binormal and the normal. */
        FRAME,
        /** Any vector that has been taken into such a frame, as the direction of a light. */
        IN_FRAME
    }

    /**
     * @param matrix GLSL for the matrix from model space to the space of the direction, or of its frame
     * @param frame the variable that holds the frame; empty unless the role has to do with one
     */
    record Direction(Role role, String matrix, String frame) {}

    private final Map<String, Direction> directions = new HashMap<>();

    /** With the variables that have been assigned one, as the inputs of shader nodes are. */
    private final Map<String, String> transforms = new HashMap<>(TRANSFORMS);

    private final boolean passedByReference;

    /** The code has neither comments nor directives. */
    NormalFlow(String code) {
        directions.put("inNormal", new Direction(Role.NORMAL, MODEL, ""));
        directions.put("inTangent", new Direction(Role.TANGENT, MODEL, ""));
        ASSIGNMENT.matcher(code).results().forEach(this::assign);
        passedByReference = CALL_STATEMENT
                .matcher(code)
                .results()
                .flatMap(call -> tokensOf(call.group(1)).stream())
                .anyMatch(directions::containsKey);
    }

    /** Whether a function may change a direction unseen, as those that apply morph targets and bones do. */
    boolean mayBeChangedInCalls() {
        return passedByReference;
    }

    /** What a variable holds when the shader ends; null if it is none of these. */
    @Nullable
    Direction of(String variable) {
        return directions.get(variable);
    }

    private void assign(MatchResult assignment) {
        String name = assignment.group(1);
        // Splicers assign the attributes, and the pose of the Skinning node is accounted for with the engine's.
        boolean settled = name.equals("inNormal")
                || name.equals("inTangent")
                || (name.matches(".*_posed(Normal|Tangent)") && directions.containsKey(name));
        if (settled || ".w".equals(assignment.group(2))) {
            return;
        }
        boolean whole = assignment.group(3).isEmpty()
                && (assignment.group(2) == null || WHOLE_VECTOR.contains(assignment.group(2)));
        String expression = assignment.group(4).replace('\n', ' ');
        String transform = whole ? transformOf(expression) : null;
        Direction direction = whole ? evaluate(name, expression) : null;
        transforms.compute(name, (key, old) -> transform);
        directions.compute(name, (key, old) -> direction);
    }

    /** A known matrix, whole or column by column. */
    private @Nullable String transformOf(String expression) {
        List<String> tokens = tokensOf(COLUMN.matcher(expression).replaceAll(""));
        return !expression.contains("*") && Set.copyOf(tokens).size() == 1 ? transforms.get(tokens.get(0)) : null;
    }

    private static List<String> tokensOf(String expression) {
        return TOKEN.matcher(NEUTRAL.matcher(expression).replaceAll(" "))
                .results()
                .map(MatchResult::group)
                .toList();
    }

    private @Nullable Direction evaluate(String name, String expression) {
        Direction lastColumn = named(FRAME, expression);
        if (lastColumn != null && lastColumn.role() == Role.NORMAL) {
            return new Direction(Role.FRAME, lastColumn.matrix(), name);
        }
        Direction factor = named(TIMES_MATRIX, expression);
        if (factor != null && factor.role() == Role.FRAME) {
            return new Direction(Role.IN_FRAME, factor.matrix(), factor.frame());
        }
        List<String> tokens = tokensOf(expression);
        Direction last = tokens.isEmpty() ? null : directions.get(tokens.get(tokens.size() - 1));
        if (last == null || tokens.size() == 1) {
            return last;
        }
        String transform = transforms.get(tokens.get(0));
        if (tokens.size() == 2 && transform != null) {
            String matrix = last.matrix().equals(MODEL) ? transform : transform + " * " + last.matrix();
            return last.frame().isEmpty() ? new Direction(last.role(), matrix, "") : null;
        }
        return tangentFrom(tokens, last.matrix());
    }

    /** A binormal is a cross product, and a tangent may be made perpendicular to the normal. */
    private @Nullable Direction tangentFrom(List<String> tokens, String matrix) {
        Direction tangent = new Direction(Role.TANGENT, matrix, "");
        Direction normal = new Direction(Role.NORMAL, matrix, "");
        List<Object> meanings = tokens.stream()
                .map(token -> directions.containsKey(token) ? (Object) directions.get(token) : token)
                .toList();
        boolean binormal = meanings.size() == 3 && meanings.containsAll(List.of("cross", tangent, normal));
        boolean projected = meanings.size() == 6 && meanings.containsAll(List.of("-", "dot", tangent, normal));
        return binormal || projected ? tangent : null;
    }

    private @Nullable Direction named(Pattern pattern, String expression) {
        Matcher matcher = pattern.matcher(expression);
        return matcher.matches() ? directions.get(matcher.group(1)) : null;
    }
}
