package dev.lodestone.demo.check;

import com.jme3.renderer.Caps;
import com.jme3.system.AppSettings;
import com.jme3.system.JmeVersion;
import dev.lodestone.demo.scene.BlockingApplication;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lwjgl.Version;
import org.lwjgl.opengl.GL11;
import org.lwjgl.opengl.GL20;

/** Checks one technique in each frame, and prints as it goes, so that a driver which crashes still leaves a report. */
final class CheckWindow extends BlockingApplication {
    /** What decides the path that a control takes. */
    private static final List<Caps> DECISIVE =
            List.of(Caps.CoreProfile, Caps.GeometryShader, Caps.MeshInstancing, Caps.FloatTexture, Caps.IntegerTexture);

    private final Deque<CheckedTechnique> waiting;
    private final float pixelError;
    private final @Nullable Path pictures;
    private final PrintWriter out;
    private final List<String> failed = new ArrayList<>();
    private volatile boolean passed;

    CheckWindow(List<CheckedTechnique> techniques, float pixelError, @Nullable Path pictures, PrintWriter out) {
        super(new AppSettings(true));
        settings.setTitle("Lodestone self-check");
        waiting = new ArrayDeque<>(techniques);
        this.pixelError = pixelError;
        this.pictures = pictures;
        this.out = out;
    }

    /** False also if the window was closed early. */
    boolean hasPassed() {
        return passed;
    }

    @Override
    public void simpleInitApp() {
        out.println("Lodestone self-check");
        print("driver", GL11.glGetString(GL11.GL_RENDERER) + ", by " + GL11.glGetString(GL11.GL_VENDOR));
        print(
                "context",
                GL11.glGetString(GL11.GL_VERSION) + ", GLSL " + GL11.glGetString(GL20.GL_SHADING_LANGUAGE_VERSION)
                        + ", for the setting " + settings.getRenderer());
        print(
                "caps",
                DECISIVE.stream()
                        .map(cap -> (renderer.getCaps().contains(cap) ? "+" : "-") + cap)
                        .collect(Collectors.joining(" ")));
        print("engine", JmeVersion.FULL_NAME + ", LWJGL " + Version.getVersion());
        print(
                "system",
                Stream.of("os.name", "os.version", "os.arch")
                                .map(System::getProperty)
                                .collect(Collectors.joining(" "))
                        + ", Java " + System.getProperty("java.version") + ", "
                        + Runtime.getRuntime().availableProcessors() + " cores");
        print("drawn at", CheckStage.WIDTH + "x" + CheckStage.HEIGHT + " with shadows, pixelError " + pixelError);
    }

    @Override
    public void simpleUpdate(float tpf) {
        CheckedTechnique technique = waiting.poll();
        if (technique == null) {
            return;
        }
        TechniqueTrial trial = new TechniqueTrial(technique, pixelError, pictures);
        trial.run(assetManager, renderManager);
        out.println();
        out.println(trial.name + ": " + trial.verdict());
        trial.lines.forEach(line -> print(line.getKey(), line.getValue()));
        if (!trial.hasPassed()) {
            failed.add(trial.name);
        }
        if (waiting.isEmpty()) {
            out.println();
            out.println(failed.isEmpty() ? "PASSED" : "FAILED: " + String.join(", ", failed));
            out.flush();
            passed = failed.isEmpty();
            stop();
        }
    }

    private void print(String label, String text) {
        out.printf("  %-9s %s%n", label, text);
        out.flush();
    }
}
