package dev.lodestone.internal.patch;

import com.jme3.scene.Mesh;
import com.jme3.scene.VertexBuffer.Type;
import com.jme3.util.BufferUtils;
import dev.lodestone.internal.patch.baked.FinestFaces;
import dev.lodestone.internal.patch.baked.GenericTile;
import dev.lodestone.internal.patch.baked.PatchChannel;
import dev.lodestone.internal.patch.baked.Patches;
import dev.lodestone.internal.patch.baked.SamplePacking;
import dev.lodestone.internal.patch.draw.PatchSplicer;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.util.List;

/** Turns the finest level of patches back into ordinary buffers. */
public final class PatchDecoder {
    private PatchDecoder() {}

    public static boolean gives(Patches patches, Type type) {
        List<PatchChannel> channels = patches.maps.channels();
        boolean gives = type == Type.Position || type == Type.Normal || type == Type.Index;
        for (int i = 0; i < channels.size(); i++) {
            gives |= PatchSplicer.typeOf(channels.get(i).kind()) == type;
        }
        return gives;
    }

    public static void fill(Mesh mesh, FinestFaces leaves) {
        Patches patches = leaves.patches;
        FloatBuffer positions = BufferUtils.createFloatBuffer(leaves.vertexCount * 3);
        FloatBuffer normals = BufferUtils.createFloatBuffer(leaves.vertexCount * 3);
        IntBuffer indices = BufferUtils.createIntBuffer(leaves.triangleCount() * 3);
        float[] vectors = new float[GenericTile.samples(patches.tileLevel()) * 3];
        for (int leaf = 0; leaf < leaves.faces.length; leaf++) {
            int face = leaves.faces[leaf];
            int samples = patches.firstSample[face + 1] - patches.firstSample[face];
            for (int sample : leaves.triangles(leaf)) {
                indices.put(positions.position() / 3 + sample);
            }
            patches.displace(face, vectors);
            positions.put(vectors, 0, samples * 3);
            for (int sample = 0; sample < samples; sample++) {
                SamplePacking.unpackNormal(
                        patches.maps.normals()[patches.firstSample[face] + sample], vectors, sample * 3);
            }
            normals.put(vectors, 0, samples * 3);
        }
        mesh.setBuffer(Type.Position, 3, positions.flip());
        mesh.setBuffer(Type.Normal, 3, normals.flip());
        mesh.setBuffer(Type.Index, 3, indices.flip());
        for (int i = 0; i < patches.maps.channels().size(); i++) {
            PatchChannel channel = patches.maps.channels().get(i);
            mesh.setBuffer(PatchSplicer.typeOf(channel.kind()), channel.kind().size, values(leaves, channel, i));
        }
    }

    private static FloatBuffer values(FinestFaces leaves, PatchChannel channel, int index) {
        Patches patches = leaves.patches;
        FloatBuffer values = BufferUtils.createFloatBuffer(leaves.vertexCount * channel.kind().size);
        for (int face : leaves.faces) {
            for (int sample = patches.firstSample[face]; sample < patches.firstSample[face + 1]; sample++) {
                for (int component = 0; component < channel.kind().size; component++) {
                    values.put(channel.unpack(patches.maps.words()[index][sample], component));
                }
            }
        }
        return values.flip();
    }
}
