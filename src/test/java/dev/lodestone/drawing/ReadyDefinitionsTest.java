package dev.lodestone.drawing;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.asset.AssetKey;
import com.jme3.material.MatParam;
import com.jme3.material.Material;
import com.jme3.scene.Geometry;
import com.jme3.scene.shape.Sphere;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Stage;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the SDK's material editor asks of a definition. */
class ReadyDefinitionsTest {
    @ParameterizedTest
    @ValueSource(strings = {"Unshaded", "Lit", "Terrain"})
    void itHasOneParameterALineAndPreviewsWithNoneSet(String name) throws IOException {
        String path = "MatDefs/Lodestone/" + name + ".j3md";
        Material material = new Material(GlContext.assets(), path);
        List<String> secondWords;
        try (InputStream in =
                GlContext.assets().locateAsset(new AssetKey<>(path)).openStream()) {
            secondWords = new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .map(String::strip)
                    .dropWhile(line -> !line.startsWith("MaterialParameters"))
                    .skip(1)
                    .takeWhile(line -> !line.equals("}"))
                    .filter(line -> !line.isEmpty() && !line.startsWith("//"))
                    .map(line -> line.split("\\s+", -1)[1])
                    .toList();
        }
        assertThat(material.getMaterialDef().getMaterialParams())
                .map(MatParam::getName)
                .hasSameElementsAs(secondWords);

        try (Stage stage = new Stage(160, 90)) {
            Geometry ball = Props.geometry(new Sphere(16, 16, 1), material);
            Scenes.light(stage.root());
            stage.show(ball);
            stage.view().lookAt(ball, 2);

            assertThat(stage.view().picture().drawnPixels()).isGreaterThan(1000);
        }
    }
}
