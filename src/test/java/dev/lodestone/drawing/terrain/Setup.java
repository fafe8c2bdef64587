package dev.lodestone.drawing.terrain;

import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import dev.lodestone.height.HeightField;
import dev.lodestone.height.HeightFields;
import dev.lodestone.height.WorldFile;
import dev.lodestone.terrain.CabttControl;
import dev.lodestone.terrain.NssControl;
import dev.lodestone.terrain.TerrainControl;
import dev.lodestone.testing.Stage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Each control, over a field in memory and over the same in a world file. */
enum Setup {
    CABTT,
    NSS,
    CABTT_WORLD,
    NSS_WORLD;

    /** Converts a field, and opens the result. */
    static HeightField asWorld(HeightField field) {
        try {
            Path file = Files.createTempFile("lodestone-test", ".lwf");
            file.toFile().deleteOnExit();
            WorldFile.of(field).writeTo(file);
            return HeightFields.read(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static ControlledScene<TerrainControl> show(Spatial terrain) {
        return new ControlledScene<>(
                new Stage(ControlledScene.WIDTH, ControlledScene.HEIGHT), terrain, TerrainControl.class);
    }

    TerrainControl control() {
        return this == CABTT || this == CABTT_WORLD ? new CabttControl() : new NssControl();
    }

    Node node(HeightField field) {
        TerrainControl control = control();
        control.setHeightField(this == CABTT || this == NSS ? field : asWorld(field));
        Node node = new Node("terrain");
        node.addControl(control);
        return node;
    }

    ControlledScene<TerrainControl> scene(HeightField field) {
        return show(node(field));
    }
}
