package dev.lodestone.bench;

import com.jme3.scene.Mesh;
import com.jme3.scene.VertexBuffer;
import com.jme3.scene.VertexBuffer.Type;
import com.jme3.scene.mesh.IndexBuffer;
import com.jme3.util.BufferUtils;
import dev.lodestone.testing.PixelCheck;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Stage;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.lwjgl.util.meshoptimizer.MeshOptimizer;

/** meshoptimizer's discrete levels: each made from the last, and cache-ordered. */
final class MeshoptChain {
    /** No level is made from one this small. */
    static final int FEWEST_TRIANGLES = 64;

    /** A level that keeps more of the last than this shows that the simplifier is stuck. */
    private static final double STUCK = 0.95;

    private static final float NORMAL_WEIGHT = 0.5f;

    private final Mesh source;
    private final List<IntBuffer> levels = new ArrayList<>();

    /** Bakes levels that halve, by position alone. Level 0 is full detail. */
    MeshoptChain(Mesh source) {
        this(source, false);
    }

    private MeshoptChain(Mesh source, boolean lit) {
        this.source = source;
        IntBuffer level = indicesOf(source);
        levels.add(cacheOrdered(level, source));
        while (level.limit() > 3 * FEWEST_TRIANGLES) {
            IntBuffer next = lit ? reducedWithNormals(level) : halved(level);
            if (next.limit() == 0 || next.limit() > STUCK * level.limit()) {
                break;
            }
            levels.add(cacheOrdered(next, source));
            level = next;
        }
    }

    /** Bakes levels that are the root of 2 apart, and heed the normals. */
    static MeshoptChain lit(Mesh source) {
        return new MeshoptChain(source, source.getBuffer(Type.Normal) != null);
    }

    /**
     * Returns a copy as a game would ship it: triangles in cache order, and vertices in the order in which those fetch
     * them. The order changes the time of a large mesh by up to a half, so all entrants must start from the same.
     */
    static Mesh inDrawingOrder(Mesh source) {
        IntBuffer indices = cacheOrdered(indicesOf(source), source);
        IntBuffer places = BufferUtils.createIntBuffer(source.getVertexCount());
        int used = (int) MeshOptimizer.meshopt_optimizeVertexFetchRemap(places, indices);
        Mesh ordered = new Mesh();
        for (VertexBuffer from : source.getBufferList()) {
            if (from.getBufferType() != Type.Index) {
                VertexBuffer to = new VertexBuffer(from.getBufferType());
                int width = from.getNumComponents();
                to.setupData(
                        from.getUsage(),
                        width,
                        from.getFormat(),
                        VertexBuffer.createBuffer(from.getFormat(), width, used));
                for (int vertex = 0; vertex < places.limit(); vertex++) {
                    if (places.get(vertex) >= 0) {
                        from.copyElement(vertex, to, places.get(vertex));
                    }
                }
                ordered.setBuffer(to);
            }
        }
        for (int i = 0; i < indices.limit(); i++) {
            indices.put(i, places.get(indices.get(i)));
        }
        ordered.setBuffer(Type.Index, 3, indices);
        ordered.updateBound();
        return ordered;
    }

    int levelCount() {
        return levels.size();
    }

    /** Returns a level as a mesh that shares the source's vertices. */
    Mesh mesh(int level) {
        Mesh mesh = source.clone();
        mesh.clearBuffer(Type.Index);
        mesh.setBuffer(Type.Index, 3, levels.get(level));
        return mesh;
    }

    /** Returns a mesh that has the levels as the engine's own. */
    Mesh withLevels() {
        Mesh mesh = mesh(0);
        mesh.setLodLevels(IntStream.range(0, levels.size())
                .mapToObj(level -> mesh(level).getBuffer(Type.Index))
                .toArray(VertexBuffer[]::new));
        return mesh;
    }

    /** Shows and returns the best level for a stage's view. One too coarse from further off is too coarse here too. */
    int showCoarsestWithin(float pixelError, int coarsest, Stage stage, PixelCheck check) {
        for (int level = coarsest; ; level--) {
            stage.show(Scenes.geometry("level " + level, mesh(level)));
            if (level == 0 || check.measure(stage.view(), pixelError).toSource().percentile() <= pixelError) {
                return level;
            }
        }
    }

    private static IntBuffer indicesOf(Mesh mesh) {
        IndexBuffer list = mesh.getIndicesAsList();
        IntBuffer indices = BufferUtils.createIntBuffer(list.size());
        for (int i = 0; i < list.size(); i++) {
            indices.put(i, list.get(i));
        }
        return indices;
    }

    private IntBuffer halved(IntBuffer indices) {
        FloatBuffer positions = source.getFloatBuffer(Type.Position).duplicate().clear();
        IntBuffer result = BufferUtils.createIntBuffer(indices.limit());
        long target = indices.limit() / 6 * 3L;
        long kept = MeshOptimizer.meshopt_simplify(
                result,
                indices,
                positions,
                source.getVertexCount(),
                3L * Float.BYTES,
                target,
                Float.MAX_VALUE,
                0,
                null);
        return result.limit((int) kept);
    }

    private IntBuffer reducedWithNormals(IntBuffer indices) {
        IntBuffer result = BufferUtils.createIntBuffer(indices.limit());
        long kept = MeshOptimizer.meshopt_simplifyWithAttributes(
                result,
                indices,
                source.getFloatBuffer(Type.Position).duplicate().clear(),
                source.getVertexCount(),
                3L * Float.BYTES,
                source.getFloatBuffer(Type.Normal).duplicate().clear(),
                3L * Float.BYTES,
                BufferUtils.createFloatBuffer(NORMAL_WEIGHT, NORMAL_WEIGHT, NORMAL_WEIGHT),
                null,
                3 * Math.round(indices.limit() / (3 * Math.sqrt(2))),
                Float.MAX_VALUE,
                0,
                null);
        return result.limit((int) kept);
    }

    private static IntBuffer cacheOrdered(IntBuffer indices, Mesh source) {
        IntBuffer result = BufferUtils.createIntBuffer(indices.limit());
        MeshOptimizer.meshopt_optimizeVertexCache(result, indices, source.getVertexCount());
        return result;
    }
}
