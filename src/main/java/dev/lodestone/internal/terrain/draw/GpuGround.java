package dev.lodestone.internal.terrain.draw;

import com.jme3.math.Matrix4f;
import com.jme3.renderer.Camera;
import com.jme3.renderer.TextureUnitException;
import dev.lodestone.internal.render.LocalView;
import dev.lodestone.internal.render.UniformBinder;
import dev.lodestone.internal.terrain.bintree.TreeGround;
import dev.lodestone.internal.terrain.field.LiveHeights;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One terrain's ground, finite or endless, as its shaders have it. */
abstract class GpuGround {
    FieldSampling samples;

    /** Whether edits have outgrown the room for them. */
    boolean crowded;

    GpuGround(FieldSampling samples) {
        this.samples = samples;
    }

    /** The version that is drawn. */
    abstract TreeGround ground();

    /** Takes in what has been read and works toward the latest edits; returns whether it has them. */
    abstract boolean catchUp(LiveHeights heights);

    /** Narrows a view to the ground that its camera could show, if there is no end to that. */
    void limit(LocalView seen, Camera camera, Matrix4f world) {}

    /**
     * Asks for what a view's normals are read from, and returns whether there is no more to wait for.
     *
     * @param seen where the view is now; null if it stays where it was
     */
    abstract boolean requireNormals(TerrainView view, @Nullable LocalView seen);

    /** Sends what has changed to the GPU. */
    abstract void flush();

    abstract void bind(UniformBinder to, TerrainView view) throws TextureUnitException;

    abstract long pageBytes();

    abstract void addNotes(Consumer<String> notes);

    abstract void release();
}
