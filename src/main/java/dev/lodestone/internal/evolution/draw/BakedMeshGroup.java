package dev.lodestone.internal.evolution.draw;

import com.jme3.export.Savable;
import dev.lodestone.internal.control.BakeGroup;
import dev.lodestone.internal.control.BakeResult;
import dev.lodestone.internal.evolution.bake.Evolutions;
import dev.lodestone.internal.evolution.bake.UniformLevels;
import dev.lodestone.internal.evolution.simplify.Collapses;
import dev.lodestone.internal.math.Boxes;
import dev.lodestone.internal.render.NormalTextures;
import dev.lodestone.internal.source.BadMeshException;
import dev.lodestone.internal.source.MeshData;
import dev.lodestone.internal.work.Progress;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** The finished bake of a group of meshes: their evolutions and floors, ready for the GPU. */
public final class BakedMeshGroup implements BakeResult {
    /** Up to a box, no triangle saved pays for the choosing. */
    public static final int TOO_FEW_TRIANGLES = 12;

    /** A model of some size is said to reduce poorly if it keeps most of its triangles when this many pixels across. */
    private static final int SMALL_ON_SCREEN = 100;

    private static final int SOME_SIZE = 2000;

    /** A smaller bake stays on the CPU too, so that it is back in the first frame after a context restart. */
    private static final long LARGE_BYTES = 16 << 20;

    /** Whether the collapses came from a saved bake, and not from the simplifier. */
    public final boolean restored;

    /** Null if its vertex normals will do. */
    public final @Nullable NormalTextures normals;

    /** How many instances have been made of it. */
    final AtomicInteger instances = new AtomicInteger();

    final UniformLevels levels;

    /** One for each member; none if the group is best drawn as it is. */
    public final List<BakedMesh> meshes = new ArrayList<>();

    private final @Nullable String remark;
    private final @Nullable Savable saved;

    /** The collapses are those of the members as one surface, and the evolutions follow from them. */
    public BakedMeshGroup(
            List<BakeGroup.Member> members,
            List<MeshData> data,
            Collapses collapses,
            Evolutions evolutions,
            @Nullable NormalTextures normals,
            @Nullable Savable saved,
            boolean restored,
            Progress progress)
            throws BadMeshException {
        this.normals = normals;
        this.saved = saved;
        this.restored = restored;
        levels = evolutions.levels;
        remark = remarkOn(members, collapses, levels);
        boolean reduces = collapses.sourceFace.length > TOO_FEW_TRIANGLES && collapses.error.length > 0;
        for (int i = 0; reduces && i < data.size(); i++) {
            boolean blended = members.get(i).blended();
            Progress share = progress.between((float) i / data.size(), (i + 1f) / data.size());
            meshes.add(new BakedMesh(data.get(i), evolutions.of(i, blended), levels, blended, share));
        }
    }

    /** Lets a large bake keep its meshes on the GPU alone. Call it before they are drawn. */
    public BakedMeshGroup rebuiltBy(BakeRebuild.Source source) {
        if (meshes.stream().mapToLong(BakedMesh::bytes).sum() > LARGE_BYTES) {
            BakeRebuild rebuild = new BakeRebuild(source, meshes.size());
            for (int member = 0; member < meshes.size(); member++) {
                meshes.get(member).upload.releaseWhenSent(rebuild, member);
            }
        }
        return this;
    }

    public boolean reduces() {
        return !meshes.isEmpty();
    }

    @Override
    public @Nullable Savable saved() {
        return saved;
    }

    @Override
    public @Nullable String remark() {
        return remark;
    }

    private static @Nullable String remarkOn(
            List<BakeGroup.Member> members, Collapses collapses, UniformLevels levels) {
        int triangles = collapses.sourceFace.length;
        int kept = levels.trianglesAt(Boxes.diagonal(Boxes.around(collapses.positions), 0) / SMALL_ON_SCREEN);
        if (triangles < SOME_SIZE || kept < triangles / 2) {
            return null;
        }
        int vertices = collapses.positions.length / 3;
        int pinned = members.stream()
                .mapToInt(member -> member.pinned().cardinality())
                .sum();
        String cause;
        if (pinned > vertices / 4) {
            cause = "many of its vertices are shared with Geometries under other transforms, and must stay";
        } else if (collapses.wedgeVertex.length > vertices * 2) {
            cause = "most of its vertices lie on UV, normal, colour or bone seams, whose moving would show";
        } else {
            cause = "it is made of loose, thin or rough pieces that are still larger than a pixel there";
        }
        return "keeps " + 100L * kept / triangles + "% of its triangles when " + SMALL_ON_SCREEN + " pixels across: "
                + cause;
    }
}
