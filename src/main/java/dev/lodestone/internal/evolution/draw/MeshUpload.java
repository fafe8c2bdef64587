package dev.lodestone.internal.evolution.draw;

import com.jme3.renderer.Renderer;
import com.jme3.renderer.TextureUnitException;
import com.jme3.scene.VertexBuffer;
import com.jme3.util.NativeObject;
import dev.lodestone.internal.source.BadMeshException;
import java.nio.Buffer;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Sends a mesh's vertex texture and floors to the GPU, spread over frames. The engine keeps a copy of all that it has
 * sent, in case the context is lost; a mesh that can be rebuilt lets go of that copy.
 */
final class MeshUpload {
    /** What one frame may upload, apart from the texture, which has a frame to itself. */
    private static final long FRAME_BYTES = 8 << 20;

    final long bytes;
    private final VertexTexture vertices;
    private final List<VertexBuffer> floors;
    private @Nullable BakeRebuild rebuild;
    private int member;
    private int uploaded = -1;
    private boolean released;

    MeshUpload(VertexTexture vertices, List<VertexBuffer> floors) {
        this.vertices = vertices;
        this.floors = floors;
        bytes = vertices.bytes()
                + floors.stream().mapToLong(MeshUpload::bytesOf).sum();
    }

    /** Has the CPU's copy freed once the GPU has all of it. */
    void releaseWhenSent(BakeRebuild ofGroup, int asMember) {
        rebuild = ofGroup;
        member = asMember;
    }

    /** Does a frame's share; true if everything is on the GPU. */
    boolean advance(Renderer renderer) throws TextureUnitException, BadMeshException {
        if (rebuild != null && released && !isOnGpu(vertices.texture.getImage())) {
            MeshUpload rebuilt = rebuild.take(member);
            if (rebuilt == null) {
                return false;
            }
            takeDataOf(rebuilt);
        }
        long spent = 0;
        if (uploaded < 0) {
            renderer.setTexture(0, vertices.texture);
            spent = vertices.bytes();
            uploaded = 0;
        }
        while (uploaded < floors.size() && spent < FRAME_BYTES) {
            VertexBuffer floor = floors.get(uploaded++);
            renderer.updateBufferData(floor);
            spent += bytesOf(floor);
        }
        if (rebuild != null && !released && uploaded == floors.size() && isOnGpu(vertices.texture.getImage())) {
            release(renderer);
        }
        return uploaded == floors.size();
    }

    private void release(Renderer renderer) {
        // The engine counts a floor's indices by the limit of its data, so each gets a view of the largest.
        Buffer largest = floors.stream()
                .map(VertexBuffer::getData)
                .max(Comparator.comparingInt(Buffer::limit))
                .orElse(null);
        for (int i = 0; i < floors.size() && largest != null; i++) {
            VertexBuffer floor = floors.get(i);
            if (!isOnGpu(floor)) {
                // The context was lost between two frames of the upload.
                renderer.updateBufferData(floor);
            }
            floor.updateData(largest.duplicate().limit(floor.getData().limit()));
            floor.clearUpdateNeeded();
        }
        vertices.release();
        released = true;
    }

    private void takeDataOf(MeshUpload equal) {
        vertices.takeDataOf(equal.vertices);
        for (int i = 0; i < floors.size(); i++) {
            floors.get(i).updateData(equal.floors.get(i).getData());
        }
        released = false;
        uploaded = -1;
    }

    private static boolean isOnGpu(NativeObject object) {
        return object.getId() != NativeObject.INVALID_ID;
    }

    private static long bytesOf(VertexBuffer buffer) {
        return (long) buffer.getData().limit() * buffer.getFormat().getComponentSize();
    }
}
