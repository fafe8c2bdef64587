package dev.lodestone.internal.control;

import com.jme3.export.Savable;
import dev.lodestone.internal.source.BadMeshException;
import dev.lodestone.internal.source.MeshData;
import dev.lodestone.internal.work.Progress;
import java.util.List;

/** How one technique groups and bakes meshes. Equal recipes share their bakes. Its methods run on a worker. */
public interface BakeRecipe<B extends BakeResult> {
    /** Sorts distinct placements into groups. It may leave out those whose meshes the reader refuses. */
    List<BakeGroup> plan(List<MeshPlacement> placements, MeshReader reader, Progress progress);

    /**
     * Bakes one group.
     *
     * @param meshes the data of each member, which nothing else holds; it may be emptied
     * @param saved what {@link BakeResult#saved} gave earlier; one that fits the meshes spares most of the work
     */
    B bake(List<BakeGroup.Member> members, List<MeshData> meshes, List<Savable> saved, Progress progress)
            throws BadMeshException;
}
