package dev.lodestone;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Whatever a released program can name must stay. {@code released-api.txt} lists that; to make a release, replace it
 * with the {@code target/api.txt} that this test writes.
 */
class ReleasedApiTest {
    private static final Pattern PARAMETERS = Pattern.compile("MaterialParameters\\s*\\{([^}]*)}");
    private static final Pattern DECLARATION = Pattern.compile("(?m)^\\s*(\\w+) (\\w+)");

    @Test
    void everyReleasedMemberIsStillThere() throws IOException, URISyntaxException {
        Path classes = Path.of(LodStats.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        Set<String> present = new TreeSet<>();
        new ClassFileImporter()
                .importPath(classes).stream()
                        .map(type -> (Class<?>) type.reflect())
                        .filter(type -> !type.getName().contains(".internal.") && isReachable(type))
                        .flatMap(ReleasedApiTest::linesOf)
                        .forEach(line -> present.add(line.replaceAll("dev\\.lodestone\\.|java\\.lang\\.", "")));
        addAssets(classes, present);
        Files.write(Path.of("target", "api.txt"), present);

        List<String> released = Files.readAllLines(Path.of("released-api.txt"));

        assertThat(released).contains("mesh.MeshLodControl new()");
        assertThat(released.stream().filter(line -> !present.contains(line)))
                .as("released, and gone")
                .isEmpty();
    }

    /** A member may move to a supertype, so inherited ones are listed under each class. */
    private static Stream<String> linesOf(Class<?> type) {
        List<String> lines = new ArrayList<>();
        for (Class<?> ancestor : ancestorsOf(type).toList()) {
            if (isReachable(ancestor)) {
                lines.add("is " + ancestor.getName());
            }
            if (ancestor.getName().startsWith("dev.lodestone.")) {
                visible(ancestor.getDeclaredMethods())
                        .forEach(method -> lines.add(signature(method.getName(), method) + " "
                                + method.getGenericReturnType().getTypeName()));
                visible(ancestor.getDeclaredFields())
                        .forEach(field -> lines.add(
                                field.getName() + " " + field.getGenericType().getTypeName()));
            }
        }
        visible(type.getDeclaredConstructors()).forEach(constructor -> lines.add(signature("new", constructor)));
        for (int i = 0; type.isEnum() && i < type.getEnumConstants().length; i++) {
            lines.add(type.getEnumConstants()[i] + " = " + i);
        }
        return lines.stream().map(line -> type.getName() + " " + line);
    }

    private static String signature(String name, Executable code) {
        return (Modifier.isStatic(code.getModifiers()) ? "static " : "")
                + (Modifier.isProtected(code.getModifiers()) ? "protected " : "")
                + name + "(" + names(code.getGenericParameterTypes()) + ")"
                + (code.getExceptionTypes().length == 0 ? "" : " throws " + names(code.getExceptionTypes()));
    }

    private static String names(Type[] types) {
        return Arrays.stream(types).map(Type::getTypeName).collect(Collectors.joining(", "));
    }

    private static void addAssets(Path classes, Set<String> lines) throws IOException {
        try (Stream<Path> files = Files.walk(classes.resolve("MatDefs"))) {
            for (Path file : files.filter(path -> path.toString().matches(".*\\.(j3md|j3sn)"))
                    .toList()) {
                String asset = classes.relativize(file).toString().replace('\\', '/');
                lines.add(asset);
                PARAMETERS
                        .matcher(Files.readString(file))
                        .results()
                        .flatMap(block -> DECLARATION.matcher(block.group(1)).results())
                        .forEach(found -> lines.add(asset + " " + found.group(2) + " " + found.group(1)));
            }
        }
    }

    private static Stream<Class<?>> ancestorsOf(Class<?> type) {
        return Stream.concat(
                Stream.of(type),
                Stream.concat(Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
                        .flatMap(ReleasedApiTest::ancestorsOf));
    }

    private static <M extends Member> Stream<M> visible(M[] members) {
        return Arrays.stream(members).filter(member -> isVisible(member.getModifiers()) && !member.isSynthetic());
    }

    private static boolean isReachable(Class<?> type) {
        return isVisible(type.getModifiers())
                && (type.getEnclosingClass() == null || isReachable(type.getEnclosingClass()));
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }
}
