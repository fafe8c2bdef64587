package dev.lodestone.internal.terrain;

import com.jme3.bounding.BoundingBox;
import com.jme3.collision.Collidable;
import com.jme3.collision.CollisionResults;
import com.jme3.math.Vector3f;
import com.jme3.renderer.ViewPort;
import com.jme3.scene.Geometry;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.terrain.geomipmap.TerrainGrid;
import dev.lodestone.BakeState;
import dev.lodestone.LodestoneControl;
import dev.lodestone.internal.control.ControlNotes;
import dev.lodestone.internal.control.ControlProperties;
import dev.lodestone.internal.control.ControlState;
import dev.lodestone.internal.control.DrawTally;
import dev.lodestone.internal.control.ResolvedSettings;
import dev.lodestone.internal.control.Setting;
import dev.lodestone.internal.render.NormalLookup;
import dev.lodestone.internal.render.RenderHook;
import dev.lodestone.internal.terrain.bintree.TreeCounters;
import dev.lodestone.internal.terrain.draw.TerrainContext;
import dev.lodestone.internal.terrain.draw.TerrainDrawer;
import dev.lodestone.internal.terrain.field.EdgeProfile;
import dev.lodestone.internal.terrain.field.EdgeSlopes;
import dev.lodestone.internal.terrain.field.FieldSide;
import dev.lodestone.internal.terrain.field.LiveHeights;
import dev.lodestone.internal.terrain.query.EditableHeights;
import dev.lodestone.internal.terrain.query.GroundQueries;
import dev.lodestone.internal.terrain.query.TerrainQueries;
import dev.lodestone.internal.terrain.seam.Neighbours;
import dev.lodestone.internal.terrain.seam.SeamMember;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The running state of a terrain control: its heights, and the drawer that is made of them when they are first seen.
 */
public abstract class TerrainState extends ControlState implements RenderHook.Drawer, GroundQueries.Owner, SeamMember {
    public final FieldSource source;
    public final ControlNotes notes;
    public final TreeCounters counters = new TreeCounters();
    public final TileStates tiles = new TileStates(this);

    /**
     * The settings that a drawer is built for. Forced parameters are left out, as those may differ between the views of
     * one frame.
     */
    protected final ResolvedSettings structure;

    private final Neighbours neighbours = new Neighbours(this);
    private Geometry surface = new Geometry();
    private @Nullable TerrainDrawer<?> drawer;
    private float fittedRelief;
    private boolean inView;
    private boolean updatedBefore;

    /** Set once edits have outgrown the room for them beside a whole field on the GPU. */
    private boolean paged;

    protected TerrainState(
            LodestoneControl control,
            Setting[] applicable,
            ControlProperties properties,
            Consumer<String> onFileNamed) {
        super(control, applicable, properties, new DrawTally());
        source = new FieldSource(this, onFileNamed);
        notes = new ControlNotes(control.getClass(), this::name, new Object());
        structure = newSettings();
    }

    /** It must read samples in pages if the context says so, and otherwise may. */
    protected abstract TerrainDrawer<?> createDrawer(TerrainContext context);

    /** Called when the drawer has found that it cannot draw. Another is made at once. */
    protected void onDrawerFailed(String reason) {}

    /** Whether the drawer was made for the present material and settings. */
    protected boolean fits(TerrainDrawer<?> present) {
        return present.isBuiltFor(structure);
    }

    /** How far the drawn surface may lie above or below the field's range of heights. */
    protected float relief() {
        return 0;
    }

    protected float ownBakeProgress() {
        return 1;
    }

    @Override
    public final float bakeProgress() {
        return tiles.leastProgress(ownBakeProgress());
    }

    /** What has ended the bake early, if anything has. */
    protected @Nullable String bakeFailure() {
        return null;
    }

    @Override
    protected boolean isBaking() {
        return false;
    }

    @Override
    public final BakeState bakeState() {
        // In this order, since a bake that fails between the two would otherwise read as done and well.
        boolean baking = isBaking();
        if (obstacle() != null || bakeFailure() != null) {
            return BakeState.FAILED;
        }
        return cancelled ? BakeState.CANCELLED : baking ? BakeState.BAKING : tiles.bakeState();
    }

