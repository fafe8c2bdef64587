package dev.lodestone.demo.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Compiles each Java example in the README and the manual, as the body of a method of an application. It is here
 * because the sample app has what a game has: the library, the engine, Minie and Lemur.
 */
class ExamplesTest {
    private static final Path ROOT = Path.of("..");
    private static final Pattern EXAMPLE = Pattern.compile("(?ms)^ *```java\\R(.*?)^ *```");

    private static final String PACKAGES = """
            java.io java.nio.file java.util java.util.function
            com.jme3.app com.jme3.asset com.jme3.bounding com.jme3.collision com.jme3.export.binary com.jme3.light
            com.jme3.material com.jme3.math com.jme3.renderer com.jme3.scene com.jme3.scene.control com.jme3.shader
            com.jme3.terrain com.jme3.terrain.geomipmap com.jme3.terrain.heightmap com.jme3.texture
            com.jme3.bullet com.jme3.bullet.control com.jme3.bullet.util com.simsilica.lemur com.simsilica.lemur.style
            dev.lodestone dev.lodestone.debug dev.lodestone.height dev.lodestone.mesh dev.lodestone.patch
            dev.lodestone.crowd dev.lodestone.physics dev.lodestone.scene dev.lodestone.terrain
            com.jme3.renderer.queue.RenderQueue""";

    /** What an example may use without declaring it. */
    private static final String CONTEXT = """
            Spatial model, scene, statue;
            Node node, land, crowd;
            TerrainQuad terrainQuad;
            TerrainGrid terrainGrid;
            HeightField field;
            List<HeightField> fields;
            NssControl control;
            Material material;
            Path path;
            Vector3f position;
            CollisionResults hits;
            """;

    @TempDir
    Path classes;

    static List<Named<String>> examples() throws IOException {
        List<Path> pages = new ArrayList<>(List.of(ROOT.resolve("README.md")));
        try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
            docs.filter(page -> page.toString().endsWith(".md"))
                    // Its examples are whole files, which scripts/test-tutorial builds and runs.
                    .filter(page -> !page.endsWith("tutorial.md"))
                    .sorted()
                    .forEach(pages::add);
        }
        List<Named<String>> examples = new ArrayList<>();
        for (Path page : pages) {
            String text = Files.readString(page);
            for (MatchResult example : EXAMPLE.matcher(text).results().toList()) {
                long line = text.substring(0, example.start(1)).lines().count();
                examples.add(Named.of(page.getFileName() + ":" + line, example.group(1)));
            }
        }
        return examples;
    }

    @ParameterizedTest
    @MethodSource("examples")
    void compiles(String example) {
        assertThat(errorsIn(example))
                .as("a variable that the text takes for granted belongs in ExamplesTest.CONTEXT")
                .isEmpty();
    }

    @Test
    void aWrongExampleIsCaught() {
        assertThat(errorsIn("control.setPixelErrors(2);")).contains("setPixelErrors");
    }

    private String errorsIn(String example) {
        String imports = Stream.concat(
                        Stream.of(PACKAGES.split("\\s+")).map(name -> "import " + name + ".*;"),
                        example.lines().filter(line -> line.startsWith("import ")))
                .collect(Collectors.joining("\n"));
        String source = imports + "abstract class Example extends SimpleApplication {" + CONTEXT
                + "void example() throws Exception {\n" + example.replaceAll("(?m)^import .*", "") + "}}";
        JavaFileObject file =
                new SimpleJavaFileObject(URI.create("string:///Example.java"), JavaFileObject.Kind.SOURCE) {
                    @Override
                    public CharSequence getCharContent(boolean ignoreEncodingErrors) {
                        return source;
                    }
                };
        StringWriter messages = new StringWriter();
        List<String> options = List.of("-proc:none", "-d", classes.toString());
        boolean compiled = ToolProvider.getSystemJavaCompiler()
                .getTask(messages, null, null, options, null, List.of(file))
                .call();
        return compiled ? "" : "does not compile:\n" + messages;
    }
}
