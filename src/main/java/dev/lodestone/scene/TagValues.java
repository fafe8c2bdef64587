package dev.lodestone.scene;

import com.jme3.asset.AssetLoadException;
import com.jme3.asset.AssetManager;
import com.jme3.asset.AssetNotFoundException;
import com.jme3.material.Material;
import com.jme3.math.ColorRGBA;
import dev.lodestone.internal.bean.Property;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Turns user data into the type that a setter takes. Any value may be given as text, since editors differ in the types
 * that they offer. What cannot be turned is refused with an IllegalArgumentException that says what would do.
 */
final class TagValues {
    private static final Pattern CALL = Pattern.compile("([^()]*?)\\s*(?:\\((.*)\\))?", Pattern.DOTALL);
    private static final Pattern CLASS_NAME = Pattern.compile("(\\w+\\.)+[A-Z][\\w$]*");
    private static final List<String> YES = List.of("true", "yes", "on", "1", "1.0");
    private static final List<String> NO = List.of("false", "no", "off", "0", "0.0");
    private static final Map<String, Object> BYTE_ORDERS =
            new TreeMap<>(Map.of("BIG_ENDIAN", ByteOrder.BIG_ENDIAN, "LITTLE_ENDIAN", ByteOrder.LITTLE_ENDIAN));

    private final AssetManager assets;

    TagValues(AssetManager assets) {
        this.assets = assets;
    }

    /** The text of a value, without the spaces or the quotation marks that pasting may have put round it. */
    static String text(Object value) {
        return String.valueOf(value).replaceAll("^[\\h\\s\\uFEFF\"]+|[\\h\\s\"]+$", "");
    }

    /** An asset path, which is written with slashes on every system. */
    static String path(Object value) {
        return text(value).replace('\\', '/');
    }

    static boolean truth(Object value) {
        String word = text(value).toLowerCase(Locale.ROOT);
        if (!YES.contains(word) && !NO.contains(word)) {
            throw new IllegalArgumentException("it must be true or false.");
        }
        return YES.contains(word);
    }

    Object as(Class<?> type, Object value) {
        if (type == boolean.class) {
            return truth(value);
        } else if (type.isPrimitive()) {
            return number(type, text(value));
        } else if (type == String.class) {
            return text(value);
        } else if (type.isInstance(value)) {
            return value;
        } else if (type == ColorRGBA.class) {
            return color(value);
        } else if (type == Material.class) {
            return material(path(value));
        } else if (type.isInterface()) {
            return CLASS_NAME.matcher(text(value)).matches() ? instance(type, text(value)) : chain(type, text(value));
        }
        return choice(text(value), type == ByteOrder.class ? BYTE_ORDERS : Property.choicesOf(type));
    }

    /** Calls whichever of some overloads takes as many arguments as a list, with commas, has. */
    Object call(Object target, List<Method> overloads, String list) {
        List<String> arguments = split(list, ',');
        for (Method method : overloads) {
            if (method.getParameterCount() == arguments.size()) {
                Object[] converted = new Object[arguments.size()];
                Arrays.setAll(converted, i -> as(method.getParameterTypes()[i], arguments.get(i)));
                return Objects.requireNonNull(Property.call(method, target, converted));
            }
        }
        String counts = overloads.stream()
                .map(method -> String.valueOf(method.getParameterCount()))
                .sorted()
                .collect(Collectors.joining(" or "));
        throw new IllegalArgumentException(
                "it has " + arguments.size() + " values between commas, and takes " + counts + ".");
    }

    private static Object number(Class<?> type, String text) {
        try {
            if (type == float.class) {
                return text.equalsIgnoreCase("NaN") ? Float.NaN : new BigDecimal(text).floatValue();
            }
            BigDecimal exact = new BigDecimal(text);
            return type == long.class ? (Object) exact.longValueExact() : (Object) exact.intValueExact();
        } catch (NumberFormatException | ArithmeticException e) {
            throw new IllegalArgumentException(
                    type == float.class
                            ? "it must be a number, written like 1.5."
                            : "it must be a whole number, written like 4096.",
                    e);
        }
    }

