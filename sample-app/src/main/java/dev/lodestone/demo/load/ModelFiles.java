package dev.lodestone.demo.load;

import com.jme3.asset.AssetManager;
import com.jme3.asset.AssetNotFoundException;
import com.jme3.asset.plugins.FileLocator;
import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import com.jme3.scene.Spatial;
import com.jme3.scene.VertexBuffer.Type;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.FloatBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Picks the reader for a file, and supplies the normals and materials that the file leaves out. */
public final class ModelFiles {
    private static final List<String> EXTENSIONS = List.of("gltf", "glb", "obj", "j3o", "ply", "stl");

    private ModelFiles() {}

    /**
     * Reads a model. The file's folder and those above it become roots of {@code assets}.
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
            Spatial model = read(assets, file, extension);
            complete(assets, model, extension.equals("obj"));
            return model;
        } catch (IOException | RuntimeException | AssertionError e) {
            // The engine's readers meet a damaged file with whatever exception comes first.
            throw new IOException(file + ": cannot be read as ." + extension + ": " + describe(e), e);
        } catch (OutOfMemoryError e) {
            // They also allocate whatever a count in the file asks for.
            throw new IOException(file + ": is damaged, or too large for the memory left (" + e.getMessage() + ")", e);
        }
    }

    private static Spatial read(AssetManager assets, Path file, String extension) throws IOException {
        if (Files.size(file) == 0) {
            throw new IOException("the file is empty");
        }
        if (extension.equals("ply") || extension.equals("stl")) {
            return AssimpReader.read(file, extension);
        }
        if (extension.equals("j3o")) {
            requireSignature(file, "JME3");
        } else if (extension.equals("glb")) {
            requireSignature(file, "glTF");
        }
        // A j3o names its textures from the top of an asset folder, which can be any folder above it.
        Path real = file.toRealPath();
        for (Path folder = real.getParent(); folder != null; folder = folder.getParent()) {
            assets.registerLocator(folder.toString(), FileLocator.class);
        }
        assets.registerLoader(WavefrontLoader.class, "obj", "mtl");
        // Named from the root, so that a glTF can refer to "../textures".
        return assets.loadModel(real.subpath(0, real.getNameCount()).toString().replace(File.separatorChar, '/'));
    }

    /** The engine's j3o reader takes other bytes for a count, and may never return. */
    private static void requireSignature(Path file, String signature) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            if (!new String(in.readNBytes(signature.length()), StandardCharsets.US_ASCII).equals(signature)) {
                throw new IOException("it does not start with \"" + signature + "\"");
            }
        }
    }

    private static void complete(AssetManager assets, Spatial model, boolean wavefront) throws IOException {
        List<Geometry> parts = new ArrayList<>();
        model.depthFirstTraversal(spatial -> {
            if (spatial instanceof Geometry geometry) {
                parts.add(geometry);
            }
        });
        if (parts.stream().noneMatch(part -> hasFaces(part.getMesh()))) {
            throw new IOException("it holds no triangles");
        }
        for (Geometry part : parts) {
            Mesh mesh = part.getMesh();
            requireFinitePositions(mesh);
            if (hasFaces(mesh) && mesh.getBuffer(Type.Normal) == null) {
                SmoothNormals.addTo(mesh);
            }
            // The OBJ reader's stand-in for a missing material is glaring white, and the only one with no name.
            if (part.getMaterial() == null || (wavefront && part.getMaterial().getName() == null)) {
                part.setMaterial(Finishes.forBare(assets, mesh));
            }
        }
    }

    private static boolean hasFaces(Mesh mesh) {
        return switch (mesh.getMode()) {
            case Triangles, TriangleStrip, TriangleFan -> mesh.getTriangleCount() > 0;
            default -> false;
        };
    }

    /** A model with no finite bounds cannot be framed. */
    private static void requireFinitePositions(Mesh mesh) throws IOException {
        FloatBuffer positions = mesh.getFloatBuffer(Type.Position);
        for (int i = 0; i < 3 * mesh.getVertexCount(); i++) {
            if (!Float.isFinite(positions.get(i))) {
                throw new IOException("vertex " + i / 3 + " has the coordinate " + positions.get(i));
            }
        }
    }

    private static String describe(Throwable error) {
        Throwable cause = error;
        while (cause.getCause() != null) {
            cause = cause.getCause();
        }
        String message = cause.getMessage() == null
                ? ""
                : cause.getMessage().lines().findFirst().orElse("");
        if (cause instanceof AssetNotFoundException) {
            return "it needs the missing file " + message;
        }
        boolean tripped = cause instanceof NullPointerException
                || cause instanceof IndexOutOfBoundsException
                || cause instanceof NegativeArraySizeException
                || cause instanceof ClassCastException;
        return tripped || message.isBlank()
                ? "it is damaged or cut short (" + cause.getClass().getSimpleName() + ")"
                : message;
    }
}