    /** What is amiss with the heights. */
    protected Stream<String> sourceNotes() {
        return Stream.of(source.failure, source.damage()).filter(Objects::nonNull);
    }

    /** What to say if there are no heights; null if there are. */
    protected @Nullable String missingHeights() {
        return source.hasHeights() ? null : source.absence();
    }

    @Override
    protected final Stream<String> ownNotes() {
        List<String> predicates = new ArrayList<>();
        String failure = bakeFailure();
        Stream.concat(sourceNotes(), Stream.of(obstacle(), failure == null ? null : "stays coarse: " + failure))
                .filter(Objects::nonNull)
                .forEach(predicates::add);
        if (source.hasStockBodyOverHoles()) {
            predicates.add("has holes, which the shape of its RigidBodyControl lacks; use a TerrainPhysicsControl");
        }
        if (drawer != null) {
            drawer.addNotes(predicates::add);
            if (drawer.isLitByVertices()) {
                predicates.add(NormalLookup.FINER_NOTE);
            }
        }
        return Stream.of(notes.sentences(), predicates.stream().map(this::describe), tiles.notes())
                .flatMap(some -> some);
    }

    /** The Geometry that stands for the terrain in the scene graph. */
    @Override
    public final Geometry surface() {
        return surface;
    }

    public final void setSurface(Geometry geometry) {
        dropDrawer();
        surface = geometry;
    }

    public final @Nullable TerrainDrawer<?> drawer() {
        return drawer;
    }

    public final @Nullable EditableHeights heights() {
        TerrainQueries queries = source.queries();
        return queries == null ? null : queries.heights;
    }

    @Override
    public final @Nullable TerrainQueries queries() {
        return spatial() instanceof Node ? source.queries() : null;
    }

    @Override
    public final @Nullable EdgeProfile drawnEdge(FieldSide side, RenderHook hook, ViewPort viewer, boolean current) {
        TerrainDrawer<?> present = drawer == null && current ? requireDrawer(hook) : drawer;
        return present == null ? null : present.drawnEdge(side, hook, viewer, current);
    }

    @Override
    public final @Nullable EdgeSlopes edgeSlopes() {
        neighbours.refresh();
        return neighbours.edgeSlopes();
    }

    /** Null while there are no heights. */
    public @Nullable GroundQueries ground() {
        return source.queries();
    }

    public final GroundQueries requireGround() {
        GroundQueries queries = ground();
        if (queries == null) {
            throw new IllegalStateException(describe(String.valueOf(missingHeights())));
        }
        return queries;
    }

    public final @Nullable LiveHeights live() {
        GroundQueries queries = ground();
        return queries == null ? null : queries.live;
    }

    public long cellCount() {
        return source.cellCount();
    }

    /** As {@link GroundQueries#worldHeight}, and NaN while there are no heights. */
    public final float worldHeight(float x, float z, @Nullable Vector3f normal) {
        GroundQueries queries = ground();
        return queries == null ? Float.NaN : queries.worldHeight(x, z, normal);
    }

    public final @Nullable Vector3f worldNormal(float x, float z, @Nullable Vector3f store) {
        Vector3f normal = store == null ? new Vector3f() : store;
        return Float.isNaN(worldHeight(x, z, normal)) ? null : normal;
    }

    public final int collide(Collidable other, CollisionResults results, boolean all) {
        GroundQueries queries = ground();
        return queries == null ? 0 : queries.collider(surface, results).collide(other, all);
    }

    /** Makes this the state of a clone, which shares the heights until either is edited. */
    public void follow(TerrainState original) {
        original.source.copyTo(source);
        fittedRelief = original.fittedRelief;
    }

    @Override
    public final @Nullable Spatial spatial() {
        return control.getSpatial();
    }

    @Override
    public final String describe(String predicate) {
        return notes.sentence(predicate);
    }

    /** An edit is passed on only to neighbours that were known before it, which before the first frame they are not. */
    @Override
    public final void editing() {
        neighbours.refresh();
    }

