package dev.lodestone.demo.load;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.stream.IntStream;
import org.lwjgl.PointerBuffer;
import org.lwjgl.assimp.AIFace;
import org.lwjgl.assimp.AIMesh;
import org.lwjgl.assimp.AIPropertyStore;
import org.lwjgl.assimp.AIScene;
import org.lwjgl.assimp.Assimp;
import org.lwjgl.system.MemoryUtil;

/** What Assimp makes of a file of one mesh. It lies in native memory until this is closed. */
final class AssimpScene implements AutoCloseable {
    /** Where Assimp is asked for normals, edges sharper than this stay sharp. */
    private static final float CREASE_DEGREES = 60;

    private final AIScene scene;

    /** {@code steps} are Assimp's post-processing flags. */
    AssimpScene(byte[] content, String extension, int steps) throws IOException {
        AIPropertyStore options = Objects.requireNonNull(Assimp.aiCreatePropertyStore());
        ByteBuffer memory = MemoryUtil.memAlloc(content.length).put(content).flip();
        try {
            Assimp.aiSetImportPropertyFloat(options, Assimp.AI_CONFIG_PP_GSN_MAX_SMOOTHING_ANGLE, CREASE_DEGREES);
            AIScene imported = Assimp.aiImportFileFromMemoryWithProperties(memory, steps, extension, options);
            if (imported == null) {
                // Assimp's message calls a file in memory by a made-up name.
                throw new IOException(String.valueOf(Assimp.aiGetErrorString())
                        .replace("$$$___magic___$$$." + extension, "this file"));
            }
            scene = imported;
        } finally {
            MemoryUtil.memFree(memory);
            Assimp.aiReleasePropertyStore(options);
        }
    }

    AIMesh mesh() throws IOException {
        PointerBuffer meshes = scene.mMeshes();
        if (meshes == null || !meshes.hasRemaining()) {
            throw new IOException("it holds no triangles");
        }
        return AIMesh.create(meshes.get(0));
    }

    /** Three vertex numbers for each triangle. */
    int[] corners() throws IOException {
        IntStream.Builder corners = IntStream.builder();
        for (AIFace face : mesh().mFaces()) {
            for (int i = 0; i < 3 && face.mNumIndices() == 3; i++) {
                corners.add(face.mIndices().get(i));
            }
        }
        return corners.build().toArray();
    }

    @Override
    public void close() {
        Assimp.aiReleaseImport(scene);
    }
}
