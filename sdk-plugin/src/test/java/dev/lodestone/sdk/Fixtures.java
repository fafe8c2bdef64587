package dev.lodestone.sdk;

import com.jme3.gde.core.sceneexplorer.nodes.actions.NewControlAction;
import com.jme3.scene.control.Control;
import dev.lodestone.LodestoneControl;
import dev.lodestone.sdk.standin.EditorSession;
import dev.lodestone.terrain.EndlessTerrainControl;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.Stream;
import org.openide.filesystems.FileObject;
import org.openide.filesystems.XMLFileSystem;
import org.xml.sax.SAXException;

/** What the plugin's tests share. */
final class Fixtures {
    static final int SAMPLES = 33;

    private Fixtures() {}

    /** A session whose menu is made from the plugin's layer, by NetBeans' own reader. */
    static EditorSession session(Path projectAssets) throws SAXException {
        FileObject folder =
                new XMLFileSystem(AddControlEntry.class.getResource("layer.xml")).findResource("Services/Lodestone");
        List<NewControlAction> entries = Arrays.stream(folder.getChildren())
                .map(file -> (NewControlAction) file.getAttribute("instanceCreate"))
                .toList();
        return new EditorSession(entries, projectAssets);
    }

    /**
     * The simple names of all the controls that a user of the SDK can make. Endless terrain takes its heights from Java
     * code, which the SDK cannot give it.
     */
    static List<String> libraryControls() {
        Path library = locationOf(LodestoneControl.class);
        try (FileSystem jar = Files.isDirectory(library) ? null : FileSystems.newFileSystem(library)) {
            Path root = jar == null ? library : jar.getPath("/");
            List<String> controls = new ArrayList<>();
            for (Path file : filesBelow(root)) {
                String name = root.relativize(file).toString().replaceAll("[/\\\\]", ".");
                if (name.endsWith(".class") && !name.contains(".internal.")) {
                    Class<?> type = Class.forName(
                            name.replaceFirst("\\.class$", ""), false, LodestoneControl.class.getClassLoader());
                    int modifiers = type.getModifiers();
                    if (Control.class.isAssignableFrom(type)
                            && type != EndlessTerrainControl.class
                            && Modifier.isPublic(modifiers)
                            && !Modifier.isAbstract(modifiers)) {
                        controls.add(type.getSimpleName());
                    }
                }
            }
            return controls;
        } catch (IOException | ClassNotFoundException e) {
            throw new AssertionError(e);
        }
    }

    static List<Path> filesBelow(Path root) throws IOException {
        try (Stream<Path> paths = Files.walk(root)) {
            return paths.filter(Files::isRegularFile).toList();
        }
    }

    /** The jar or the folder that a class was loaded from. */
    static Path locationOf(Class<?> type) {
        try {
            return Path.of(
                    type.getProtectionDomain().getCodeSource().getLocation().toURI());
        } catch (URISyntaxException e) {
            throw new AssertionError(e);
        }
    }

    /** Writes an ESRI ASCII grid, with the height of each column and row. */
    static void writeHeights(Path file, int cellSize, IntBinaryOperator height) throws IOException {
        StringBuilder grid = new StringBuilder(
                "ncols " + SAMPLES + "\nnrows " + SAMPLES + "\nxllcorner 0\nyllcorner 0\ncellsize " + cellSize + "\n");
        for (int z = 0; z < SAMPLES; z++) {
            for (int x = 0; x < SAMPLES; x++) {
                grid.append(height.applyAsInt(x, z)).append(x == SAMPLES - 1 ? '\n' : ' ');
            }
        }
        Files.writeString(file, grid);
    }
}