    /** The drawer finds an edit for itself. */
    @Override
    public final void edited() {
        fitBound();
        unsettle();
    }

    /** Starts anew, after the heights or the spatial have been replaced. */
    public void redraw() {
        paged = false;
        fitBound();
        dropDrawer();
    }

    /** Follows a setting that the bound or the drawer may depend on. */
    public final void reconfigure() {
        structure.resolve(surface, notes, null);
        if (relief() != fittedRelief) {
            fitBound();
        }
        dropDrawerUnlessItFits();
    }

    /** Why nothing can be drawn, or null. */
    public final @Nullable String obstacle() {
        Spatial spatial = spatial();
        if (spatial != null && !(spatial instanceof Node)) {
            return "is not drawn: a terrain control belongs on a Node or a TerrainQuad, not on a Geometry";
        }
        if (spatial instanceof TerrainGrid && source.hasHeights()) {
            return "does not draw its heights: a TerrainGrid has those of its tiles";
        }
        String missing = missingHeights();
        return missing == null || tiles.expected ? null : "is not drawn: it " + missing;
    }

    @Override
    public final boolean isSettled() {
        return super.isSettled() && (drawer == null || !inView || drawer.isSettled());
    }

    @Override
    public final boolean draw(RenderHook hook, ViewPort viewer) {
        TerrainDrawer<?> present = drawer == null ? requireDrawer(hook) : drawer;
        String failure = present == null ? null : present.draw(hook, viewer);
        if (failure != null) {
            onDrawerFailed(failure);
            dropDrawer();
            present = requireDrawer(hook);
            if (present != null) {
                present.draw(hook, viewer);
            }
        }
        return true;
    }

    /** The engine has no triangles of the terrain to draw in its place. */
    @Override
    public final @Nullable ViewPort lastViewer() {
        return drawer == null ? null : drawer.lastViewer();
    }

    @Override
    protected void onUpdate() {
        if (!updatedBefore) {
            updatedBefore = true;
            source.retryAloud();
        }
        TerrainQueries queries = source.queries();
        if (queries != null) {
            queries.followQuad();
        }
        tiles.logScaleOnce();
        neighbours.refresh();
        neighbours.shareEdits();
        reconfigure();
        if (drawer != null) {
            drawer.age();
        } else if (neighbours.isJoined() && RenderHook.drawerOf(surface) != this) {
            // A tile that has never been in view still casts its shadow on those that are.
            RenderHook.register(surface, this);
        }
    }

    @Override
    protected final void onFrameOutOfView() {
        inView = false;
    }

    @Override
    protected final void onRender(RenderHook hook, ViewPort viewer) {
        inView = true;
        neighbours.refresh();
        structure.resolve(surface, notes, null);
        if (drawer != null && drawer.needsPaging()) {
            paged = true;
            dropDrawer();
        }
        dropDrawerUnlessItFits();
        requireDrawer(hook);
    }

    /** Drops whatever was worked out from the heights. */
    protected final void dropDrawer() {
        if (drawer != null) {
            RenderHook.unregister(surface, this);
            drawer.release();
            drawer = null;
        }
        tally.clear();
        unsettle();
    }

    /** Gives the surface the bound of the heights. */
    void fitBound() {
        structure.resolve(surface, notes, null);
        fittedRelief = relief();
        BoundingBox bound = source.bound(fittedRelief);
        if (!bound.equals(surface.getModelBound())) {
            surface.setModelBound(bound);
        }
    }

    private void dropDrawerUnlessItFits() {
        if (drawer != null && !fits(drawer)) {
            dropDrawer();
        }
    }

    private @Nullable TerrainDrawer<?> requireDrawer(RenderHook hook) {
        LiveHeights heights = live();
        if (drawer == null && heights != null && obstacle() == null) {
            drawer = createDrawer(
                    new TerrainContext(this, surface, heights, neighbours, notes, counters, structure, paged, hook));
            RenderHook.register(surface, this);
        }
        return drawer;
    }

    private String name() {
        Spatial spatial = spatial();
        return spatial == null ? "The terrain" : "Terrain \"" + spatial.getName() + "\"";
    }
}
