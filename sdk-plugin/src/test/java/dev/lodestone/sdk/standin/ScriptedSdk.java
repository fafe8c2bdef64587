package dev.lodestone.sdk.standin;

import com.jme3.export.binary.BinaryExporter;
import com.jme3.gde.core.sceneexplorer.nodes.actions.NewControlAction;
import com.jme3.material.Material;
import com.jme3.material.Materials;
import com.jme3.scene.Geometry;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.scene.control.Control;
import com.jme3.scene.shape.Sphere;
import com.jme3.terrain.Terrain;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.openide.modules.ModuleInstall;
import org.openide.util.lookup.Lookups;

/** Runs inside NetBeans: does one task in a project, writes down what it saw, and ends the process. */
public final class ScriptedSdk {
    public static final String HEIGHT_FILE = "hill.asc";
    public static final String REFUSAL_KEY = "refusal";

    /** The controls that are added only beside another. */
    private static final Map<String, String> NEEDS = Map.of(
            "TerrainPhysicsControl",
            "CabttControl",
            "ScatterControl",
            "CabttControl",
            "CrowdPhysicsControl",
            "CrowdControl");

    /** What to do. Each reports by the simple names of controls. */
    public enum Task {
        /** Saves a scene for each item of the menu, and reports the dialogs. */
        ADD,
        /** Opens each scene, and reports its controls. */
        REOPEN
    }

    private final Path project;
    private final EditorSession sdk;
    private final Properties report = new Properties();

    private ScriptedSdk(Path project) {
        this.project = project;
        sdk = new EditorSession(Lookups.forPath("Services").lookupAll(NewControlAction.class), project);
    }

    /** Lets the script begin when start-up has ended, as a user would. */
    public static final class Starter extends ModuleInstall {
        @Override
        public void restored() {
            Thread startUp = Thread.currentThread();
            new Thread(() -> runAfter(startUp), "Scripted SDK").start();
        }
    }

    private static void runAfter(Thread startUp) {
        int status = 1;
        try {
            startUp.join();
            ScriptedSdk script = new ScriptedSdk(Path.of(System.getProperty("script.project")));
            switch (Task.valueOf(System.getProperty("script.task"))) {
                case ADD -> script.addEachControl();
                case REOPEN -> script.reopenEachScene();
            }
            try (Writer out = Files.newBufferedWriter(Path.of(System.getProperty("script.report")))) {
                script.report.store(out, null);
            }
            status = 0;
        } catch (Throwable e) {
            e.printStackTrace(System.out);
        } finally {
            System.out.flush();
            Runtime.getRuntime().halt(status);
        }
    }

    private void addEachControl() throws IOException {
        for (String label : sdk.openMenu(sdk.show(new Node())).keySet()) {
            String name = label.replace("Lodestone ", "");
            Geometry ball = new Geometry("ball", new Sphere(8, 8, 1), new Material(sdk.assets, Materials.LIGHTING));
            Node scene = new Node("scene");
            scene.attachChild(ball);
            SpatialRow row = sdk.show(scene);
            if (NEEDS.containsKey(name)) {
                sdk.choose(row, "Lodestone " + NEEDS.get(name));
                sdk.dialogs();
            }
            sdk.choose(row, label);
            report.setProperty(name, String.join("\n", sdk.dialogs()));
            Control first = scene.getControl(0);
            if (first instanceof Terrain) {
                sdk.enter(first, "heightFile", String.class, HEIGHT_FILE);
            }
            sdk.enter(first, "pixelError", float.class, -1f);
            report.setProperty(REFUSAL_KEY, String.join("\n", sdk.dialogs()));
            scene.removeFromParent();
            BinaryExporter.getInstance()
                    .save(scene, project.resolve(name + ".j3o").toFile());
        }
    }

    private void reopenEachScene() throws IOException {
        try (DirectoryStream<Path> scenes = Files.newDirectoryStream(project, "*.j3o")) {
            for (Path scene : scenes) {
                String file = scene.getFileName().toString();
                report.setProperty(file.replace(".j3o", ""), describeOpening(file));
            }
        }
    }

    private String describeOpening(String file) {
        Spatial scene;
        try {
            scene = sdk.assets.loadModel(file);
        } catch (RuntimeException e) {
            return "fails: " + e;
        }
        List<String> controls = new ArrayList<>();
        for (int i = 0; i < scene.getNumControls(); i++) {
            Control control = scene.getControl(i);
            controls.add(control == null ? "lost" : control.getClass().getSimpleName());
            if (control instanceof Terrain terrain) {
                controls.add(terrain.getTerrainSize() + " samples");
            }
        }
        return String.join(", ", controls);
    }
}
