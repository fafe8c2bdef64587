package dev.lodestone.internal.control;

import dev.lodestone.internal.source.BadMeshException;
import dev.lodestone.internal.source.MeshData;
import dev.lodestone.internal.source.MeshSource;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Copies meshes for one bake, each once, and keeps the reasons for which it refused any. */
public final class MeshReader {
    /** The render thread reads this while the worker adds to it. */
    final Map<MeshSource, String> problems = new ConcurrentHashMap<>();

    private final Map<MeshSource, MeshData> copies = new HashMap<>();

    public MeshData read(MeshSource source) throws BadMeshException {
        MeshData mesh = copies.get(source);
        if (mesh == null) {
            String known = problems.get(source);
            if (known != null) {
                throw new BadMeshException(known);
            }
            try {
                mesh = new MeshData(source);
            } catch (BadMeshException e) {
                problems.put(source, e.reason());
                throw e;
            }
            copies.put(source, mesh);
        }
        return mesh;
    }

    void forget(MeshSource source) {
        copies.remove(source);
    }
}
