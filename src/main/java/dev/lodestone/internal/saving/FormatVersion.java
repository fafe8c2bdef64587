package dev.lodestone.internal.saving;

import com.jme3.export.InputCapsule;
import com.jme3.export.OutputCapsule;
import java.io.IOException;
import java.util.logging.Logger;

/** The version that a saved control carries. */
public final class FormatVersion {
    private static final String FIELD = "formatVersion";

    /** Reads a control's settings through its setters. */
    @FunctionalInterface
    public interface Settings {
        void read() throws IOException;
    }

    private FormatVersion() {}

    public static void write(OutputCapsule capsule, int version) throws IOException {
        capsule.write(version, FIELD, 0);
    }

    public static int read(InputCapsule capsule) throws IOException {
        return capsule.readInt(FIELD, 0);
    }

    /**
     * Reads a control's settings, or warns that it cannot. A control must not throw: the engine's binary importer would
     * put null among the spatial's controls, and the game would end in its first update.
     */
    public static void readSettings(InputCapsule capsule, int known, Class<?> control, Settings settings) {
        try {
            check(capsule, known, control.getSimpleName());
            settings.read();
        } catch (IOException | IllegalArgumentException | ClassCastException e) {
            Logger.getLogger(control.getName())
                    .warning("A saved " + control.getSimpleName() + " has defaults in place of settings that cannot be"
                            + " read: " + e.getMessage());
        }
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
