package dev.lodestone.internal.terrain.draw;

import com.jme3.bounding.BoundingBox;
import com.jme3.material.TechniqueDef;
import com.jme3.math.Matrix4f;
import com.jme3.math.Vector3f;
import com.jme3.renderer.Camera;
import com.jme3.renderer.ViewPort;
import com.jme3.scene.Geometry;
import com.jme3.scene.Spatial;
import com.jme3.shader.Shader;
import dev.lodestone.internal.control.Setting;
import dev.lodestone.internal.math.Boxes;
import dev.lodestone.internal.render.LocalView;
import dev.lodestone.internal.render.RenderHook;
import dev.lodestone.internal.render.shader.SplicedProgram;
import dev.lodestone.internal.terrain.bintree.TerrainPiece;
import dev.lodestone.internal.terrain.bintree.TreeCounters;
import dev.lodestone.internal.terrain.bintree.TreeGround;
import dev.lodestone.internal.terrain.field.FieldSide;
import dev.lodestone.internal.terrain.horizon.HorizonTransform;
import dev.lodestone.internal.terrain.horizon.PlacedGround;
import dev.lodestone.internal.terrain.seam.Seam;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One terrain's part in occlusion culling: it feeds the horizons of its viewports, and leaves out what they hide. */
@SuppressWarnings("ReferenceEquality")
final class HiddenGround {

    /** Seams that leave less than this share of a cell between them cover an edge. */
    private static final double SEAM_ROUNDING = 1 / 128.0;

    /** What the present pass draws, and the triangles in its frustum that it leaves out. */
    final List<TerrainPiece> shown = new ArrayList<>();

    long hiddenTriangles;

    private final TerrainDrawer<?> drawer;
    private final Geometry surface;
    private final TerrainOccluders occluders;
    private final SurfaceOpacity opacity;
    private final HorizonTransform transform = new HorizonTransform();
    private final float[] planes = new float[LocalView.FRUSTUM_FLOATS];
    private final float[] box = new float[Boxes.FLOATS];

    HiddenGround(TerrainDrawer<?> drawer, TerrainContext context) {
        this.drawer = drawer;
        surface = context.surface();
        opacity = new SurfaceOpacity(surface, context.hook().renderManager());
        occluders = TerrainOccluders.of(context.hook());
        occluders.add(this);
    }

    void release() {
        occluders.remove(this);
    }

    Matrix4f toWorld() {
        return surface.getWorldMatrix();
    }

    TreeCounters counters() {
        return drawer.context.counters();
    }

    float distanceTo(Camera camera) {
        return surface.getWorldBound().distanceToEdge(camera.getLocation());
    }

    /**
     * Brings a viewport's detail up to date, and returns the ground that it will draw; null unless that hides things.
     */
    @Nullable
    PlacedGround groundIn(RenderHook hook, ViewPort viewer, Camera camera) {
        Camera own = drawer.context.state().lodCamera(viewer);
        if (!(own == camera || own.getViewProjectionMatrix().equals(camera.getViewProjectionMatrix()))
                || !isShownIn(viewer)
                || !isInFrustum(camera)
                || !hook.passesFilter(surface)) {
            return null;
        }
        TerrainView view = drawer.prepare(hook, viewer);
        PlacedGround ground = view != null && takesPart(view) ? view.ground() : null;
        if (ground != null) {
            ground.holes = drawer.context.live().ground().holes();
        }
        return ground;
    }

    /** As {@link SurfaceOpacity#noteDraw}, for the program that the terrain's own pieces are drawn with. */
    boolean noteDraw(TechniqueDef technique, Shader original, SplicedProgram program) {
        boolean morphed = drawer.vertices() != TerrainSplicer.Vertices.BUFFERS;
        return drawer.settings.isOn(Setting.OCCLUSION_CULLING)
                && opacity.noteDraw(
                        technique, original, morphed ? TerrainSplicer.samplingOf(program.key()) : FieldSampling.NONE);
    }

