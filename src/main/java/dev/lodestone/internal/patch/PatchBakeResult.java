package dev.lodestone.internal.patch;

import com.jme3.export.Savable;
import dev.lodestone.internal.control.BakeResult;
import dev.lodestone.internal.patch.baked.Patches;
import dev.lodestone.internal.render.NormalTextures;
import org.jspecify.annotations.Nullable;

/**
 * The patches of a group, its normals if it needs any, and the form in which they are saved.
 *
 * @param layered whether one piece of it lies just above another
 */
public record PatchBakeResult(Patches patches, @Nullable NormalTextures normals, Savable saved, boolean layered)
        implements BakeResult {
    /** A plain scan ends with about a hundred faces. With this many, and this share of its own, it reduces poorly. */
    private static final int MANY_FACES = 1000;

    private static final double LARGE_SHARE = 0.02;

    @Override
    public @Nullable String remark() {
        if (layered) {
            return "has a layer just above another, such as a label, which patches may let sink in by up to the error;"
                    + " a MeshLodControl keeps it on top";
        }
        int fewest = patches.rootCount();
        return fewest < MANY_FACES || fewest < patches.sourceTriangles * LARGE_SHARE
                ? null
                : "keeps at least " + fewest + " of its " + patches.sourceTriangles + " triangles however small it is,"
                        + " since patches never cross a texture seam, join loose pieces or widen thin ones;"
                        + " a MeshLodControl reduces it further";
    }
}
