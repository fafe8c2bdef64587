package dev.lodestone.internal.terrain;

import com.jme3.asset.AssetManager;
import com.jme3.bounding.BoundingBox;
import com.jme3.export.InputCapsule;
import com.jme3.export.OutputCapsule;
import com.jme3.math.Vector3f;
import com.jme3.terrain.geomipmap.TerrainGrid;
import com.jme3.terrain.geomipmap.TerrainQuad;
import dev.lodestone.height.HeightField;
import dev.lodestone.height.HeightFields;
import dev.lodestone.internal.access.HeightFieldAccess;
import dev.lodestone.internal.saving.FailedRead;
import dev.lodestone.internal.terrain.field.HoleCodec;
import dev.lodestone.internal.terrain.field.MappedWorld;
import dev.lodestone.internal.terrain.query.EditableHeights;
import dev.lodestone.internal.terrain.query.TerrainQueries;
import java.io.IOException;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Where a control's heights come from: a field that it was given, a height file among the assets, or its quad. */
public final class FieldSource {
    /** Why the height file or the saved field has not been read, if it has not. */
    @Nullable
    String failure;

    private final TerrainState state;
    private final Consumer<String> onFileNamed;
    private final QuadPicker.Ground picked;
    private @Nullable TerrainQueries queries;

    /** What the height file held, for as long as nothing else has been set. */
    private @Nullable HeightField fromFile;

    /** What the quad of a clone's original held. Linking has to wait until the engine has cloned all the patches. */
    private @Nullable HeightField inherited;

    /** A saved field that failed to load. It is saved again until other heights are set. */
    private @Nullable HeightField unread;

    /** Saved holes that wait for the heights of a quad or of the height file. They are saved again meanwhile. */
    private byte @Nullable [] savedHoles;

    private @Nullable AssetManager loader;
    private String file = "";

    /** The listener keeps the control's own field in step, which editors look for. */
    FieldSource(TerrainState state, Consumer<String> onFileNamed) {
        this.onFileNamed = onFileNamed;
        this.state = state;
        picked = state::collide;
    }

    /** Null while there are no heights. */
    @Nullable
    public TerrainQueries queries() {
        TerrainQuad quad = quad();
        if (quad != null) {
            if (queries == null) {
                queries = new TerrainQueries(state, inherited == null ? HeightFields.from(quad) : inherited, quad);
                if (inherited == null && queries.link != null) {
                    queries.link.assumeInStep();
                }
                inherited = null;
                cutSavedHoles(queries);
            }
            QuadPicker.install(quad, picked);
        }
        return queries;
    }

    /** What has been found wrong with the world file so far. */
    @Nullable
    String damage() {
        MappedWorld world = queries == null ? null : queries.heights.world();
        return world == null || world.damage() == null ? null : "is not exact: its world file " + world.damage();
    }

    /** Whether a quad with holes has a stock rigid body, which is told by its name since Minie is optional. */
    boolean hasStockBodyOverHoles() {
        return queries != null
                && !queries.heights.holes().isEmpty()
                && state.spatial() instanceof TerrainQuad quad
                && IntStream.range(0, quad.getNumControls())
                        .anyMatch(i ->
                                quad.getControl(i).getClass().getSimpleName().equals("RigidBodyControl"));
    }

    public TerrainQueries required() {
        TerrainQueries present = queries();
        if (present == null) {
            throw new IllegalStateException(state.describe(absence()));
        }
        return present;
    }

    /** Whether there are heights, or a quad to take them from. */
    boolean hasHeights() {
        return queries != null || quad() != null;
    }

    /** The box round the heights, with some room above and below; a point if there are none. */
    BoundingBox bound(float relief) {
        TerrainQueries present = queries();
        BoundingBox bound = new BoundingBox();
        if (present != null) {
            EditableHeights heights = present.heights;
            float halfX = (heights.width - 1) / 2f * heights.cellSizeX();
            float halfZ = (heights.depth - 1) / 2f * heights.cellSizeZ();
            bound.setMinMax(
                    new Vector3f(-halfX, heights.min() - relief, -halfZ),
                    new Vector3f(halfX, heights.max() + relief, halfZ));
        }
        return bound;
    }

    /** What to say of a terrain that has no heights. */
    String absence() {
        return state.tiles.expected
                ? "has no samples of its own; ask the control of one of its tiles"
                : "has no heights; call setHeightField";
    }

    /** Whether it has no heights, and has not been told of any. */
    public boolean isUnset() {
        return !hasHeights() && failure == null;
    }

    /** The control's spatial, if that has heights. Those of a grid are its tiles'. */
    private @Nullable TerrainQuad quad() {
        return state.spatial() instanceof TerrainQuad quad && !(quad instanceof TerrainGrid) ? quad : null;
    }

    /** It does not copy a quad's heights to find that out. */
    public long cellCount() {
        if (queries != null) {
            return (long) (queries.heights.width - 1) * (queries.heights.depth - 1);
        }
        TerrainQuad quad = quad();
        return quad != null ? (long) (quad.getTerrainSize() - 1) * (quad.getTerrainSize() - 1) : 0;
    }

