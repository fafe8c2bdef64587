package dev.lodestone.internal.evolution.draw;

import com.jme3.math.Matrix4f;
import com.jme3.renderer.TextureUnitException;
import com.jme3.texture.Texture2D;
import dev.lodestone.internal.control.GeometryEntry;
import dev.lodestone.internal.evolution.select.CopyLevels;
import dev.lodestone.internal.render.CopyTexture;
import dev.lodestone.internal.render.RenderHook;
import dev.lodestone.internal.render.UniformBinder;
import dev.lodestone.internal.render.gl.InstancedCalls;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Sorts the copies of a pass into <i>runs</i>, one for each level of each batch, and draws a batch from the texture of
 * their matrices.
 */
final class CopyRuns extends CopyDraw {
    private static final CopySplicer SPLICER = new CopySplicer(CopyTexture.glsl(), false);

    private final CopyTexture textures = new CopyTexture();
    private @Nullable Texture2D texture;

    // For each copy, in the order of adding.
    private float[] matrices = new float[64 * CopyTexture.FLOATS];
    private int[] runOf = new int[64];
    private int copies;

    private float[] sorted = new float[0];

    /** How many copies each run has; and once they are sorted, where each ends. */
    private int[] ends = new int[64];

    private int runs;

    CopyRuns() {
        super(SPLICER);
    }

    void clear() {
        copies = 0;
        runs = 0;
        end();
    }

    int copies() {
        return copies;
    }

    boolean isFull() {
        return copies == CopyTexture.MOST_COPIES;
    }

    /** Makes a run for each level of a mesh, and returns the number of the first. */
    int reserve(CopyLevels levels) {
        int first = runs;
        runs += levels.count();
        if (runs > ends.length) {
            ends = Arrays.copyOf(ends, 2 * runs);
        }
        Arrays.fill(ends, first, runs, 0);
        return first;
    }

    void addCopy(int run, Matrix4f world) {
        if (copies == runOf.length) {
            matrices = Arrays.copyOf(matrices, 2 * matrices.length);
            runOf = Arrays.copyOf(runOf, 2 * copies);
        }
        CopyTexture.write(world, matrices, copies * CopyTexture.FLOATS);
        runOf[copies++] = run;
        ends[run]++;
    }

    /** Sorts the copies, of which there is at least one, and sends them to the GPU. */
    void upload(RenderHook hook) {
        if (sorted.length < copies * CopyTexture.FLOATS) {
            sorted = new float[matrices.length];
        }
        for (int run = 0, start = 0; run < runs; run++) {
            int count = ends[run];
            ends[run] = start;
            start += count;
        }
        for (int i = 0; i < copies; i++) {
            int place = ends[runOf[i]]++;
            System.arraycopy(matrices, i * CopyTexture.FLOATS, sorted, place * CopyTexture.FLOATS, CopyTexture.FLOATS);
        }
        texture = textures.upload(hook, sorted, copies);
    }

    /** Draws the runs from one that {@link #reserve} returned, as a Geometry's drawer would draw that one alone. */
    boolean draw(RenderHook hook, CopyDrawer prototype, CopyDetail detail, int firstRun) {
        prototype.begin(this);
        for (int level = 0; level < prototype.copies(hook).levels.count(); level++) {
            int run = firstRun + level;
            int start = run == 0 ? 0 : ends[run - 1];
            add(level, start, ends[run] - start);
        }
        GeometryEntry entry = prototype.entry;
        boolean drawn = render(hook, entry.geometry, detail, prototype.group.settings, prototype.normalLookup());
        entry.state.tally.working |= hasChangedTheError() || hook.programs().takeDeferred();
        if (drawn && hook.instancedCalls() == InstancedCalls.NONE) {
            entry.notes.warn(NO_INSTANCING_NOTE);
        }
        return drawn;
    }

    @Override
    protected void bindSource(UniformBinder uniforms) throws TextureUnitException {
        CopyTexture.bind(uniforms, Objects.requireNonNull(texture));
    }
}
