package dev.lodestone.testing;

import com.jme3.asset.AssetManager;
import com.jme3.asset.DesktopAssetManager;
import com.jme3.asset.plugins.FileLocator;
import com.jme3.math.Vector3f;
import com.jme3.scene.Mesh;
import com.jme3.scene.Spatial;
import com.jme3.scene.VertexBuffer.Type;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lwjgl.assimp.AIFace;
import org.lwjgl.assimp.AIMesh;
import org.lwjgl.assimp.AIScene;
import org.lwjgl.assimp.AIVector3D;
import org.lwjgl.assimp.Assimp;

/** Reads scans and game models from files. */
public final class ModelFiles {
    private static final List<String> SCAN_TYPES = List.of(".obj", ".ply", ".stl", ".off", ".gltf", ".glb");

    /** Per-face normals, as in an STL, would keep the vertices from joining. */
    private static final int IMPORT_STEPS = Assimp.aiProcess_Triangulate
            | Assimp.aiProcess_DropNormals
            | Assimp.aiProcess_JoinIdenticalVertices
            | Assimp.aiProcess_PreTransformVertices;

    private ModelFiles() {}

    /** Lists the files of a folder that {@link #readScan} reads, by name. */
    public static List<Path> scansIn(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(ModelFiles::isScan).sorted().toList();
        }
    }

    /** Reads every triangle of a file into one indexed mesh, with smooth normals and its UVs. */
    public static Mesh readScan(Path file) throws IOException {
        AIScene scene = Assimp.aiImportFile(file.toString(), IMPORT_STEPS);
        if (scene == null) {
            throw new IOException("Cannot read " + file + ": " + Assimp.aiGetErrorString());
        }
        try {
            List<Vector3f> points = new ArrayList<>();
            List<Vector3f> uvs = new ArrayList<>();
            IntStream.Builder indices = IntStream.builder();
            for (int i = 0; i < scene.mNumMeshes(); i++) {
                AIMesh part = AIMesh.create(scene.mMeshes().get(i));
                addTriangles(part, points.size(), indices);
                addVectors(part.mVertices(), points);
                addVectors(part.mTextureCoords(0), uvs);
            }
            Shape shape =
                    new Shape(points.toArray(Vector3f[]::new), indices.build().toArray());
            if (shape.triangleCount() == 0) {
                throw new IOException(file + " holds no triangles");
            }
            Mesh mesh = shape.mesh();
            if (uvs.size() == points.size()) {
                mesh.setBuffer(Type.TexCoord, 2, flatten(uvs));
            }
            return mesh;
        } finally {
            Assimp.aiReleaseImport(scene);
        }
    }

    /** Reads a model with the engine's own loaders, keeping its parts, materials and animation. */
    public static Spatial readModel(Path file) {
        AssetManager assets = new DesktopAssetManager(true);
        assets.registerLocator(file.toAbsolutePath().getParent().toString(), FileLocator.class);
        return assets.loadModel(file.getFileName().toString());
    }

    /** Whether a file has the name of one that {@link #readScan} reads. */
    public static boolean isScan(Path file) {
        String name = file.getFileName().toString().toLowerCase(Locale.ROOT);
        return SCAN_TYPES.stream().anyMatch(name::endsWith);
    }

    private static void addTriangles(AIMesh part, int firstVertex, IntStream.Builder indices) {
        for (AIFace face : part.mFaces()) {
            if (face.mNumIndices() == 3) {
                for (int k = 0; k < 3; k++) {
                    indices.add(firstVertex + face.mIndices().get(k));
                }
            }
        }
    }

    private static void addVectors(AIVector3D.Buffer from, List<Vector3f> to) {
        if (from != null) {
            from.forEach(vector -> to.add(new Vector3f(vector.x(), vector.y(), vector.z())));
        }
    }

    private static float[] flatten(List<Vector3f> uvs) {
        float[] flat = new float[2 * uvs.size()];
        for (int i = 0; i < uvs.size(); i++) {
            flat[2 * i] = uvs.get(i).x;
            flat[2 * i + 1] = uvs.get(i).y;
        }
        return flat;
    }
}
