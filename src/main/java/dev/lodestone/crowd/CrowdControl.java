package dev.lodestone.crowd;

import com.jme3.export.InputCapsule;
import com.jme3.export.JmeExporter;
import com.jme3.export.JmeImporter;
import com.jme3.export.OutputCapsule;
import com.jme3.math.Ray;
import com.jme3.math.Vector3f;
import com.jme3.scene.Spatial;
import com.jme3.util.clone.Cloner;
import dev.lodestone.DebugView;
import dev.lodestone.internal.control.Setting;
import dev.lodestone.internal.crowd.CrowdLayer;
import dev.lodestone.internal.crowd.CrowdModel;
import dev.lodestone.internal.crowd.CrowdState;
import dev.lodestone.internal.crowd.PlacedCopiesState;
import dev.lodestone.internal.crowd.store.CopyPose;
import dev.lodestone.internal.crowd.store.CopyTable;
import dev.lodestone.internal.saving.FormatVersion;
import java.io.IOException;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Draws many copies of one model under a Node, in a few draw calls and with no Spatial for each:
 *
 * <pre>{@code
 * CrowdControl forest = new CrowdControl(tree);
 * node.addControl(forest);
 * int id = forest.add(Placement.at(x, y, z).withYaw(angle));
 * }</pre>
 *
 * <p>Copies have the model's materials, and the Node's transform, lights, overrides and shadow mode. The control adds
 * one child to the Node, which has their bounds and answers {@code collideWith}. An edit shows there, and in the
 * picture, from the next update on; this class's own methods see it at once.
 *
 * <p>A copy keeps its id until it is removed, also in a clone and in a saved scene. Ids are not negative, and count up
 * from 0 until a copy is removed.
 */
public final class CrowdControl extends AbstractCrowdControl {
    /** The most copies that one control holds: 16,777,216. Each takes 36 bytes. */
    public static final int MAX_COPIES = CopyTable.MOST_COPIES;

    private static final int FORMAT_VERSION = 1;

    // The SDK's property sheet shows only fields that the concrete class declares, under the names of their accessors.
    private String modelFile = "";
    private float pixelError = 1;
    private long triangleBudget = CrowdState.DEFAULT_TRIANGLE_BUDGET;
    private DebugView debugView = DebugView.NONE;
    private boolean wireframe;
    private boolean pixelNormals = true;

    private PlacedCopiesState state = newState();
    private CopyPose pose = new CopyPose();

    /** A control with no model and no copies yet. */
    public CrowdControl() {}

    /** A control for copies of a model; see {@link #setModel}. */
    public CrowdControl(Spatial model) {
        setModel(Objects.requireNonNull(model, "model must not be null"));
    }

    /** The parts of the model under a Node that is in no scene, to be read and not changed; null if there is none. */
    public @Nullable Spatial getModel() {
        CrowdLayer layer = state.layer();
        return layer == null ? null : layer.model.root;
    }

    /**
     * Sets what the copies are of, and starts its bake. The model's Geometries are taken as they stand now, with its
     * own transform and without its controls and lights. Their meshes and materials are shared, so a later change to a
     * material shows in all copies. The model is left as it is, and need not be in a scene.
     *
     * @param model null keeps the placements and draws nothing
     */
    public void setModel(@Nullable Spatial model) {
        state.setModel(model == null ? null : CrowdModel.of(model));
        modelFile = "";
    }

    /** The asset path that the model was loaded from; empty, the default, if it was not. */
    public String getModelFile() {
        return modelFile;
    }

    /**
     * Loads the model from among the assets, and has only its path saved. It is looked for with the asset managers of
     * the materials in the scene and on the class path, until it is found. A failure is logged and noted in the
     * statistics, and leaves the model as it is.
     *
     * @param assetPath null or empty keeps the model, and has it saved itself
     */
    public void setModelFile(@Nullable String assetPath) {
        modelFile = assetPath == null ? "" : assetPath;
        state.forgetFile();
        if (!modelFile.isEmpty()) {
            state.loadModel(modelFile);
        }
    }