    private static ColorRGBA color(Object value) {
        // As a vector prints, too.
        List<String> parts = split(text(value).replaceAll("^[(\\[]|[)\\]]$", ""), ',');
        if (parts.size() != 3 && parts.size() != 4) {
            throw new IllegalArgumentException("it must be red, green and blue, written like 1, 0.9, 0.8.");
        }
        float[] rgb = new float[3];
        for (int i = 0; i < rgb.length; i++) {
            rgb[i] = (Float) number(float.class, parts.get(i));
        }
        return new ColorRGBA(rgb[0], rgb[1], rgb[2], 1);
    }

    private static Object choice(String text, Map<String, Object> choices) {
        if (choices.isEmpty()) {
            throw new IllegalArgumentException("it must be the full name of a class.");
        }
        return Objects.requireNonNull(choices.get(known(text, choices)));
    }

    private static String known(String text, Map<String, ?> choices) {
        return NameSuggestions.match(text, choices.keySet())
                .orElseThrow(() -> new IllegalArgumentException(
                        "\"" + text + "\" is unknown. " + NameSuggestions.advice(text, choices.keySet(), "")));
    }

    /** A named value, and then calls that each make another from it: "nestedBound.shoreline(0, 4)". */
    private Object chain(Class<?> type, String text) {
        List<String> steps = split(text, '.');
        Object value = choice(steps.get(0).replaceFirst("\\(\\s*\\)$", ""), Property.choicesOf(type));
        Map<String, List<Method>> methods = Arrays.stream(type.getMethods())
                .filter(method -> method.getReturnType() == type && !Modifier.isStatic(method.getModifiers()))
                .collect(Collectors.groupingBy(Method::getName, TreeMap::new, Collectors.toList()));
        for (String step : steps.subList(1, steps.size())) {
            Matcher parts = CALL.matcher(step);
            if (!parts.matches() || parts.group(2) == null) {
                throw new IllegalArgumentException("\"" + step + "\" must have its values in brackets.");
            }
            value = call(value, Objects.requireNonNull(methods.get(known(parts.group(1), methods))), parts.group(2));
        }
        return value;
    }

    private Material material(String path) {
        if (!path.endsWith(".j3m")) {
            throw new IllegalArgumentException("it must be the asset path of a .j3m file.");
        }
        try {
            return assets.loadMaterial(path);
        } catch (AssetNotFoundException e) {
            throw new IllegalArgumentException("the asset " + e.getMessage() + " was not found.", e);
        } catch (AssetLoadException e) {
            throw new IllegalArgumentException(
                    "it cannot be loaded: "
                            + Objects.requireNonNullElse(e.getCause(), e).getMessage(),
                    e);
        }
    }

    /** None of the class's code runs until it has proved to be of the type. */
    private static Object instance(Class<?> type, String className) {
        try {
            return Class.forName(className, false, Thread.currentThread().getContextClassLoader())
                    .asSubclass(type)
                    .getConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException | ClassCastException | LinkageError e) {
            throw new IllegalArgumentException(
                    "it must name a public " + type.getSimpleName() + " with a constructor that takes no arguments ("
                            + e + ").",
                    e);
        }
    }

    /** Splits at a character, except between brackets. */
    private static List<String> split(String text, char separator) {
        List<String> parts = new ArrayList<>();
        int depth = 0;
        int start = 0;
        for (int at = 0; at < text.length(); at++) {
            char letter = text.charAt(at);
            depth += letter == '(' ? 1 : letter == ')' ? -1 : 0;
            if (letter == separator && depth == 0) {
                parts.add(text(text.substring(start, at)));
                start = at + 1;
            }
        }
        parts.add(text(text.substring(start)));
        return parts;
    }
}
