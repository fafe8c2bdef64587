package dev.lodestone.terrain;

import com.jme3.asset.AssetManager;
import com.jme3.export.InputCapsule;
import com.jme3.export.OutputCapsule;
import com.jme3.terrain.geomipmap.TerrainQuad;
import dev.lodestone.height.HeightField;
import dev.lodestone.height.HeightFields;
import dev.lodestone.internal.saving.FailedRead;
import dev.lodestone.internal.terrain.field.MappedWorld;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Where a control's heights come from: a field that it was given, a height file among the assets, or its quad. */
final class FieldSource {
    /** Why the height file or the saved field has not been read, if it has not. */
    @Nullable
    String failure;

    private final TerrainControl control;
    private @Nullable Land land;

    /** What the height file held, for as long as nothing else has been set. */
    private @Nullable HeightField fromFile;

    /** What the quad of a clone's original held. Linking has to wait until the engine has cloned all the patches. */
    private @Nullable HeightField inherited;

    /** A saved field that failed to load. It is saved again until other heights are set. */
    private @Nullable HeightField unread;

    private @Nullable AssetManager loader;

    FieldSource(TerrainControl control) {
        this.control = control;
    }

    /** Null while there are no heights. */
    @Nullable
    Land land() {
        if (control.getSpatial() instanceof TerrainQuad quad) {
            if (land == null) {
                land = new Land(control, inherited == null ? HeightFields.from(quad) : inherited, quad);
                if (inherited == null && land.link != null) {
                    land.link.assumeInStep();
                }
                inherited = null;
            }
            QuadPicker.install(quad, control);
        }
        return land;
    }

    /** What has been found wrong with the world file so far. */
    @Nullable
    String damage() {
        MappedWorld world = land == null ? null : land.heights.world();
        return world == null || world.damage() == null ? null : "is not exact: its world file " + world.damage();
    }

    Land required() {
        Land present = land();
        if (present == null) {
            throw new IllegalStateException(control.describe("has no heights; call setHeightField"));
        }
        return present;
    }

    boolean isBorrowed() {
        return land == null ? control.getSpatial() instanceof TerrainQuad : land.link != null;
    }

    void set(@Nullable HeightField field) {
        if (land != null && land.link != null) {
            land.link.end();
        }
        land = field == null ? null : new Land(control, field);
        inherited = null;
        unread = null;
        fromFile = null;
        failure = null;
    }

    /** Gives a quad back what is its own, as the control leaves it. */
    void leave() {
        if (control.getSpatial() instanceof TerrainQuad quad) {
            if (isBorrowed()) {
                set(null);
            }
            QuadPicker.remove(quad);
        }
    }

    void setFile(@Nullable String path) {
        control.nameHeightFile(path == null ? "" : path);
        fromFile = null;
        if (!control.getHeightFile().isEmpty()) {
            unread = null;
            failure = "has not read its heightFile yet";
        } else if (unread == null) {
            failure = null;
        }
        if (control.getSpatial() == null) {
            retry();
        } else {
            retryAloud();
        }
    }

    /** Looks again for a height file that was not found, as there may be another asset manager in reach by now. */
    void retry() {
        if (failure != null && unread == null && load(control.getHeightFile())) {
            control.display.redraw();
        }
    }

    void retryAloud() {
        retry();
        if (failure != null) {
            control.notes.log(failure);
        }
    }

    /** Returns whether the heights are now those of the file. If not, they are as they were. */
    private boolean load(String path) {
        try {
            HeightField field = HeightAssets.read(path, loader, control.surface());
            set(field);
            fromFile = field;
            return true;
        } catch (IOException e) {
            failure = "cannot read its heightFile: " + e.getMessage();
            return false;
        }
    }

    FieldSource copyFor(TerrainControl clone) {
        FieldSource copy = new FieldSource(clone);
        if (land != null) {
            land.followQuad();
            copy.inherited = isBorrowed() ? land.heights.field() : null;
            copy.land = isBorrowed() ? null : new Land(clone, land.heights.field());
        }
        copy.fromFile = fromFile;
        copy.unread = unread;
        copy.failure = failure;
        copy.loader = loader;
        return copy;
    }

    @SuppressWarnings("ReferenceEquality") // An edit makes another field.
    void write(OutputCapsule capsule) throws IOException {
        if (land != null) {
            land.followQuad();
        }
        HeightField field = land == null || isBorrowed() ? null : land.heights.field();
        capsule.write(field == fromFile ? unread : field, "heightField", null);
        capsule.write(control.getHeightFile(), "heightFile", "");
    }

    void read(InputCapsule capsule, @Nullable AssetManager assets) throws IOException {
        loader = assets;
        adopt(FailedRead.orSound(capsule, "heightField") instanceof HeightField saved ? saved : null);
        String path = capsule.readString("heightFile", "");
        control.nameHeightFile(path);
        if (land == null && unread == null && !path.isEmpty()) {
            load(path);
        }
        // A quad is not whole yet, but cannot have changed since its bound was saved. A file can.
        if (land != null) {
            Surfaces.fit(control.surface(), land.heights, control.relief());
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