    /** Adds a copy and returns its id. It is refused as by {@link #addAll(int, IntFunction)}. */
    public int add(Placement placement) {
        return addAll(1, index -> placement)[0];
    }

    /** As {@link #addAll(int, IntFunction)}, from a list. */
    public int[] addAll(List<Placement> placements) {
        Placement[] all = placements.toArray(new Placement[0]);
        return addAll(all.length, index -> all[index]);
    }

    /**
     * Adds copies, and returns their ids in the same order. If it throws, none has been added.
     *
     * @param placements is asked once for each index from 0 up, and must not edit this control
     * @throws IllegalArgumentException naming the index of a placement that is not finite or out of range
     * @throws IllegalStateException if there would be more than {@link #MAX_COPIES}
     */
    public int[] addAll(int count, IntFunction<Placement> placements) {
        if (count < 0) {
            throw new IllegalArgumentException("count must be at least 0, but is " + count);
        }
        int[] ids = state.table.addAll(count, (into, index) -> Objects.requireNonNull(
                        placements.apply(index), () -> "Placement " + index + " is null")
                .writeTo(into));
        state.edited(count);
        return ids;
    }

    /**
     * Turns children of the Node into copies, so that a crowd can be laid out in an editor. A child is taken if it has
     * the model's meshes and materials, or is an empty Node. With no model yet, the first child that has a Geometry is
     * the model.
     *
     * @return the children that were taken, which are detached
     * @throws IllegalArgumentException if one has a transform that a placement cannot; none is then taken
     */
    public List<Spatial> takeChildren() {
        return ChildCopies.take(this);
    }

    /**
     * A copy's placement as it is stored, in new objects.
     *
     * @throws NoSuchElementException if no copy has the id
     */
    public Placement get(int id) {
        return Placement.of(read(id));
    }

    /**
     * Gives a copy another placement.
     *
     * @throws NoSuchElementException if no copy has the id
     * @throws IllegalArgumentException if the placement is not finite or out of range; the copy then stays as it is
     */
    public void set(int id, Placement placement) {
        placement.writeTo(read(id));
        state.table.set(pose);
        state.edited(1);
    }

    /** As {@link #set}, for the position alone. */
    public void move(int id, Vector3f position) {
        position.toArray(read(id).position);
        state.table.set(pose);
        state.edited(1);
    }

    /** Removes a copy; false if none has the id. */
    public boolean remove(int id) {
        boolean found = contains(id);
        if (found) {
            state.table.remove(id);
            state.edited(1);
        }
        return found;
    }

    /** Removes all copies. */
    public void clear() {
        state.table.clear();
        state.edited(1);
    }

    public boolean contains(int id) {
        return state.table.contains(id);
    }

    /** The number of copies. */
    public int size() {
        return state.table.size();
    }

    /** The ids of all copies, in a new array. */
    public int[] ids() {
        return state.table.ids();
    }

    /** The ids, in rising order, of the copies whose positions are within a radius of a point, in the Node's space. */
    public int[] idsNear(Vector3f point, float radius) {
        state.table.publish();
        IntStream.Builder ids = IntStream.builder();
        state.cells.forEachNear(point.x, point.y, point.z, radius, 0, (cell, copy) -> ids.add(cell.id(copy)));
        return ids.build().sorted().toArray();
    }

    @Override
    public @Nullable CrowdHit pick(Ray ray) {
        CrowdLayer layer = state.layer();
        return layer == null ? null : CrowdHit.of(layer.pick(ray));
    }

    @Override
    public float getPixelError() {
        return pixelError;
    }

    @Override
    public void setPixelError(float pixels) {
        pixelError = state.changed(pixelError, Setting.PIXEL_ERROR.checked(pixels));
    }

    public long getTriangleBudget() {
        return triangleBudget;
    }

    /**
     * Limits the triangles of each pass. Where the pixel error would take more, impostors come nearer and far copies
     * are thinned sooner, and the statistics have a note of it. It has no effect at an error of 0.
     *
     * @param triangles the default is 750,000; 0 for no limit
     */
    public void setTriangleBudget(long triangles) {
        triangleBudget = state.changed(triangleBudget, CrowdState.checkedBudget(triangles));
    }

