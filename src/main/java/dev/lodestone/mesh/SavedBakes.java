package dev.lodestone.mesh;

import com.jme3.export.InputCapsule;
import com.jme3.export.OutputCapsule;
import com.jme3.export.Savable;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The packed bakes that a control has, from a file or from its own work, by the meshes they fit. Immutable. */
final class SavedBakes {
    static final SavedBakes NONE = new SavedBakes(Map.of());

    private static final Logger LOG = Logger.getLogger(MeshLodControl.class.getName());
    private static final String FIELD = "bakes";

    private final Map<Long, SavedBake> byMesh;

    private SavedBakes(Map<Long, SavedBake> byMesh) {
        this.byMesh = byMesh;
    }

    /** Leaves out what is damaged or too new, with a warning. */
    static SavedBakes read(InputCapsule capsule, String owner) throws IOException {
        Map<Long, SavedBake> byMesh = new LinkedHashMap<>();
        for (Savable found : capsule.readSavableArray(FIELD, new Savable[0])) {
            SavedBake bake = found instanceof SavedBake loaded ? loaded : new SavedBake();
            String flaw = bake.flaw();
            if (flaw == null) {
                byMesh.put(bake.meshChecksum(), bake);
            } else {
                LOG.warning("A saved bake of " + owner + " " + flaw + ", so its mesh is baked again");
            }
        }
        return new SavedBakes(byMesh);
    }

    void write(OutputCapsule capsule) throws IOException {
        capsule.write(byMesh.values().toArray(new Savable[0]), FIELD, null);
    }

    @Nullable
    SavedBake find(long meshChecksum) {
        return byMesh.get(meshChecksum);
    }

    SavedBakes with(List<ModelBake.Result> results) {
        if (results.isEmpty()) {
            return this;
        }
        Map<Long, SavedBake> more = new LinkedHashMap<>(byMesh);
        for (ModelBake.Result result : results) {
            SavedBake bake = result.baked().saved;
            if (bake != null) {
                more.put(bake.meshChecksum(), bake);
            }
        }
        return new SavedBakes(more);
    }
}
