package dev.lodestone.patch;

import com.jme3.math.Matrix4f;
import com.jme3.renderer.RenderManager;
import com.jme3.renderer.ViewPort;
import com.jme3.scene.Geometry;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import dev.lodestone.internal.render.RenderHook;
import dev.lodestone.internal.source.Geometries;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Everything under one control: keeps its pieces and figures in step with the scene graph, and their bakes going. */
final class Statue {
    final PatchLodControl control;
    final Tally tally = new Tally();
    final List<Piece> pieces = new ArrayList<>();
    final List<Figure> figures = new ArrayList<>();

    /** The game time for which the control has been updated. */
    float seconds;

    boolean cancelled;

    private final List<Geometry> found = new ArrayList<>();

    /** Bakes that were loaded, or made before a clone or a removal, until the meshes have been matched against them. */
    private List<BakedPatches> earlier;

    private boolean needsBake = true;
    private boolean rendered = true;
    private boolean shown;

    /** What tells figures apart. A second Geometry with the same mesh in the same place starts the next layer. */
    private record Place(Matrix4f transform, @Nullable BakedPatches shipped, int layer) {}

    Statue(PatchLodControl control, List<BakedPatches> earlier) {
        this.control = control;
        this.earlier = earlier;
    }

    void update(float tpf) {
        long start = System.nanoTime();
        seconds += tpf;
        // A model that is out of view has nothing to show, so a frame without it counts as one with it.
        if (!rendered) {
            tally.startView();
            shown = !isBaking();
        }
        rendered = false;
        tally.working = false;
        for (int i = 0; i < pieces.size(); i++) {
            pieces.get(i).tick();
            pieces.get(i).drawer.startFrame();
        }
        refresh();
        tally.updateNanos += System.nanoTime() - start;
    }

    void render(RenderManager renderManager, ViewPort viewer) {
        RenderHook hook = RenderHook.enter(renderManager, viewer);
        if (needsBake) {
            refresh();
        }
        tally.startView();
        rendered = true;
        for (int i = 0; i < pieces.size(); i++) {
            pieces.get(i).noticeEdits(renderManager.getRenderer(), hook.stamp());
        }
        shown = !isBaking();
    }

    /** Takes in changes to the scene graph, and whatever the bakes have finished. */
    void refresh() {
        Spatial root = control.getSpatial();
        if (root == null) {
            return;
        }
        boolean changed = scan(root);
        for (int i = 0; i < figures.size(); i++) {
            changed |= figures.get(i).adopt();
        }
        if (changed) {
            regroup(root);
        }
        if (needsBake && !cancelled) {
            startBakes();
        }
        if (!earlier.isEmpty() && !cancelled && !isBaking()) {
            earlier = List.of();
        }
        shown &= !isBaking();
    }

    boolean isSettled() {
        return shown && !tally.working;
    }

    void unsettle() {
        shown = false;
        rendered = true;
    }

    /** Whether there is baking still to do, or a result still to take over. */
    boolean isBaking() {
        boolean baking = needsBake && control.getSpatial() != null;
        for (int i = 0; i < figures.size(); i++) {
            baking |= figures.get(i).isBaking();
        }
        for (int i = 0; i < pieces.size(); i++) {
            baking |= pieces.get(i).isOutdated();
        }
        return baking && !cancelled;
    }

    /** Whether the control is on, and the Geometry has not left since the last look at the scene graph. */
    boolean governs(Geometry geometry) {
        Spatial root = control.getSpatial();
        return control.isEnabled() && (geometry == root || (root instanceof Node node && geometry.hasAncestor(node)));
    }

    /** Every finished bake that a copy of this control could use. */
    List<BakedPatches> bakes() {
        Stream<BakedPatches> made = figures.stream().map(Figure::finished).filter(Objects::nonNull);
        return Stream.concat(made, earlier.stream()).distinct().toList();
    }

    void cancel() {
        refresh();
        if (isBaking()) {
            figures.stream().filter(Figure::isBaking).forEach(Figure::leave);
            cancelled = true;
        }
    }

    void restart() {
        cancelled = false;
        needsBake = true;
        unsettle();
        refresh();
    }

    /** Reads all meshes, for edits made while the control was off. */
    void verify() {
        pieces.stream().map(piece -> piece.source).filter(Objects::nonNull).forEach(source -> source.verify());
    }

    void release() {
        earlier = bakes();
        figures.forEach(Figure::leave);
        figures.clear();
        pieces.forEach(Piece::release);
        pieces.clear();
        found.clear();
        tally.startView();
    }

    private void startBakes() {
        needsBake = false;
        List<BakedPatches> known = bakes();
        figures.forEach(figure -> figure.bake(control.recipe(), known));
    }

    private boolean scan(Spatial root) {
        Geometries.collect(root, found);
        boolean same = found.size() == pieces.size();
        for (int i = 0; same && i < found.size(); i++) {
            same = pieces.get(i).geometry == found.get(i) && pieces.get(i).stands();
        }
        if (!same) {
            replacePieces();
        }
        for (int i = 0; i < pieces.size(); i++) {
            // The piece is new, or another control has had the Geometry for a while.
            if (RenderHook.drawerOf(pieces.get(i).geometry) != pieces.get(i)) {
                RenderHook.register(pieces.get(i).geometry, pieces.get(i));
            }
        }
        return !same;
    }

    private void replacePieces() {
        IdentityHashMap<Geometry, Piece> leaving = new IdentityHashMap<>();
        pieces.forEach(piece -> leaving.put(piece.geometry, piece));
        pieces.clear();
        for (Geometry geometry : found) {
            Piece known = leaving.get(geometry);
            pieces.add(known != null && known.stands() ? leaving.remove(geometry) : new Piece(this, geometry));
        }
        leaving.values().forEach(Piece::release);
    }

    private void regroup(Spatial root) {
        Map<Place, List<Piece>> groups = new LinkedHashMap<>();
        Map<List<Object>, Integer> layers = new HashMap<>();
        for (Piece piece : pieces) {
            piece.figure = piece.refused ? null : piece.figure;
            if (!piece.refused) {
                Matrix4f transform = Geometries.placeWithin(root, piece.geometry);
                int layer = layers.merge(
                        List.of(transform, piece.source == null ? piece.mesh : piece.source), 1, Integer::sum);
                Place place = new Place(transform, piece.mesh instanceof PatchMesh mesh ? mesh.baked() : null, layer);
                groups.computeIfAbsent(place, unseen -> new ArrayList<>()).add(piece);
            }
        }
        List<Figure> before = List.copyOf(figures);
        figures.clear();
        for (List<Piece> group : groups.values()) {
            Figure known = group.get(0).figure;
            figures.add(known != null && known.pieces.equals(group) ? known : new Figure(group));
        }
        // The new figures join their bakes before the old ones leave, so that a bake which both want goes on.
        needsBake = true;
        if (!cancelled) {
            startBakes();
        }
        before.stream().filter(figure -> !figures.contains(figure)).forEach(Figure::leave);
    }
}
