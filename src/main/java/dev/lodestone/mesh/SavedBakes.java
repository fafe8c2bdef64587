package dev.lodestone.mesh;

import com.jme3.export.InputCapsule;
import com.jme3.export.OutputCapsule;
import com.jme3.export.Savable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Reads, writes and looks up the packed bakes of one control. */
final class SavedBakes {
    private static final Logger LOG = Logger.getLogger(MeshLodControl.class.getName());
    private static final String FIELD = "bakes";

    private SavedBakes() {}

    /** Leaves out what is damaged or too new, with a warning. */
    static List<Savable> read(InputCapsule capsule, String owner) throws IOException {
        List<Savable> sound = new ArrayList<>();
        for (Savable found : capsule.readSavableArray(FIELD, new Savable[0])) {
            SavedBake bake = found instanceof SavedBake loaded ? loaded : new SavedBake();
            String flaw = bake.flaw();
            if (flaw == null) {
                sound.add(bake);
            } else {
                LOG.warning("A saved bake of " + owner + " " + flaw + ", so its mesh is baked again");
            }
        }
        return List.copyOf(sound);
    }

    /** Writes one for all meshes that have the same content and layers. */
    static void write(OutputCapsule capsule, List<Savable> bakes) throws IOException {
        Map<List<Number>, Savable> byMesh = new LinkedHashMap<>();
        bakes.stream()
                .map(SavedBake.class::cast)
                .forEach(bake -> byMesh.putIfAbsent(List.of(bake.meshChecksum(), bake.layerChecksum()), bake));
        capsule.write(byMesh.values().toArray(new Savable[0]), FIELD, null);
    }

    /** One with the given layers, if there are several for the meshes. */
    static @Nullable SavedBake find(List<Savable> bakes, long meshChecksum, int layerChecksum) {
        SavedBake found = null;
        for (Savable known : bakes) {
            if (known instanceof SavedBake bake && bake.meshChecksum() == meshChecksum) {
                found = found == null || bake.layerChecksum() == layerChecksum ? bake : found;
            }
        }
        return found;
    }
}
