package dev.lodestone.drawing;

import com.jme3.anim.AnimComposer;
import com.jme3.math.ColorRGBA;
import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.scene.VertexBuffer.Type;
import com.jme3.texture.Texture;
import com.jme3.texture.Texture2D;
import com.jme3.texture.plugins.AWTLoader;
import dev.lodestone.testing.ModelFiles;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Shape;
import dev.lodestone.testing.SharedData;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/** Posed models with their own materials: a generated one, and real ones where the data is there. */
final class GameModels {
    private GameModels() {}

    static Map<String, Supplier<Spatial>> all() {
        Map<String, Supplier<Spatial>> models = new LinkedHashMap<>();
        models.put("generated", GameModels::generated);
        if (SharedData.isPresent()) {
            models.put("2CylinderEngine", () -> read("2CylinderEngine.glb"));
            models.put("CesiumMan", () -> posed(read("CesiumMan.glb"), ""));
            models.put("FlightHelmet", () -> read("FlightHelmet/FlightHelmet.gltf"));
            models.put("Fox", () -> posed(withNormals(read("Fox.glb")), "Run"));
            models.put("MorphStressTest", () -> morphed(read("MorphStressTest.gltf")));
            models.put("RobotExpressive", () -> morphed(posed(robot(), "Walking")));
            models.put("spot", GameModels::spot);
        }
        return models;
    }

    private static Spatial generated() {
        Node arm = Rigs.cylinder(Scenes.lighting(ColorRGBA.Orange));
        Rigs.bend(arm, 60);
        Node ball = Rigs.morphingBall(Scenes.lighting(ColorRGBA.Cyan), 3);
        Node model = new Node("generated");
        model.attachChild(arm);
        model.attachChild(morphed(ball).scale(0.6f).move(1, -0.4f, 0));
        return model;
    }

    private static Spatial read(String name) {
        return ModelFiles.readModel(SharedData.model(name));
    }

    private static Spatial robot() {
        return RobotLoader.read(SharedData.model("RobotExpressive.glb"));
    }

    /** Holds every animation still, partway through the named clip or else its first. */
    private static Spatial posed(Spatial model, String clip) {
        model.depthFirstTraversal(spatial -> {
            AnimComposer composer = spatial.getControl(AnimComposer.class);
            if (composer != null) {
                String name = composer.hasAnimClip(clip) ? clip : Collections.min(composer.getAnimClipsNames());
                composer.setCurrentAction(name);
                composer.setTime(0.6 * composer.getAnimClip(name).getLength());
                composer.setGlobalSpeed(0);
            }
        });
        return model;
    }

    private static Spatial morphed(Spatial model) {
        Rigs.morph(model, 1, 0.3f, 0.8f, 0, 0.6f, 1, 0.5f, 0.9f);
        return model;
    }

    /** The engine makes no normals for a file that has none, and cannot light it without them. */
    private static Spatial withNormals(Spatial model) {
        model.depthFirstTraversal(spatial -> {
            if (spatial instanceof Geometry geometry && geometry.getMesh().getBuffer(Type.Normal) == null) {
                Mesh mesh = geometry.getMesh();
                mesh.setBuffer(Shape.of(mesh).mesh().getBuffer(Type.Normal));
                if (mesh.getBuffer(Type.BindPosePosition) != null) {
                    mesh.clearBuffer(Type.BindPosePosition);
                    mesh.generateBindPose();
                }
            }
        });
        return model;
    }

    /** The file names no material, and its texture lies beside it. */
    private static Spatial spot() {
        try (InputStream png = Files.newInputStream(SharedData.model("spot/spot_texture.png"))) {
            Geometry spot =
                    Scenes.geometry("spot", ModelFiles.readScan(SharedData.model("spot/spot_triangulated.obj")));
            Texture skin = new Texture2D(new AWTLoader().load(png, true));
            skin.setMinFilter(Texture.MinFilter.Trilinear);
            spot.getMaterial().setTexture("DiffuseMap", skin);
            return spot;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
