package dev.lodestone.internal.render.shader;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the lines of a shader that its conditional directives let through. Macros are expanded only in conditions. */
final class ActiveCode {
    private static final Pattern DIRECTIVE = Pattern.compile("\\s*#\\s*(\\w+)\\s*(.*?)\\s*");
    private static final Pattern TOKEN = Pattern.compile("[\\w.]+|&&|\\|\\||[<>=!]=|\\S");
    private static final Pattern NUMBER = Pattern.compile("\\d+(\\.\\d*)?");

    /** The binary operators, from the loosest to the tightest. */
    private static final List<List<String>> OPERATORS = List.of(
            List.of("||"),
            List.of("&&"),
            List.of("==", "!="),
            List.of("<", ">", "<=", ">="),
            List.of("+", "-"),
            List.of("*", "/"));

    /** Ends the expansion of a macro that names itself. */
    private static final int MOST_EXPANSIONS = 1000;

    private enum Branch {
        TAKEN,
        WAITING,
        DONE
    }

    private final Map<String, String> macros = new HashMap<>();
    private final Deque<Branch> branches = new ArrayDeque<>();
    private final Deque<String> tokens = new ArrayDeque<>();
    private int expansions;

    private ActiveCode() {}

    /** The source has no comments, and starts with all its defines. The result has no directives. */
    static String of(String source) {
        ActiveCode state = new ActiveCode();
        StringBuilder active = new StringBuilder();
        source.lines().forEach(line -> {
            Matcher directive = DIRECTIVE.matcher(line);
            if (directive.matches()) {
                state.follow(directive.group(1), directive.group(2));
            } else if (state.isActive()) {
                active.append(line).append('\n');
            }
        });
        return active.toString();
    }

    private boolean isActive() {
        return branches.isEmpty() || branches.peek() == Branch.TAKEN;
    }

    private void follow(String directive, String text) {
        switch (directive) {
            case "if" -> branches.push(isActive() ? branchOn(text) : Branch.DONE);
            case "ifdef" -> follow("if", "defined " + text);
            case "ifndef" -> follow("if", "!defined " + text);
            case "elif" -> branches.push(branches.poll() == Branch.WAITING ? branchOn(text) : Branch.DONE);
            case "else" -> follow("elif", "1");
            case "endif" -> branches.poll();
            case "define", "undef" -> {
                String name = text.split("\\W", 2)[0];
                if (isActive()) {
                    macros.compute(name, (key, old) -> directive.equals("undef") ? null : text.substring(key.length()));
                }
            }
            default -> {
                // The others decide nothing.
            }
        }
    }

    private Branch branchOn(String condition) {
        tokens.clear();
        expansions = 0;
        pushTokens(condition);
        return binary(0) != 0 ? Branch.TAKEN : Branch.WAITING;
    }

    private void pushTokens(String text) {
        List<String> found =
                TOKEN.matcher(text).results().map(MatchResult::group).toList();
        for (int i = found.size() - 1; i >= 0; i--) {
            tokens.push(found.get(i));
        }
    }

    private long binary(int precedence) {
        if (precedence == OPERATORS.size()) {
            return unary();
        }
        long value = binary(precedence + 1);
        while (!tokens.isEmpty() && OPERATORS.get(precedence).contains(tokens.peek())) {
            value = apply(tokens.pop(), value, binary(precedence + 1));
        }
        return value;
    }

    private long unary() {
        String token = tokens.isEmpty() ? "0" : tokens.pop();
        return switch (token) {
            case "!" -> truth(unary() == 0);
            case "-" -> -unary();
            case "(" -> {
                long value = binary(0);
                skip(")");
                yield value;
            }
            case "defined" -> {
                boolean bracketed = skip("(");
                long value = truth(macros.containsKey(tokens.poll()));
                yield bracketed && !skip(")") ? 0 : value;
            }
            default -> operand(token);
        };
    }

    private long operand(String token) {
        String macro = macros.get(token);
        if (macro != null && expansions++ < MOST_EXPANSIONS) {
            pushTokens(macro);
            return unary();
        }
        return NUMBER.matcher(token).matches() ? (long) Double.parseDouble(token) : 0;
    }

    private boolean skip(String token) {
        return token.equals(tokens.peek()) && tokens.poll() != null;
    }

    private static long apply(String operator, long left, long right) {
        return switch (operator) {
            case "||" -> truth(left != 0 || right != 0);
            case "&&" -> truth(left != 0 && right != 0);
            case "==" -> truth(left == right);
            case "!=" -> truth(left != right);
            case "<" -> truth(left < right);
            case ">" -> truth(left > right);
            case "<=" -> truth(left <= right);
            case ">=" -> truth(left >= right);
            case "+" -> left + right;
            case "-" -> left - right;
            case "*" -> left * right;
            default -> right == 0 ? 0 : left / right;
        };
    }

    private static long truth(boolean value) {
        return value ? 1 : 0;
    }
}
