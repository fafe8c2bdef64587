package dev.lodestone.demo;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.export.binary.BinaryExporter;
import com.jme3.scene.Geometry;
import com.jme3.scene.shape.Sphere;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code demo bake} in a process of its own, which is killed or cannot write. The timeout only ends a hang. */
@Timeout(300)
class InterruptedBakeTest {
    private static final String EARLIER = "an earlier bake";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"out.j3o", "out.lwf"})
    void aKilledProcessLeavesTheOldFileWhole(String name) throws IOException, InterruptedException {
        Process bake = start(List.of(), name, 20);
        try {
            while (bake.isAlive() && drafts().isEmpty()) {
                Thread.sleep(2);
            }
        } finally {
            bake.destroyForcibly();
        }

        assertThat(bake.waitFor()).isNotZero();
        assertThat(drafts()).as("what it was writing").hasSize(1);
        assertThat(folder.resolve(name)).hasContent(EARLIER);
    }

    /** A limit on the size of files makes a write fail part way, as a full disk does. */
    @EnabledOnOs({OS.LINUX, OS.MAC})
    @ParameterizedTest
    @ValueSource(strings = {"out.j3o", "out.lwf"})
    void aWriteThatFailsLeavesTheOldFileAndNothingElse(String name) throws IOException, InterruptedException {
        Process bake = start(List.of("sh", "-c", "ulimit -f 16 && exec \"$@\"", "sh"), name, 1);
        try {
            assertThat(bake.waitFor()).isOne();
        } finally {
            bake.destroyForcibly();
        }

        assertThat(Files.readString(folder.resolve("log.txt"))).contains(name).doesNotContain("Exception");
        assertThat(drafts()).isEmpty();
        assertThat(folder.resolve(name)).hasContent(EARLIER);
    }

    private Process start(List<String> launcher, String output, int size) throws IOException {
        Files.writeString(folder.resolve(output), EARLIER);
        Path input = folder.resolve(output.endsWith(".lwf") ? "in.r8" : "in.j3o");
        if (output.endsWith(".lwf")) {
            byte[] noise = new byte[10_000 * size * size];
            new Random(1).nextBytes(noise);
            Files.write(input, noise);
        } else {
            BinaryExporter.getInstance().save(new Geometry("ball", new Sphere(20 * size, 30, 1)), input.toFile());
        }
        List<String> command = new ArrayList<>(launcher);
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of("-XX:-UsePerfData", "-cp", System.getProperty("java.class.path"), Demo.class.getName()));
        command.addAll(List.of("bake", "--quiet", input.toString(), output));
        return new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log.txt").toFile())
                .start();
    }

    private List<Path> drafts() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().endsWith(".part")).toList();
        }
    }
}
