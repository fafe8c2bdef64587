package dev.lodestone.patch;

import com.jme3.export.InputCapsule;
import com.jme3.export.JmeExporter;
import com.jme3.export.JmeImporter;
import com.jme3.export.OutputCapsule;
import com.jme3.export.Savable;
import dev.lodestone.internal.patch.baked.PatchCodec;
import dev.lodestone.internal.patch.baked.Patches;
import dev.lodestone.internal.render.BakedNormals;
import dev.lodestone.internal.saving.FormatVersion;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A finished bake as it is saved, with a fingerprint of the meshes and options that it was made from. */
final class BakedPatches implements Savable {
    private static final int FORMAT_VERSION = 1;

    final BakedNormals normals = new BakedNormals();

    private @Nullable Patches patches;
    private long fingerprint;
    private String damage = "they are missing";

    /** What could not be read is saved again as it came, since a newer release may have written it. */
    private byte @Nullable [] unread;

    private int version = FORMAT_VERSION;

    /** For the engine's loader. */
    BakedPatches() {}

    BakedPatches(Patches patches, long fingerprint) {
        this.patches = patches;
        this.fingerprint = fingerprint;
    }

    /** Null if what was loaded is damaged. Whoever still has the source can bake again, so loading goes on. */
    @Nullable
    Patches patches() {
        return patches;
    }

    String damage() {
        return damage;
    }

    boolean matches(long other) {
        return patches != null && fingerprint == other;
    }

    @Override
    public void write(JmeExporter exporter) throws IOException {
        OutputCapsule capsule = exporter.getCapsule(this);
        FormatVersion.write(capsule, version);
        capsule.write(fingerprint, "fingerprint", 0);
        capsule.write(patches == null ? unread : PatchCodec.write(patches), "data", null);
        normals.write(capsule);
    }

    @Override
    public void read(JmeImporter importer) throws IOException {
        InputCapsule capsule = importer.getCapsule(this);
        fingerprint = capsule.readLong("fingerprint", 0);
        byte[] data = capsule.readByteArray("data", new byte[0]);
        try {
            FormatVersion.check(capsule, FORMAT_VERSION, "bake");
            patches = PatchCodec.read(data);
            normals.read(capsule, PatchLodControl.class);
        } catch (IOException e) {
            unread = data;
            version = FormatVersion.read(capsule);
            damage = String.valueOf(e.getMessage());
        }
    }
}
