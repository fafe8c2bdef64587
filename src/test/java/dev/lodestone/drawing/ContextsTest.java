package dev.lodestone.drawing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestone.testing.ContextKind;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs {@link ContextCheck} in each context that users get, and with later engines, each in a process of its own. */
@EnabledOnOs(value = OS.LINUX, disabledReason = "Only Mesa can imitate other drivers")
class ContextsTest {
    /** The build copies the later engines here. */
    private static final Path ENGINES = Path.of("target", "engines");

    @ParameterizedTest(name = "{0} on jMonkeyEngine {1}")
    @CsvSource({
        "CORE_32, 3.8",
        "MACOS, 3.8",
        "MACOS, 3.9",
        "MACOS, 3.10",
        "COMPATIBILITY, 3.8",
        "OPENGL_21, 3.8",
        "ES_30, 3.8",
        "ES_30, 3.10"
    })
    void everyControlIsDrawn(ContextKind context, String engine, @TempDir Path folder)
            throws IOException, InterruptedException {
        Path log = folder.resolve("output.txt");
        String classPath = ENGINES.resolve("jme3-core-" + engine + ".jar")
                + File.pathSeparator
                + System.getProperty("java.class.path");
        ProcessBuilder builder = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-ea",
                        "-XX:TieredStopAtLevel=1",
                        "-Djava.awt.headless=true",
                        "-D" + ContextKind.PROPERTY + "=" + context,
                        "-cp",
                        classPath,
                        ContextCheck.class.getName(),
                        engine)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().keySet().removeIf(name -> name.matches("MESA_.*_OVERRIDE"));
        builder.environment().putAll(context.environment());

        int status = builder.start().waitFor();

        assertThat(status)
                .withFailMessage(Files.readString(log).replace("%", "%%"))
                .isZero();
    }
}
