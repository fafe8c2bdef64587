package dev.lodestone.demo.load;

import com.jme3.math.ColorRGBA;
import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import com.jme3.scene.Node;
import com.jme3.scene.VertexBuffer.Type;
import com.jme3.util.BufferUtils;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.lwjgl.PointerBuffer;
import org.lwjgl.assimp.AIColor4D;
import org.lwjgl.assimp.AIFace;
import org.lwjgl.assimp.AIMesh;
import org.lwjgl.assimp.AIPropertyStore;
import org.lwjgl.assimp.AIScene;
import org.lwjgl.assimp.AIVector3D;
import org.lwjgl.assimp.Assimp;
import org.lwjgl.system.MemoryUtil;

/** Reads PLY and STL, which the engine cannot, into indexed meshes with no material. */
final class AssimpReader {
    private static final int STEPS = Assimp.aiProcess_ValidateDataStructure
            | Assimp.aiProcess_Triangulate
            | Assimp.aiProcess_JoinIdenticalVertices;

    /** STL has a normal per face, which would keep every vertex apart; it is often CAD, whose edges must stay sharp. */
    private static final int STL_STEPS = STEPS | Assimp.aiProcess_DropNormals | Assimp.aiProcess_GenSmoothNormals;

    private static final float CREASE_DEGREES = 60;

    private AssimpReader() {}

    static Node read(Path file, String extension) throws IOException {
        byte[] content = ByteOrderMarks.strip(Files.readAllBytes(file));
        AIScene scene = parse(extension.equals("ply") ? PlyHeader.tidy(content) : content, extension);
        try {
            Node model = new Node(String.valueOf(file.getFileName()));
            PointerBuffer meshes = scene.mMeshes();
            for (int i = 0; meshes != null && i < meshes.limit(); i++) {
                AIMesh source = AIMesh.create(meshes.get(i));
                if ((source.mPrimitiveTypes() & Assimp.aiPrimitiveType_TRIANGLE) != 0) {
                    model.attachChild(new Geometry(model.getName() + " " + i, convert(source)));
                }
            }
            return model;
        } finally {
            Assimp.aiReleaseImport(scene);
        }
    }

    private static AIScene parse(byte[] content, String extension) throws IOException {
        AIPropertyStore options = Objects.requireNonNull(Assimp.aiCreatePropertyStore());
        ByteBuffer memory = MemoryUtil.memAlloc(content.length).put(content).flip();
        try {
            Assimp.aiSetImportPropertyFloat(options, Assimp.AI_CONFIG_PP_GSN_MAX_SMOOTHING_ANGLE, CREASE_DEGREES);
            int steps = extension.equals("stl") ? STL_STEPS : STEPS;
            AIScene scene = Assimp.aiImportFileFromMemoryWithProperties(memory, steps, extension, options);
            if (scene == null) {
                // Assimp's message calls a file in memory by a made-up name.
                throw new IOException(String.valueOf(Assimp.aiGetErrorString())
                        .replace("$$$___magic___$$$." + extension, "this file"));
            }
            return scene;
        } finally {
            MemoryUtil.memFree(memory);
            Assimp.aiReleasePropertyStore(options);
        }
    }

    private static Mesh convert(AIMesh source) {
        Mesh mesh = new Mesh();
        mesh.setBuffer(Type.Position, 3, copy(source.mVertices()));
        AIVector3D.Buffer normals = source.mNormals();
        if (normals != null) {
            mesh.setBuffer(Type.Normal, 3, copy(normals));
        }
        AIColor4D.Buffer colours = source.mColors(0);
        if (colours != null) {
            mesh.setBuffer(Type.Color, 4, linear(colours));
        }
        IntBuffer indices = BufferUtils.createIntBuffer(3 * source.mNumFaces());
        for (AIFace face : source.mFaces()) {
            if (face.mNumIndices() == 3) {
                indices.put(face.mIndices());
            }
        }
        mesh.setBuffer(Type.Index, 3, indices.flip());
        mesh.updateBound();
        return mesh;
    }

    private static FloatBuffer copy(AIVector3D.Buffer vectors) {
        FloatBuffer out = BufferUtils.createVector3Buffer(vectors.remaining());
        vectors.forEach(vector -> out.put(vector.x()).put(vector.y()).put(vector.z()));
        return out.flip();
    }

    /** Scanners write sRGB, and the materials light in linear space. */
    private static FloatBuffer linear(AIColor4D.Buffer colours) {
        FloatBuffer out = BufferUtils.createFloatBuffer(4 * colours.remaining());
        ColorRGBA linear = new ColorRGBA();
        for (AIColor4D colour : colours) {
            linear.setAsSrgb(colour.r(), colour.g(), colour.b(), 1);
            out.put(linear.r).put(linear.g).put(linear.b).put(1);
        }
        return out.flip();
    }
}
