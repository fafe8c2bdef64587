package dev.lodestone.internal.bean;

import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A setting of a control: a public getter with its setter. It does without {@code java.beans}, which Android lacks. */
public record Property(String name, Method getter, Method setter) {
    private static final Set<String> NOT_SETTINGS = Set.of("spatial", "frozen");
    private static final Map<Class<?>, List<Property>> KNOWN = new ConcurrentHashMap<>();

    /** The settings of a class: first those of its own fields, as they are declared, and then the rest by name. */
    public static List<Property> of(Class<?> owner) {
        return KNOWN.computeIfAbsent(owner, Property::find);
    }

    public Class<?> type() {
        return getter.getReturnType();
    }

    public @Nullable Object get(Object owner) {
        return call(getter, owner);
    }

    /** Throws what the setter throws. */
    public void set(Object owner, Object value) {
        call(setter, owner, value);
    }

    public void copy(Object from, Object to) {
        call(setter, to, get(from));
    }

    public Map<String, Object> choices() {
        return choicesOf(type());
    }

    /** The values that have names: an enum's constants, or what the type's own factories give with no arguments. */
    public static Map<String, Object> choicesOf(Class<?> type) {
        Map<String, Object> choices = new LinkedHashMap<>();
        if (type.isEnum()) {
            for (Object constant : type.getEnumConstants()) {
                choices.put(((Enum<?>) constant).name(), constant);
            }
        } else if (type.isInterface()) {
            Arrays.stream(type.getMethods())
                    .filter(method -> Modifier.isStatic(method.getModifiers())
                            && method.getParameterCount() == 0
                            && method.getReturnType() == type)
                    .sorted(Comparator.comparing(Method::getName))
                    .forEach(method -> choices.put(method.getName(), Objects.requireNonNull(call(method, null))));
        }
        return choices;
    }

    /** Calls a public method, and lets its own unchecked exceptions through. */
    public static @Nullable Object call(Method method, @Nullable Object owner, @Nullable Object... arguments) {
        try {
            return method.invoke(owner, arguments);
        } catch (InvocationTargetException e) {
            throw e.getCause() instanceof RuntimeException own ? own : new IllegalStateException(e.getCause());
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(method + " is not public", e);
        }
    }

    private static List<Property> find(Class<?> owner) {
        List<Property> found = new ArrayList<>();
        for (Method getter : owner.getMethods()) {
            String stem = getter.getName().replaceFirst("^(get|is)(?=[A-Z])", "");
            if (getter.getParameterCount() > 0 || getter.isBridge() || stem.equals(getter.getName())) {
                continue;
            }
            String name = Character.toLowerCase(stem.charAt(0)) + stem.substring(1);
            Arrays.stream(owner.getMethods())
                    .filter(setter -> setter.getName().equals("set" + stem)
                            && Arrays.equals(setter.getParameterTypes(), new Class<?>[] {getter.getReturnType()})
                            && !NOT_SETTINGS.contains(name))
                    .findFirst()
                    .ifPresent(setter -> found.add(new Property(name, getter, setter)));
        }
        List<String> fields =
                Arrays.stream(owner.getDeclaredFields()).map(Field::getName).toList();
        found.sort(Comparator.comparingInt((Property property) ->
                        fields.contains(property.name) ? fields.indexOf(property.name) : fields.size())
                .thenComparing(Property::name));
        return List.copyOf(found);
    }
}