    @Override
    public DebugView getDebugView() {
        return debugView;
    }

    @Override
    public void setDebugView(DebugView view) {
        debugView = state.changed(debugView, Objects.requireNonNull(view, "debugView must not be null"));
    }

    public boolean isWireframe() {
        return wireframe;
    }

    /** Shows the edges of the drawn triangles. It needs geometry shaders, and is off by default. */
    public void setWireframe(boolean shown) {
        wireframe = state.changed(wireframe, shown);
    }

    public boolean isPixelNormals() {
        return pixelNormals;
    }

    /** As for a {@code MeshLodControl}, and on by default. Impostors always have their normals. */
    public void setPixelNormals(boolean enabled) {
        pixelNormals = state.changed(pixelNormals, enabled);
    }

    @Override
    public void setSpatial(@Nullable Spatial target) {
        super.setSpatial(target);
        state.retry();
    }

    @Override
    CrowdState state() {
        return state;
    }

    /** A clone has placements of its own under the same ids, and shares the meshes, the materials and the bake. */
    @Override
    public void cloneFields(Cloner cloner, Object original) {
        super.cloneFields(cloner, original);
        PlacedCopiesState before = state;
        pose = new CopyPose();
        state = newState();
        state.cloneHolder(cloner, before);
        state.follow(before);
    }

    @Override
    public void write(JmeExporter exporter) throws IOException {
        super.write(exporter);
        OutputCapsule capsule = exporter.getCapsule(this);
        FormatVersion.write(capsule, FORMAT_VERSION);
        // Defaults that no setting has, so that every value is written and a later default cannot change a saved scene.
        capsule.write(pixelError, "pixelError", -1);
        capsule.write(triangleBudget, "triangleBudget", -1);
        capsule.write(debugView, "debugView", null);
        capsule.write(wireframe, "wireframe", false);
        capsule.write(pixelNormals, "pixelNormals", true);
        capsule.write(modelFile, "modelFile", "");
        capsule.write(modelFile.isEmpty() ? getModel() : null, "model", null);
        SavedCopies.write(capsule, state.table);
        state.writeHolder(capsule);
    }

    @Override
    public void read(JmeImporter importer) throws IOException {
        super.read(importer);
        InputCapsule capsule = importer.getCapsule(this);
        state.readHolder(capsule);
        state.loader = importer.getAssetManager();
        try {
            FormatVersion.check(capsule, FORMAT_VERSION, "CrowdControl");
            SavedCopies.read(capsule, state.table);
            state.table.publish();
        } catch (IOException | IllegalArgumentException | ClassCastException e) {
            state.notes.warn("has lost its saved copies: " + e.getMessage());
        }
        FormatVersion.readSettings(capsule, FORMAT_VERSION, CrowdControl.class, () -> {
            if (capsule.readSavable("model", null) instanceof Spatial model) {
                state.setModel(CrowdModel.restore(model));
            }
            setModelFile(capsule.readString("modelFile", ""));
            setPixelError(capsule.readFloat("pixelError", pixelError));
            setTriangleBudget(capsule.readLong("triangleBudget", triangleBudget));
            debugView = capsule.readEnum("debugView", DebugView.class, debugView);
            wireframe = capsule.readBoolean("wireframe", false);
            pixelNormals = capsule.readBoolean("pixelNormals", true);
        });
    }

    private CopyPose read(int id) {
        if (!contains(id)) {
            throw new NoSuchElementException("No copy has the id " + id + "; it was removed, or never added");
        }
        return state.table.read(id, pose);
    }

    private PlacedCopiesState newState() {
        return new PlacedCopiesState(this, this::valueOf, this::getTriangleBudget);
    }

    private double valueOf(Setting setting) {
        return switch (setting) {
            case PIXEL_ERROR -> pixelError;
            case DEBUG_VIEW -> debugView.ordinal();
            case WIREFRAME -> Setting.of(wireframe);
            case PIXEL_NORMALS -> Setting.of(pixelNormals);
            default -> setting.initial;
        };
    }
}
