package dev.lodestone.crowd;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.math.Vector3f;
import dev.lodestone.testing.ContextKind;
import dev.lodestone.testing.Trees;

/** Draws a crowd with shadows in the context of this process, as meshes and as impostors. */
public final class CrowdContextCheck {
    private CrowdContextCheck() {}

    /** Fails unless it looks as at full detail. */
    public static void run() {
        try (ForestScene scene = new ForestScene(Trees.tree(40).getChild("leaves"), 144, 96)) {
            scene.plant(60, 200);
            scene.control.add(Placement.at(25, 16, 85));
            scene.look(new Vector3f(0, 6, 0), 120, 10).addShadows(1024, 1);

            scene.againstFullDetail().assertWithin(0.03, 0.04);

            if (ContextKind.current() == ContextKind.OPENGL_21) {
                assertThat(scene.control.getStats().notes()).anyMatch(note -> note.contains("a call for each copy"));
            } else {
                assertThat(scene.control.getStats().notes()).isEmpty();
                assertThat(scene.control.getStats().drawCalls()).isBetween(2, 10);
                assertThat(scene.control.getStats().gpuBytes())
                        .as("with an atlas")
                        .isGreaterThan(5_000_000);
            }
        }
    }
}
