package dev.lodestone.internal.terrain.query;

import com.jme3.bounding.BoundingBox;
import com.jme3.bounding.BoundingVolume;
import com.jme3.math.Vector2f;
import com.jme3.math.Vector3f;
import com.jme3.scene.Spatial;
import com.jme3.scene.VertexBuffer;
import com.jme3.terrain.geomipmap.LODGeomap;
import com.jme3.terrain.geomipmap.TerrainPatch;
import com.jme3.terrain.geomipmap.TerrainQuad;
import dev.lodestone.internal.bean.PrivateField;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a control and the quad whose heights it has taken in step, whichever of them is edited.
 *
 * <p>The quad tells nobody of an edit, but marks the patch's positions for upload. Hidden patches are never uploaded,
 * so this clears the marks and watches for them to come back.
 */
public final class QuadLink {
    private static final PrivateField GEOMAP = new PrivateField(TerrainPatch.class, "geomap");
    private static final PrivateField STALE_NORMALS = new PrivateField(TerrainQuad.class, "affectedAreaBBox");

    private final TerrainQuad quad;
    private final EditableHeights heights;
    private final int cells;
    private final int across;

    /** Row by row. */
    private final TerrainPatch[] patches;

    private final VertexBuffer[] positions;

    private boolean masked;

    /** Patches that are marked, as all of a new clone are, get compared with the heights at the next pull. */
    QuadLink(TerrainQuad quad, EditableHeights heights) {
        this.quad = quad;
        this.heights = heights;
        Spatial corner = quad;
        while (corner instanceof TerrainQuad parent) {
            corner = parent.getChild(0);
        }
        cells = ((TerrainPatch) corner).getSize() - 1;
        across = (heights.width - 1) / cells;
        patches = new TerrainPatch[across * across];
        positions = new VertexBuffer[patches.length];
        gather(quad, 0, 0, across);
    }

    /** The engine's clones of a patch share its heights, so that editing one would reach into the other. */
    public static void unshare(Spatial clone) {
        clone.depthFirstTraversal(part -> {
            if (part instanceof TerrainPatch patch) {
                GEOMAP.set(
                        patch,
                        new LODGeomap(patch.getSize(), patch.getHeightMap().clone()));
            }
        });
    }

    /** Takes over what has been edited on the quad itself, and returns whether there was anything. */
    boolean pull() {
        followHoles();
        boolean edited = false;
        for (int i = 0; i < positions.length; i++) {
            edited |= pull(i);
        }
        return edited;
    }

    /** Gives the quad some samples, as pairs of x and z. */
    void push(List<int[]> samples) {
        Vector3f scale = quad.getWorldScale();
        List<Vector2f> places = new ArrayList<>();
        List<Float> values = new ArrayList<>();
        int middle = heights.width / 2;
        for (int[] sample : samples) {
            places.add(new Vector2f((sample[0] - middle) * scale.x, (sample[1] - middle) * scale.z));
            values.add(heights.sample(sample[0], sample[1]));
        }
        BoundingVolume pending = STALE_NORMALS.get(quad) instanceof BoundingBox box ? box.clone() : null;
        quad.setHeight(places, values);
        // Left to itself, a quad that is turned makes all its normals again, and one that is scaled the wrong ones.
        for (int[] sample : samples) {
            BoundingVolume column = new BoundingBox(
                            new Vector3f(sample[0] - middle - 1f, heights.min(), sample[1] - middle - 1f),
                            new Vector3f(sample[0] - middle + 1f, heights.max(), sample[1] - middle + 1f))
                    .transform(quad.getWorldTransform());
            pending = pending == null ? column : pending.mergeLocal(column);
        }
        if (pending != null) {
            STALE_NORMALS.set(quad, pending);
        }
    }

    /** Has the patches leave out the holes, while there are any. */
    public void followHoles() {
        mask(!heights.holes().isEmpty());
    }

    /** Unmasked, the patches consist of the engine's own classes, as they should in a saved file. */
    public void mask(boolean on) {
        for (int i = 0; on != masked && i < patches.length; i++) {
            int size = patches[i].getSize();
            float[] samples = patches[i].getHeightMap();
            GEOMAP.set(
                    patches[i],
                    on
                            ? new HoledGeomap(size, samples, heights, i % across * cells, i / across * cells)
                            : new LODGeomap(size, samples));
        }
        masked = on;
    }

    /** Clears the marks without looking, for heights that have just been read from the quad. */
    public void assumeInStep() {
        for (VertexBuffer buffer : positions) {
            buffer.clearUpdateNeeded();
        }
    }

    /** Puts the marks back, since any patch may be drawn again. */
    public void end() {
        mask(false);
        for (VertexBuffer buffer : positions) {
            buffer.setUpdateNeeded();
        }
    }

    /** As {@link #pull()}, for the patch that has a sample alone. */
    boolean pullAt(int x, int z) {
        return pull(Math.min(z / cells, across - 1) * across + Math.min(x / cells, across - 1));
    }

    private boolean pull(int index) {
        if (!positions[index].isUpdateNeeded()) {
            return false;
        }
        positions[index].clearUpdateNeeded();
        // The engine leaves the bound as it was, and would cull a raised patch once it is drawn again.
        patches[index].updateModelBound();
        FloatBuffer points = (FloatBuffer) positions[index].getData();
        boolean edited = false;
        for (int at = 0; at < (cells + 1) * (cells + 1); at++) {
            int x = index % across * cells + at % (cells + 1);
            int z = index / across * cells + at / (cells + 1);
            float height = points.get(3 * at + 1);
            if (Float.isFinite(height) && height != heights.sample(x, z)) {
                heights.set(x, z, height);
                edited = true;
            }
        }
        return edited;
    }

    /** Quadrants are numbered from 1: north-west, south-west, north-east, south-east. */
    private void gather(@Nullable Spatial part, int x, int z, int size) {
        if (part instanceof TerrainPatch patch) {
            patches[z * across + x] = patch;
            positions[z * across + x] = patch.getMesh().getBuffer(VertexBuffer.Type.Position);
        } else if (part instanceof TerrainQuad parent) {
            for (Spatial child : parent.getChildren()) {
                int quadrant = child instanceof TerrainQuad inner
                        ? inner.getQuadrant()
                        : child instanceof TerrainPatch patch ? patch.getQuadrant() : 0;
                if (quadrant > 0) {
                    gather(child, x + (quadrant - 1) / 2 * (size / 2), z + (quadrant - 1) % 2 * (size / 2), size / 2);
                }
            }
        }
    }
}