    /**
     * The edges along all of which it is joined to terrains that feed the same horizon; see
     * {@link PlacedGround#shutEdges}.
     */
    int shutEdges(TreeGround field, List<HiddenGround> others) {
        List<Seam> seams = drawer.context.neighbours().seams;
        int shut = 0;
        for (int edge = 0; edge < 4 && !seams.isEmpty(); edge++) {
            boolean row = edge % 2 == 0;
            double open = row ? field.extent().maxX() : field.extent().maxZ();
            for (int i = 0; i < seams.size(); i++) {
                Seam seam = seams.get(i);
                FieldSide side = seam.mapping.side();
                if (seam.joined
                        && side.isRow == row
                        && side.isFar == (edge == 1 || edge == 2)
                        && isAmong(seam, others)) {
                    open -= seam.mapping.to() - seam.mapping.from();
                }
            }
            shut |= open < SEAM_ROUNDING ? 1 << edge : 0;
        }
        return shut;
    }

    private static boolean isAmong(Seam seam, List<HiddenGround> others) {
        for (int i = 0; i < others.size(); i++) {
            if (others.get(i).drawer.context.neighbours() == seam.other) {
                return true;
            }
        }
        return false;
    }

    /** The horizon against which the present pass tests this terrain, if it does. */
    @Nullable
    ViewHorizon horizon(RenderHook hook, ViewPort viewer, TerrainView view) {
        return takesPart(view)
                ? occluders.seenFrom(hook, viewer, drawer.context.state().lodCamera(viewer))
                : null;
    }

    /** Picks those to show from the pieces in a frustum. While the horizon stays the same, nothing is tested again. */
    void select(List<? extends TerrainPiece> pieces, TerrainView view, @Nullable ViewHorizon horizon, float[] frustum) {
        BitSet hidden = view.hiddenPieces;
        if (horizon != null && (view.hiddenBy != horizon.version || view.testedPieces != pieces.size())) {
            view.hiddenBy = horizon.version;
            view.testedPieces = pieces.size();
            horizon.place(transform, toWorld());
            for (int i = 0; i < pieces.size(); i++) {
                hidden.set(i, isHidden(pieces.get(i), horizon, frustum) && view.isWithinBoxes(pieces.get(i)));
            }
        }
        shown.clear();
        hiddenTriangles = 0;
        for (int i = 0; i < pieces.size(); i++) {
            if (horizon != null && hidden.get(i)) {
                hiddenTriangles += pieces.get(i).triangles;
            } else {
                shown.add(pieces.get(i));
            }
        }
    }

    private boolean takesPart(TerrainView view) {
        return drawer.settings.isOn(Setting.OCCLUSION_CULLING)
                && opacity.isOpaque(view.vertexSampling)
                && view.ground() != null;
    }

    private boolean isHidden(TerrainPiece piece, ViewHorizon horizon, float[] frustum) {
        if (horizon.horizon.hides(transform, piece.minX, piece.minY, piece.minZ, piece.maxX, piece.maxY, piece.maxZ)) {
            return true;
        }
        // Parts can be hidden where the whole is not, though hardly unless the bottom of its middle is.
        float x = (piece.minX + piece.maxX) / 2;
        float z = (piece.minZ + piece.maxZ) / 2;
        if (!horizon.horizon.hides(transform, x, piece.minY, z, x, piece.minY, z)) {
            return false;
        }
        boolean any = false;
        for (float[] quarter : piece.boxes) {
            if (quarter[0] > quarter[3]) {
                continue;
            }
            if (horizon.horizon.hides(
                    transform, quarter[0], quarter[1], quarter[2], quarter[3], quarter[4], quarter[5])) {
                any = true;
            } else if (!Boxes.isOutside(quarter, frustum)) {
                return false;
            }
        }
        return any;
    }

    private boolean isShownIn(ViewPort viewer) {
        for (Spatial above = surface; above != null; above = above.getParent()) {
            if (above.getCullHint() == Spatial.CullHint.Always) {
                return false;
            }
            for (int i = 0; i < viewer.getScenes().size(); i++) {
                if (viewer.getScenes().get(i) == above) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean isInFrustum(Camera camera) {
        if (!(surface.getModelBound() instanceof BoundingBox bound)) {
            return false;
        }
        Vector3f centre = bound.getCenter();
        for (int axis = 0; axis < 3; axis++) {
            float extent = axis == 0 ? bound.getXExtent() : axis == 1 ? bound.getYExtent() : bound.getZExtent();
            box[axis] = centre.get(axis) - extent;
            box[axis + 3] = centre.get(axis) + extent;
        }
        LocalView.frustum(camera, toWorld(), planes);
        return !Boxes.isOutside(box, planes);
    }
}
