package dev.lodestone.demo.load;

import com.jme3.asset.AssetManager;
import com.jme3.asset.AssetNotFoundException;
import com.jme3.asset.plugins.FileLocator;
import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import com.jme3.scene.Spatial;
import com.jme3.scene.VertexBuffer.Type;
import com.jme3.scene.mesh.IndexBuffer;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.FloatBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.logging.Logger;

/** Picks the reader for a file, and supplies the normals and materials that the file leaves out. */
public final class ModelFiles {
    private static final Logger LOG = Logger.getLogger(ModelFiles.class.getName());
    private static final List<String> EXTENSIONS = List.of("gltf", "glb", "obj", "j3o", "ply", "stl");

    /** Sound scans have a few triangles with no area, which are not worth a word. */
    private static final double NOTABLE_FLAT_SHARE = 0.01;

    private ModelFiles() {}

    /**
     * Reads a model, and logs a warning for whatever is left out of it. One that lies far from zero is shifted; see
     * {@link Origin}. The folder of a j3o and those above it become roots of {@code assets}.
     *
     * @throws IOException with one line that names the file and the cause
     */
    public static Spatial load(AssetManager assets, Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new IOException(file + (Files.isDirectory(file) ? ": is a folder, not a model" : ": no such file"));
        }
        String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
        String extension = name.substring(name.lastIndexOf('.') + 1);
        if (!EXTENSIONS.contains(extension)) {
            throw new IOException(file + ": unknown format; the name must end in ." + String.join(", .", EXTENSIONS));
        }
        try {
            Warnings warnings = new Warnings();
            Spatial model = read(assets, file, extension, warnings);
            complete(assets, model, warnings);
            warnings.lines().forEach(line -> LOG.warning(file + ": " + line));
            return model;
        } catch (IOException | RuntimeException | AssertionError | StackOverflowError e) {
            // The engine's readers meet a damaged file with whatever exception comes first.
            throw new IOException(file + ": cannot be read as ." + extension + ": " + describe(e), e);
        } catch (OutOfMemoryError e) {
            // They also allocate whatever a count in the file asks for.
            throw new IOException(file + ": is damaged, or too large for the memory left (" + e.getMessage() + ")", e);
        }
    }

    private static Spatial read(AssetManager assets, Path file, String extension, Warnings warnings)
            throws IOException {
        if (Files.size(file) == 0) {
            throw new IOException("the file is empty");
        }
        if (extension.equals("j3o")) {
            return readJ3o(assets, file);
        }
        byte[] content = Files.readAllBytes(file);
        return switch (extension) {
            case "obj" -> ObjReader.read(assets, file, ByteOrderMarks.strip(content), warnings);
            case "ply" -> PlyReader.read(assets, file, ByteOrderMarks.strip(content), warnings);
            case "stl" -> StlReader.read(String.valueOf(file.getFileName()), content, warnings);
            default -> GltfReader.read(assets, file, content, warnings);
        };
    }

    private static Spatial readJ3o(AssetManager assets, Path file) throws IOException {
        // The engine's reader takes other bytes for a count, and may never return.
        try (InputStream in = Files.newInputStream(file)) {
            if (!new String(in.readNBytes(4), StandardCharsets.US_ASCII).equals("JME3")) {
                throw new IOException("it does not start with \"JME3\"");
            }
        }
        // A j3o names its textures from the top of an asset folder, which can be any folder above it.
        Path real = file.toRealPath();
        for (Path folder = real.getParent(); folder != null; folder = folder.getParent()) {
            assets.registerLocator(folder.toString(), FileLocator.class);
        }
        return assets.loadModel(real.subpath(0, real.getNameCount()).toString().replace(File.separatorChar, '/'));
    }

    private static void complete(AssetManager assets, Spatial model, Warnings warnings) throws IOException {
        if (triangleParts(model).isEmpty()) {
            throw new IOException("it holds no triangles");
        }
        for (Geometry part : parts(model)) {
            Mesh mesh = part.getMesh();
            requireFinitePositions(part);
            if (hasFaces(mesh)) {
                requireIndicesInRange(part);
                SmoothNormals.fillIn(mesh);
            }
            if (part.getMaterial() == null) {
                part.setMaterial(Finishes.forBare(assets, mesh));
            }
        }
        SurfaceMeasure surface = SurfaceMeasure.of(model);
        if (surface.flatTriangles() > NOTABLE_FLAT_SHARE * surface.triangles()) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "%,d of its %,d triangles have no area",
                    surface.flatTriangles(),
                    surface.triangles()));
        }
    }

    private static List<Geometry> parts(Spatial model) {
        List<Geometry> parts = new ArrayList<>();
        model.depthFirstTraversal(spatial -> {
            if (spatial instanceof Geometry geometry) {
                parts.add(geometry);
            }
        });
        return parts;
    }

    /** The Geometries that have any triangles. */
    public static List<Geometry> triangleParts(Spatial model) {
        return parts(model).stream().filter(part -> hasFaces(part.getMesh())).toList();
    }

    static boolean hasFaces(Mesh mesh) {
        return switch (mesh.getMode()) {
            case Triangles, TriangleStrip, TriangleFan -> mesh.getTriangleCount() > 0;
            default -> false;
        };
    }

    /** A model with no finite bounds cannot be framed. */
    private static void requireFinitePositions(Geometry part) throws IOException {
        FloatBuffer positions = part.getMesh().getFloatBuffer(Type.Position);
        for (int i = 0; i < 3 * part.getVertexCount(); i++) {
            if (!Float.isFinite(positions.get(i))) {
                throw new IOException(
                        "\"" + part.getName() + "\": vertex " + i / 3 + " has the coordinate " + positions.get(i));
            }
        }
    }

    private static void requireIndicesInRange(Geometry part) throws IOException {
        IndexBuffer indices = part.getMesh().getIndicesAsList();
        for (int i = 0; i < indices.size(); i++) {
            if (indices.get(i) < 0 || indices.get(i) >= part.getVertexCount()) {
                throw new IOException("\"" + part.getName() + "\": triangle " + i / 3 + " uses vertex " + indices.get(i)
                        + " of " + part.getVertexCount());
            }
        }
    }

    /** The readers here throw a plain IOException that says it all. Any other message speaks of the engine's code. */
    private static String describe(Throwable error) {
        if (error.getClass() == IOException.class) {
            return String.valueOf(error.getMessage()).replaceAll("\\s*\\R\\s*", " ");
        }
        for (Throwable cause = error; cause != null; cause = cause.getCause()) {
            if (cause instanceof AssetNotFoundException) {
                return "it needs the missing file " + cause.getMessage();
            } else if (cause instanceof AccessDeniedException) {
                return "there is no permission to read " + cause.getMessage();
            } else if (cause instanceof ClassNotFoundException) {
                return "it needs the class " + cause.getMessage() + ", which this program lacks";
            }
        }
        return "it is damaged or cut short";
    }
}
