package dev.lodestone.demo.check;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.system.AppSettings;
import com.jme3.system.JmeVersion;
import dev.lodestone.demo.Demo;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** {@code demo check} in a process of its own, as a user runs it. The timeout only ends a hang. */
@Timeout(600)
class CheckTest {
    @TempDir
    Path folder;

    private String report = "";

    @Test
    void everyTechniquePassesAndIsReported() throws IOException, InterruptedException {
        int status = check("--pictures", "pictures");

        assertThat(status).as(report).isZero();
        assertThat(report)
                .contains("MeshLodControl: ok", "PatchLodControl: ok", "CabttControl: ok", "NssControl: ok")
                .contains("  driver ", "  context ", AppSettings.LWJGL_OPENGL32, JmeVersion.FULL_NAME, "PASSED")
                .doesNotContain("draw call, full detail", "draw calls, full detail");
        assertThat(folder.resolve("pictures/NssControl-resting.png")).isNotEmptyFile();
    }

    @Test
    void aPictureThatDiffersFromFullDetailFailsIt() throws IOException, InterruptedException {
        int status = check("--pixel-error", "12", "mesh", "cabtt");

        assertThat(status).as(report).isOne();
        assertThat(report)
                .contains("MeshLodControl: MISMATCH", "FAILED: MeshLodControl, CabttControl")
                .doesNotContain("PASSED", "  error ");
    }

    private int check(String... arguments) throws IOException, InterruptedException {
        Path log = folder.resolve("report.txt");
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Stream<String> command = Stream.of(
                java,
                "-XX:+IgnoreUnrecognizedVMOptions",
                "-XX:TieredStopAtLevel=1",
                OS.MAC.isCurrentOs() ? "-XstartOnFirstThread" : "-ea",
                "-cp",
                System.getProperty("java.class.path"),
                Demo.class.getName(),
                "check");
        Process process = new ProcessBuilder(
                        Stream.concat(command, Stream.of(arguments)).toList())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            return process.waitFor();
        } finally {
            process.destroyForcibly();
            report = Files.readString(log);
        }
    }
}
