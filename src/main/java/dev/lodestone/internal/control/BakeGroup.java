package dev.lodestone.internal.control;

import dev.lodestone.internal.evolution.simplify.LayerGaps;
import dev.lodestone.internal.source.MeshSource;
import java.util.BitSet;
import java.util.List;
import java.util.Set;

/** Meshes that are baked as one surface, so that the borders between them stay shut; usually just one. */
public record BakeGroup(List<MeshPlacement> placements, List<Member> members) {
    /**
     * What the bake of one placement depends on. Groups with equal members share a bake, wherever they lie.
     *
     * @param pinned the vertices that must stay, since they meet a Geometry outside the group
     * @param layers where it lies just above or below other Geometries
     */
    public record Member(MeshSource source, BitSet pinned, boolean blended, LayerGaps layers) {
        public Member(MeshSource source, BitSet pinned, boolean blended) {
            this(source, pinned, blended, LayerGaps.NONE);
        }
    }

    /** The group that is left if some of its meshes are not baked. */
    BakeGroup without(Set<MeshSource> sources) {
        return new BakeGroup(
                placements.stream()
                        .filter(one -> !sources.contains(one.source()))
                        .toList(),
                members.stream().filter(one -> !sources.contains(one.source())).toList());
    }
}
