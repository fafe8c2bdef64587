package dev.lodestone.internal.terrain;

import com.jme3.bounding.BoundingBox;
import com.jme3.export.InputCapsule;
import com.jme3.export.OutputCapsule;
import com.jme3.math.Vector3f;
import dev.lodestone.LodestoneControl;
import dev.lodestone.internal.control.ControlProperties;
import dev.lodestone.internal.control.Setting;
import dev.lodestone.internal.math.Boxes;
import dev.lodestone.internal.terrain.draw.CabttDrawer;
import dev.lodestone.internal.terrain.draw.TerrainContext;
import dev.lodestone.internal.terrain.draw.TerrainDrawer;
import dev.lodestone.internal.terrain.endless.EndlessEdits;
import dev.lodestone.internal.terrain.endless.EndlessEditsCodec;
import dev.lodestone.internal.terrain.endless.EndlessHeights;
import dev.lodestone.internal.terrain.endless.EndlessSnapshot;
import dev.lodestone.internal.terrain.endless.SampleSource;
import dev.lodestone.internal.terrain.endless.SourcePages;
import dev.lodestone.internal.terrain.field.HoleCodec;
import dev.lodestone.internal.terrain.field.Holes;
import dev.lodestone.internal.terrain.query.GroundQueries;
import java.io.IOException;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The running state of an {@code EndlessTerrainControl}. Its only bake is a survey of the heights round the origin. */
public final class EndlessState extends TerrainState {
    private static final Setting[] SETTINGS = {
        Setting.PIXEL_ERROR,
        Setting.ERROR_SCALE,
        Setting.DEBUG_VIEW,
        Setting.WIREFRAME,
        Setting.PIXEL_NORMALS,
        Setting.OCCLUSION_CULLING,
        Setting.SPLIT_BUDGET,
        Setting.AGGREGATE_CACHE_BYTES
    };

    /** The bound is this much wider than the views need, so that it changes only now and then in flight. */
    private static final float BOUND_SLACK = 1.25f;

    /** The units that one repeat of the texture coordinates covers. A drawer keeps the one that it was made with. */
    public float textureSize;

    /** What a saved scene had that could not be read, in words that follow the terrain's name. */
    private @Nullable String lost;

    private @Nullable EndlessHeights heights;
    private @Nullable GroundQueries queries;

    // While there is no source, what is kept for the next.
    private EndlessEdits keptEdits = new EndlessEdits();
    private Holes keptHoles = EndlessSnapshot.NO_HOLES;

    private boolean failureLogged;
    private boolean complaintLogged;
    private final float[] needed = new float[Boxes.FLOATS];
    private final float[] bounded = new float[Boxes.FLOATS];

    public EndlessState(LodestoneControl control, ControlProperties properties) {
        super(control, SETTINGS, properties, path -> {});
    }

    /** Takes other heights, or none. The edits and the holes stay. */
    public void setPages(@Nullable SourcePages pages) {
        restore(pages, edits(), holes());
    }

    public void restore(@Nullable SourcePages pages, EndlessEdits edits, Holes holes) {
        keptEdits = pages == null ? edits : new EndlessEdits();
        keptHoles = pages == null ? holes : EndlessSnapshot.NO_HOLES;
        EndlessHeights next = pages == null ? null : new EndlessHeights(pages, edits, holes);
        heights = next;
        queries = next == null ? null : new GroundQueries(this, next);
        failureLogged = false;
        complaintLogged = false;
        redraw();
    }

    public @Nullable SourcePages pages() {
        return heights == null ? null : heights.pages;
    }

    public EndlessEdits edits() {
        return heights == null ? keptEdits : heights.ground().edits;
    }

    public Holes holes() {
        return heights == null ? keptHoles : heights.ground().holes();
    }

    public void writeEdits(OutputCapsule capsule) throws IOException {
        capsule.write(EndlessEditsCodec.encode(edits()), "edits", null);
        capsule.write(HoleCodec.encode(holes()), "holes", null);
    }

    /** Damaged ones are dropped, with a note. */
    public void readEdits(InputCapsule capsule) {
        try {
            int side = 2 * EndlessSnapshot.EDGE + 1;
            byte[] edits = capsule.readByteArray("edits", null);
            restore(pages(), edits == null ? new EndlessEdits() : EndlessEditsCodec.decode(edits), holes());
            restore(pages(), edits(), HoleCodec.decode(capsule.readByteArray("holes", null), side, side));
        } catch (IOException e) {
            lost = "is without saved edits or holes that cannot be read: " + e.getMessage();
            notes.log(lost);
        }
    }

    /** Throws an IllegalStateException if there is no source. */
    public EndlessHeights editable() {
        return (EndlessHeights) requireGround().live;
    }

    @Override
    public @Nullable GroundQueries ground() {
        return queries;
    }

    /** Those within the square that the views reach. */
    @Override
    public long cellCount() {
        double cell = heights == null ? 1 : heights.pages.cellSize;
        return (long) (Math.max(0, needed[3] - needed[0]) / cell * Math.max(0, needed[5] - needed[2]) / cell);
    }

    @Override
    protected float ownBakeProgress() {
        return isBaking() ? 0 : 1;
    }

    @Override
    protected boolean isBaking() {
        return heights != null && !heights.pages.survey();
    }

    @Override
    protected @Nullable String missingHeights() {
        return heights == null ? "has no heights; call setFunction or setLoader" : null;
    }

    @Override
    protected Stream<String> sourceNotes() {
        SampleSource samples = heights == null ? null : heights.pages.source;
        String failure = samples == null ? null : samples.failure();
        return Stream.of(lost, failure, samples == null ? null : samples.complaint())
                .filter(Objects::nonNull);
    }

    @Override
    protected TerrainDrawer<?> createDrawer(TerrainContext context) {
        return new CabttDrawer(context, editable().ground(), textureSize);
    }

    @Override
    protected void onUpdate() {
        super.onUpdate();
        fitBound();
        if (heights != null) {
            SampleSource samples = heights.pages.source;
            failureLogged = failureLogged || log(samples.failure());
            complaintLogged = complaintLogged || log(samples.complaint());
        }
    }

    /**
     * The surface's bound follows the eyes. The engine fits the depth of shadow maps to the bounds of the casters,
     * which one round all of the ground would leave without any precision.
     */
    @Override
    void fitBound() {
        TerrainDrawer<?> drawer = drawer();
        if (heights == null || drawer == null || !drawer.reachOfViews(needed)) {
            return;
        }
        needed[1] = heights.ground().lowestSeen();
        needed[4] = heights.ground().highestSeen();
        boolean fits = true;
        for (int axis = 0; axis < 3; axis++) {
            fits &= bounded[axis] <= needed[axis]
                    && bounded[axis + 3] >= needed[axis + 3]
                    && bounded[axis + 3] - bounded[axis] <= 2 * (needed[axis + 3] - needed[axis]);
        }
        for (int axis = 0; !fits && axis < 3; axis++) {
            float more = (BOUND_SLACK - 1) * (needed[axis + 3] - needed[axis]) / 2;
            bounded[axis] = needed[axis] - more;
            bounded[axis + 3] = needed[axis + 3] + more;
        }
        if (!fits || (surface().getModelBound() instanceof BoundingBox box && box.getXExtent() == 0)) {
            surface()
                    .setModelBound(new BoundingBox(
                            new Vector3f(bounded[0], bounded[1], bounded[2]),
                            new Vector3f(bounded[3], bounded[4], bounded[5])));
        }
    }

    private boolean log(@Nullable String predicate) {
        if (predicate != null) {
            notes.log(predicate);
        }
        return predicate != null;
    }
}