    public boolean isBorrowed() {
        return queries == null ? quad() != null : queries.link != null;
    }

    public void set(@Nullable HeightField field) {
        if (queries != null && queries.link != null) {
            queries.link.end();
        }
        queries = field == null ? null : new TerrainQueries(state, field, null);
        inherited = null;
        unread = null;
        fromFile = null;
        savedHoles = null;
        failure = null;
    }

    /** Gives a quad back what is its own, as the control leaves it. */
    public void leave() {
        TerrainQuad quad = quad();
        if (quad != null) {
            if (isBorrowed()) {
                set(null);
            }
            QuadPicker.remove(quad);
        }
    }

    /** Sets the name of the height file, and reads nothing. */
    public void nameFile(String path) {
        file = path;
        onFileNamed.accept(path);
    }

    public void setFile(@Nullable String path) {
        savedHoles = file.equals(path) ? savedHoles : null;
        nameFile(path == null ? "" : path);
        fromFile = null;
        if (!file.isEmpty()) {
            unread = null;
            failure = "has not read its heightFile yet";
        } else if (unread == null) {
            failure = null;
        }
        if (state.spatial() == null) {
            retry();
        } else {
            retryAloud();
        }
    }

    /** Looks again for a height file that was not found, as there may be another asset manager in reach by now. */
    public void retry() {
        if (failure != null && unread == null && load(file)) {
            state.redraw();
        }
    }

    void retryAloud() {
        retry();
        if (failure != null) {
            state.notes.log(failure);
        }
    }

    /** Returns whether the heights are now those of the file. If not, they are as they were. */
    private boolean load(String path) {
        try {
            HeightField field = HeightAssets.read(path, loader, state.surface());
            byte[] holes = savedHoles;
            set(field);
            fromFile = field;
            savedHoles = holes;
            cutSavedHoles(required());
            return true;
        } catch (IOException e) {
            failure = "cannot read its heightFile: " + e.getMessage();
            return false;
        }
    }

    /** Gives a clone's source the same heights. */
    void copyTo(FieldSource copy) {
        copy.file = file;
        copy.inherited = inherited;
        if (queries != null) {
            queries.followQuad();
            copy.inherited = isBorrowed() ? queries.heights.field() : null;
            copy.queries = isBorrowed() ? null : new TerrainQueries(copy.state, queries.heights.field(), null);
        }
        copy.fromFile = fromFile;
        copy.unread = unread;
        copy.savedHoles = savedHoles;
        copy.failure = failure;
        copy.loader = loader;
    }

    /** Whether holes are saved beside the heights, since those are a quad's or an unedited height file's. */
    public boolean savesHolesApart() {
        if (inherited != null) {
            queries();
        }
        return savedHoles != null
                || (queries != null
                        && (isBorrowed() ? !queries.heights.holes().isEmpty() : hasOnlyHolesEdited(queries.heights)));
    }

    private boolean hasOnlyHolesEdited(EditableHeights heights) {
        return fromFile != null
                && heights.snapshot() == HeightFieldAccess.gridOf(fromFile)
                && !heights.holes().isEmpty()
                && heights.holes() != HeightFieldAccess.holesOf(fromFile);
    }

    private void cutSavedHoles(TerrainQueries into) {
        byte[] saved = savedHoles;
        savedHoles = null;
        try {
            if (saved != null) {
                into.heights.setHoles(HoleCodec.decode(saved, into.heights.width, into.heights.depth));
            }
        } catch (IOException e) {
            state.notes.warn("is drawn without its saved holes: " + e.getMessage());
        }
    }

    @SuppressWarnings("ReferenceEquality") // An edit makes another field.
    public void write(OutputCapsule capsule) throws IOException {
        boolean apart = savesHolesApart();
        if (queries != null) {
            queries.followQuad();
        }
        if (queries != null && queries.link != null) {
            queries.link.mask(false);
        }
        HeightField field = queries == null || isBorrowed() ? null : queries.heights.field();
        capsule.write(field == fromFile || (apart && savedHoles == null) ? unread : field, "heightField", null);
        capsule.write(
                apart && queries != null && savedHoles == null ? HoleCodec.encode(queries.heights.holes()) : savedHoles,
                "holes",
                null);
        capsule.write(file, "heightFile", "");
    }

    /** To follow {@link #write} once a quad's patches have been written too. */
    public void finishWriting() {
        if (queries != null) {
            queries.followQuad();
        }
    }

    public void read(InputCapsule capsule, @Nullable AssetManager assets) throws IOException {
        loader = assets;
        adopt(FailedRead.orSound(capsule, "heightField") instanceof HeightField saved ? saved : null);
        savedHoles = capsule.readByteArray("holes", null);
        String path = capsule.readString("heightFile", "");
        nameFile(path);
        if (queries == null && unread == null && !path.isEmpty()) {
            load(path);
        }
        // A quad is not whole yet, but cannot have changed since its bound was saved. A file can.
        if (queries != null) {
            state.fitBound();
        }
    }

    private void adopt(@Nullable HeightField saved) {
        try {
            set(saved);
        } catch (IllegalStateException e) {
            unread = saved;
            failure = "has lost its heights. " + e.getMessage();
        }
    }
}
