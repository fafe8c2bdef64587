package dev.lodestone.internal.view;

import com.jme3.export.InputCapsule;
import com.jme3.export.OutputCapsule;
import java.io.IOException;

/** The version that a saved control carries. */
public final class FormatVersion {
    private static final String FIELD = "formatVersion";

    private FormatVersion() {}

    public static void write(OutputCapsule capsule, int version) throws IOException {
        capsule.write(version, FIELD, 0);
    }

    public static int read(InputCapsule capsule) throws IOException {
        return capsule.readInt(FIELD, 0);
    }

    /** Refuses what a later release has saved. */
    public static void check(InputCapsule capsule, int known, String what) throws IOException {
        int version = read(capsule);
        if (version > known) {
            throw new IOException("This " + what + " was saved in format " + version
                    + ", and this Lodestone reads up to " + known + "; use a newer Lodestone");
        }
    }
}
