package dev.lodestone.internal.patch;

import com.jme3.export.Savable;
import dev.lodestone.internal.control.BakeResult;
import dev.lodestone.internal.patch.baked.Patches;
import dev.lodestone.internal.render.NormalTextures;
import org.jspecify.annotations.Nullable;

/** The patches of a group, its normals if it needs any, and the form in which they are saved. */
public record PatchBakeResult(Patches patches, @Nullable NormalTextures normals, Savable saved) implements BakeResult {
    /** A plain scan ends with about a hundred faces. With this many, and this share of its own, it reduces poorly. */
    private static final int MANY_FACES = 1000;

    private static final double LARGE_SHARE = 0.02;

    @Override
    public @Nullable String remark() {
        int fewest = patches.rootCount();
        return fewest < MANY_FACES || fewest < patches.sourceTriangles * LARGE_SHARE
                ? null
                : "keeps at least " + fewest + " of its " + patches.sourceTriangles + " triangles however small it is,"
                        + " since patches never cross a texture seam or join loose pieces;"
                        + " a MeshLodControl reduces it further";
    }
}
