package dev.lodestone.testing;

import static org.assertj.core.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Khronos's reference compiler, which forgives nothing that the specification does not. */
public final class Glslang {
    private static final String COMMAND = "glslangValidator";
    private static final Pattern STAGE = Pattern.compile("#define (VERT|GEOM|FRAG)[A-Z]*_SHADER 1");

    /** Keeps a command line short enough for Windows. */
    private static final int FILES_A_RUN = 500;

    private final Path folder;
    private int files;

    /** Shaders are written to the folder. Without the compiler this fails on Linux, and elsewhere skips aloud. */
    public Glslang(Path folder) throws InterruptedException {
        this.folder = folder;
        try {
            run(List.of("--version"));
        } catch (IOException e) {
            String advice = COMMAND + " is missing; scripts/test installs it, as does: apt-get install glslang-tools";
            if (System.getProperty("os.name").equals("Linux")) {
                fail(advice, e);
            }
            System.err.println("Shaders go unvalidated: " + advice);
            abort(advice);
        }
    }

    /** Compiles shaders as the engine sends them to the driver, and returns the errors, each with its line of code. */
    public List<String> errors(Collection<String> shaders) throws IOException, InterruptedException {
        List<String> names = new ArrayList<>();
        for (String shader : shaders) {
            names.add(write(shader));
        }
        List<String> errors = new ArrayList<>();
        for (int from = 0; from < names.size(); from += FILES_A_RUN) {
            String file = names.get(from);
            for (String line : run(names.subList(from, Math.min(names.size(), from + FILES_A_RUN)))) {
                if (names.contains(line)) {
                    file = line;
                } else if (line.startsWith("ERROR")) {
                    errors.add(file + " " + line + codeAt(file, line));
                }
            }
        }
        return errors;
    }

    /** Returns a shader with its macros and conditions worked out. */
    public String preprocessed(String shader) throws IOException, InterruptedException {
        return String.join("\n", run(List.of("-E", write(shader))));
    }

    /** Returns "vert", "geom" or "frag". */
    public static String stageOf(String shader) {
        Matcher stage = STAGE.matcher(shader);
        if (!stage.find()) {
            throw new IllegalArgumentException("The engine names the stage in every shader, but not in: " + shader);
        }
        return stage.group(1).toLowerCase(Locale.ROOT);
    }

    private String write(String shader) throws IOException {
        String name = files++ + "." + stageOf(shader);
        Files.writeString(folder.resolve(name), shader);
        return name;
    }

    private String codeAt(String file, String error) throws IOException {
        Matcher place = Pattern.compile("0:(\\d+):").matcher(error);
        List<String> lines = Files.readAllLines(folder.resolve(file));
        int number = place.find() ? Integer.parseInt(place.group(1)) : 0;
        return number > 0 && number <= lines.size() ? " in: " + lines.get(number - 1) : "";
    }

    private List<String> run(List<String> arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(COMMAND));
        command.addAll(arguments);
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        boolean failedSilently = process.waitFor() != 0 && !output.contains("ERROR");
        return failedSilently
                ? List.of("ERROR: " + COMMAND + " failed: " + output)
                : output.lines().toList();
    }
}
