package dev.lodestone.internal.render;

import com.jme3.export.InputCapsule;
import com.jme3.export.OutputCapsule;
import dev.lodestone.internal.normals.NormalVolume;
import dev.lodestone.internal.normals.NormalVolumeCodec;
import java.io.IOException;
import java.util.function.Supplier;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The part of a saved bake that holds its normals. A bake from before there were any gains them from its source. */
public final class BakedNormals {
    private static final String FIELD = "normals";

    private volatile @Nullable NormalTextures textures;

    /** Whether it has been decided that there are textures, or that none are needed. */
    private volatile boolean complete;

    /** Null if the model needs none, or was saved without them. */
    public @Nullable NormalTextures textures() {
        return textures;
    }

    /** Bakes them unless they are there already. */
    public @Nullable NormalTextures obtain(Supplier<NormalVolume> bake) {
        if (!complete) {
            set(bake.get());
        }
        return textures;
    }

    public void write(OutputCapsule capsule) throws IOException {
        if (complete) {
            NormalTextures known = textures;
            capsule.write(NormalVolumeCodec.encode(known == null ? NormalVolume.NONE : known.toVolume()), FIELD, null);
        }
    }

    /** Leaves out what cannot be read, with a warning in the name of a control. */
    public void read(InputCapsule capsule, Class<?> control) throws IOException {
        byte[] packed = capsule.readByteArray(FIELD, null);
        try {
            if (packed != null) {
                set(NormalVolumeCodec.decode(packed));
            }
        } catch (IOException e) {
            Logger.getLogger(control.getName())
                    .warning("The normals of a saved bake cannot be read, so they are baked again if its source is"
                            + " there: " + e.getMessage());
        }
    }

    private void set(NormalVolume volume) {
        textures = volume.isEmpty() ? null : new NormalTextures(volume);
        complete = true;
    }
}
