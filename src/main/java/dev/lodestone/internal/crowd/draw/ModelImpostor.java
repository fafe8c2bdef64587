package dev.lodestone.internal.crowd.draw;

import dev.lodestone.internal.crowd.impostor.ImpostorAtlas;
import dev.lodestone.internal.source.MeshSource;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the impostor of one crowd in step with its meshes and materials. The old one is drawn while a new one bakes.
 */
public final class ModelImpostor {
    /** For each group of the atlas, the part whose material draws it. */
    final List<CrowdPart> leaders = new ArrayList<>();

    private final List<CrowdPart> parts;

    /** For each part, what the latest bake was started with; null for a part that has no triangles to bake. */
    private final ImpostorBake.@Nullable Member[] members;

    private @Nullable ImpostorBake drawn;
    private @Nullable ImpostorBake baking;
    private @Nullable String failure;

    ModelImpostor(List<CrowdPart> parts) {
        this.parts = parts;
        members = new ImpostorBake.Member[parts.size()];
        for (CrowdPart part : parts) {
            part.group = groupFor(part);
        }
    }

    /** Starts a bake, unless the same is done or running. */
    public void start() {
        List<ImpostorBake.Member> all = new ArrayList<>();
        for (int i = 0; i < members.length; i++) {
            CrowdPart part = parts.get(i);
            MeshSource source = part.source();
            ImpostorBake.Member member =
                    source == null ? null : new ImpostorBake.Member(source, part.toModel(), part.look(), part.group);
            members[i] = member;
            if (member != null) {
                all.add(member);
            }
        }
        ImpostorBake next = ImpostorBake.join(all, leaders.size(), this);
        if (next != baking) {
            cancel();
        }
        baking = next;
        failure = null;
    }

    public void cancel() {
        if (baking != null && baking != drawn) {
            baking.job.leave(this);
        }
        baking = null;
    }

    /** Takes over a finished bake, and starts another if a mesh or a material has changed. It allocates only then. */
    public void update() {
        if (baking != null && baking.job.isDone()) {
            failure = baking.job.failure();
            drawn = failure == null ? baking : drawn;
            baking = null;
        }
        // A running bake is left to finish: with a texture that is swapped all the time, none would ever.
        for (int i = 0; baking == null && i < members.length; i++) {
            ImpostorBake.Member member = members[i];
            CrowdPart part = parts.get(i);
            if (member == null ? part.source() != null : member.source() != part.source() || !part.has(member.look())) {
                start();
            }
        }
    }

    public boolean isBaking() {
        return baking != null;
    }

    public float progress() {
        return baking == null ? 1 : baking.job.progress();
    }

    public @Nullable String failure() {
        return failure;
    }

    /** The last one that was finished. */
    @Nullable
    ImpostorBake bake() {
        return drawn;
    }

    /** What a part was last baked with. */
    @Nullable
    PartLook lookOf(CrowdPart part) {
        ImpostorBake.Member member = members[parts.indexOf(part)];
        return member == null ? null : member.look();
    }

    /** Parts that are drawn alike share a quad. Those for which no group is left take the last. */
    private int groupFor(CrowdPart part) {
        for (int group = 0; group < leaders.size(); group++) {
            if (leaders.get(group).isDrawnLike(part)) {
                return group;
            }
        }
        if (leaders.size() < ImpostorAtlas.MOST_GROUPS) {
            leaders.add(part);
        } else {
            part.notes.add("takes the material of another part far away: an impostor has at most "
                    + ImpostorAtlas.MOST_GROUPS);
        }
        return leaders.size() - 1;
    }
}
