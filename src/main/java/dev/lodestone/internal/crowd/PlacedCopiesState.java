package dev.lodestone.internal.crowd;

import com.jme3.asset.AssetLoadException;
import com.jme3.asset.AssetManager;
import com.jme3.asset.AssetNotFoundException;
import com.jme3.scene.Spatial;
import dev.lodestone.LodestoneControl;
import dev.lodestone.internal.access.CopyFinder;
import dev.lodestone.internal.control.ControlProperties;
import dev.lodestone.internal.crowd.store.CellSet;
import dev.lodestone.internal.crowd.store.CopyTable;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The running state of a {@code CrowdControl}: one model, and a table of its copies. */
public final class PlacedCopiesState extends CrowdState {
    /** A model that was not found is looked for again in one frame of this many. */
    private static final int RETRY_FRAMES = 60;

    private static final int SORTED_AT_ONCE = 4096;

    public final CellSet cells = new CellSet();
    public final CopyTable table = new CopyTable(cells);

    /** The asset manager that loaded the control, if one did. */
    public @Nullable AssetManager loader;

    private final CopyFinder finder = new PlacedCopyFinder(this);
    private @Nullable CrowdLayer layer;

    /** The asset path of a model that has yet to be found, and why it was not. */
    private @Nullable String missingFile;

    private @Nullable String failure;
    private int frames;

    public PlacedCopiesState(LodestoneControl control, ControlProperties properties, LongSupplier triangleBudget) {
        super(control, properties, triangleBudget);
    }

    public @Nullable CrowdLayer layer() {
        return layer;
    }

    public void setModel(@Nullable CrowdModel model) {
        if (layer != null) {
            removeLayer(layer);
        }
        layer = model == null ? null : addLayer(model, cells);
        missingFile = null;
        failure = null;
        cancelled = false;
    }

    /** Called after some copies have been edited. Many at once are sorted into cells now, on the thread that loads. */
    public void edited(int copies) {
        if (copies >= SORTED_AT_ONCE) {
            table.publish();
        }
        unsettle();
    }

    /** Takes the model from a file, now or once an asset manager that has it is in reach. */
    public void loadModel(String file) {
        try {
            setModel(CrowdModel.of(ModelAssets.load(file, loader, control.getSpatial())));
        } catch (AssetNotFoundException | AssetLoadException e) {
            missingFile = e instanceof AssetNotFoundException ? file : null;
            failure = "cannot read its modelFile: " + e.getMessage();
        }
    }

    /** Keeps the model that it has, and stops looking for another. */
    public void forgetFile() {
        missingFile = null;
        failure = null;
    }

    public void retry() {
        if (missingFile != null) {
            loadModel(missingFile);
        }
    }

    /** Makes this the state of a clone, once that has its holder. */
    public void follow(PlacedCopiesState original) {
        table.restore(original.table.records(), original.table.freeIds());
        table.publish();
        setModel(original.layer == null ? null : original.layer.model.copy());
        loader = original.loader;
        missingFile = original.missingFile;
        failure = original.failure;
    }

    @Override
    public CopyFinder finder() {
        return finder;
    }

    @Override
    public void lendAssets(AssetManager assets) {
        loader = assets;
    }

    @Override
    public List<String> fileFailures() {
        return Stream.ofNullable(failure).toList();
    }

    @Override
    protected void updateCells() {
        table.publish();
    }

    @Override
    protected long copiesOf(CrowdLayer only) {
        return table.size();
    }

    @Override
    protected void onUpdate() {
        if (failure != null && frames % RETRY_FRAMES == 0) {
            retry();
            if (failure != null && frames == 0) {
                notes.log(failure);
            }
        }
        frames = failure == null ? 0 : frames + 1;
        super.onUpdate();
    }

    @Override
    protected Stream<String> ownNotes() {
        Spatial node = control.getSpatial();
        String lack = failure == null && layer == null && node != null && table.size() > 0
                ? "is not drawn: it has no model; call setModel"
                : failure;
        return Stream.concat(Stream.ofNullable(lack).map(notes::sentence), super.ownNotes());
    }
}
