package dev.lodestone.internal.evolution.draw;

import com.jme3.renderer.Renderer;
import com.jme3.scene.Mesh;
import com.jme3.scene.VertexBuffer;
import com.jme3.scene.VertexBuffer.Type;
import com.jme3.scene.VertexBuffer.Usage;
import dev.lodestone.internal.source.MeshSource;
import java.nio.Buffer;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The attributes that the engine's animation rewrites on the CPU, copied into a texture whenever it does: the result of
 * software skinning, and the morph targets that are bound just now.
 */
final class AnimatedAttributes {
    private static final Type[] CANDIDATES = Arrays.stream(Type.values())
            .filter(type -> type == Type.Position || type == Type.Normal || type == Type.Tangent || isMorphSlot(type))
            .toArray(Type[]::new);

    VertexLayout layout;

    /** Null while nothing is live. */
    @Nullable
    VertexTexture texture;

    private final BakedMesh baked;
    private final @Nullable Buffer[] copied = new Buffer[CANDIDATES.length];
    private long liveBits;

    AnimatedAttributes(BakedMesh baked) {
        this.baked = baked;
        layout = baked.layout;
    }

    static boolean isMorphSlot(Type type) {
        return type.compareTo(Type.MorphTarget0) >= 0 && type.compareTo(Type.MorphTarget13) <= 0;
    }

    /** The engine marks the positions as a stream for just as long as it skins them on the CPU. */
    static boolean isSkinnedOnCpu(Mesh mesh) {
        VertexBuffer positions = mesh.getBuffer(Type.Position);
        return positions != null && positions.getUsage() == Usage.Stream;
    }

    void refresh(Mesh mesh, Renderer renderer) {
        long bits = 0;
        for (VertexBuffer buffer : mesh.getBufferList().getArray()) {
            bits |= isLive(mesh, buffer) ? 1L << buffer.getBufferType().ordinal() : 0;
        }
        if (bits != liveBits) {
            arrange(mesh, bits);
        }
        for (int slot = 0; texture != null && slot < layout.live().size(); slot++) {
            VertexBuffer buffer = mesh.getBuffer(layout.live().get(slot).type());
            if (buffer.isUpdateNeeded() || buffer.getData() != copied[slot]) {
                copied[slot] = buffer.getData();
                int[] rows = baked.rowsOf(buffer.getBufferType());
                texture.fill(slot, (FloatBuffer) buffer.getData(), buffer.getNumComponents(), rows);
                if (buffer.getBufferType() == Type.Position) {
                    texture.add(slot, baked.growth);
                }
                // A stream is rewritten in every frame anyway; anything else is uploaded to clear its mark.
                if (buffer.getUsage() != Usage.Stream) {
                    renderer.updateBufferData(buffer);
                }
            }
        }
    }

    private static boolean isLive(Mesh mesh, @Nullable VertexBuffer buffer) {
        return buffer != null
                && buffer.getData() instanceof FloatBuffer
                && (isMorphSlot(buffer.getBufferType())
                        || (isSkinnedOnCpu(mesh) && MeshSource.bindPose(mesh, buffer.getBufferType()) != null));
    }

    private void arrange(Mesh mesh, long bits) {
        List<VertexLayout.Slot> slots = new ArrayList<>();
        for (Type type : CANDIDATES) {
            if (isLive(mesh, mesh.getBuffer(type))) {
                slots.add(new VertexLayout.Slot(type, mesh.getBuffer(type).getNumComponents()));
            }
        }
        liveBits = bits;
        layout = VertexLayout.of(baked.layout.baked(), slots, baked.layout.lifted());
        texture = slots.isEmpty() ? null : new VertexTexture(baked.vertexCount, slots.size());
        Arrays.fill(copied, null);
    }
}
