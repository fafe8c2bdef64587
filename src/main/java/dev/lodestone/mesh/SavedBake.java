package dev.lodestone.mesh;

import com.jme3.export.InputCapsule;
import com.jme3.export.JmeExporter;
import com.jme3.export.JmeImporter;
import com.jme3.export.OutputCapsule;
import com.jme3.export.Savable;
import dev.lodestone.internal.evolution.JoinedSurface;
import dev.lodestone.internal.evolution.simplify.CollapseCodec;
import dev.lodestone.internal.evolution.simplify.Collapses;
import dev.lodestone.internal.evolution.simplify.PlainSurfaces;
import dev.lodestone.internal.render.BakedNormals;
import dev.lodestone.internal.saving.FormatVersion;
import java.io.IOException;
import java.util.logging.Logger;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * The slow part of one group's bake, packed: its collapses. Instances share the object, so a scene holds it once. Saved
 * files name this class, so it keeps its name and its package.
 */
final class SavedBake implements Savable {
    private static final Logger LOG = Logger.getLogger(MeshLodControl.class.getName());
    private static final int FORMAT_VERSION = 2;

    final BakedNormals normals = new BakedNormals();

    private int version = FORMAT_VERSION;
    private long meshChecksum;
    private long dataChecksum;
    private byte[] data = new byte[0];

    /** 0 in a bake from before the simplifier looked after layers, thin parts and colours. */
    private int layerChecksum;

    /** For the importer. */
    SavedBake() {}

    SavedBake(long meshChecksum, Collapses collapses, JoinedSurface joined) {
        this.meshChecksum = meshChecksum;
        data = CollapseCodec.encode(collapses, joined.surface);
        layerChecksum = joined.layerChecksum();
        dataChecksum = checksumOf(data);
    }

    /** The {@link Fingerprint} of the meshes that this was made from. */
    long meshChecksum() {
        return meshChecksum;
    }

    /** Of the layers around those meshes, which may differ between two with one fingerprint. */
    int layerChecksum() {
        return layerChecksum;
    }

    /** Why what was loaded cannot be used, to follow "A saved bake "; null if it can. */
    @Nullable
    String flaw() {
        if (version > FORMAT_VERSION) {
            return "has format " + version + ", which needs a newer Lodestone";
        }
        return data.length > 0 && checksumOf(data) == dataChecksum ? null : "is damaged";
    }

    /** Null if the data makes no sense for the surface, or a new bake would be better. */
    @Nullable
    Collapses unpack(JoinedSurface joined) {
        try {
            Collapses collapses = CollapseCodec.decode(data, joined.surface, version >= 2);
            boolean current = layerChecksum == 0
                    ? PlainSurfaces.isPlain(joined.surface, collapses)
                    : layerChecksum == joined.layerChecksum() || !joined.hasLayers();
            return current ? collapses : null;
        } catch (IllegalArgumentException e) {
            LOG.warning("A saved bake is damaged, so its mesh is baked again: " + e.getMessage());
            return null;
        }
    }

    @Override
    public void write(JmeExporter exporter) throws IOException {
        OutputCapsule capsule = exporter.getCapsule(this);
        // The data stays as it was loaded, and so does its version.
        FormatVersion.write(capsule, version);
        capsule.write(meshChecksum, "meshChecksum", 0);
        capsule.write(layerChecksum, "layerChecksum", 0);
        capsule.write(dataChecksum, "dataChecksum", 0);
        capsule.write(data, "data", null);
        normals.write(capsule);
    }

    @Override
    public void read(JmeImporter importer) throws IOException {
        InputCapsule capsule = importer.getCapsule(this);
        version = FormatVersion.read(capsule);
        if (version > FORMAT_VERSION) {
            return;
        }
        meshChecksum = capsule.readLong("meshChecksum", 0);
        layerChecksum = capsule.readInt("layerChecksum", 0);
        dataChecksum = capsule.readLong("dataChecksum", 0);
        data = capsule.readByteArray("data", data);
        normals.read(capsule, MeshLodControl.class);
    }

    private static long checksumOf(byte[] bytes) {
        CRC32 crc = new CRC32();
        crc.update(bytes);
        return crc.getValue();
    }
}
