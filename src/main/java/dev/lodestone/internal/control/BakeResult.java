package dev.lodestone.internal.control;

import com.jme3.export.Savable;
import org.jspecify.annotations.Nullable;

/** The finished bake of a {@link BakeGroup}, shared by all of its instances. */
public interface BakeResult {
    /** What a control saves of it; null if that is not worth it. */
    @Nullable
    Savable saved();

    /** Why the group reduces poorly, to follow a Geometry's name; null if it does not. */
    default @Nullable String remark() {
        return null;
    }
}
