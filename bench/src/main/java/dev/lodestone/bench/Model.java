package dev.lodestone.bench;

import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import dev.lodestone.testing.ModelFiles;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Shapes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A named mesh to measure. */
record Model(String name, Mesh mesh) {
    private static final int DEFAULT_CELLS = 80;

    /** Reads the files and folders, or generates one model if there are none. */
    static List<Model> readAll(List<Path> paths) throws IOException {
        if (paths.isEmpty()) {
            return List.of(rock(DEFAULT_CELLS));
        }
        List<Model> models = new ArrayList<>();
        for (Path path : paths) {
            for (Path file : filesAt(path)) {
                models.add(new Model(String.valueOf(file.getFileName()), ModelFiles.readScan(file)));
            }
        }
        return models;
    }

    /** False for a height file, or a folder that holds other files and no model. */
    static boolean mayBeAt(Path path) {
        try (Stream<Path> entries = Files.isDirectory(path) ? Files.list(path) : Stream.of(path)) {
            List<Path> files = entries.toList();
            return files.isEmpty() || files.stream().anyMatch(ModelFiles::isScan);
        } catch (IOException unreadable) {
            // Whoever reads it will say so.
            return true;
        }
    }

    /** Generates a closed lump of 12 * cells^2 triangles. */
    static Model rock(int cells) {
        return new Model("generated rock", Shapes.rock(cells).mesh());
    }

    int triangles() {
        return mesh.getTriangleCount();
    }

    Model inDrawingOrder() {
        return new Model(name, MeshoptChain.inDrawingOrder(mesh));
    }

    /** Returns a Geometry with its own buffers, so that no earlier bake can serve it. */
    Geometry freshGeometry() {
        return Scenes.geometry(name, mesh.deepClone());
    }

    static List<Path> filesAt(Path path) throws IOException {
        if (!Files.exists(path)) {
            throw new IOException("There is no file or folder " + path);
        }
        List<Path> files = Files.isDirectory(path) ? ModelFiles.scansIn(path) : List.of(path);
        if (files.isEmpty()) {
            throw new IOException("The folder " + path + " holds no OBJ, PLY, STL, OFF or glTF file");
        }
        return files;
    }
}
