package dev.lodestone.internal.control;

import com.jme3.export.Savable;
import dev.lodestone.internal.source.BadMeshException;
import dev.lodestone.internal.source.MeshData;
import dev.lodestone.internal.work.BakeRegistry;
import dev.lodestone.internal.work.Progress;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** The one bake of all groups with equal members. The first worker to need it makes it, and others wait for that. */
public final class GroupBake<B extends BakeResult> {
    private static final long WAIT_MILLIS = 20;

    private final Key<B> key;
    private final ReentrantLock lock = new ReentrantLock();
    private volatile @Nullable B result;

    private record Key<B extends BakeResult>(List<BakeGroup.Member> members, BakeRecipe<B> recipe)
            implements BakeRegistry.Key<GroupBake<B>> {}

    private GroupBake(Key<B> key) {
        this.key = key;
    }

    /** Returns when it is finished. */
    static <B extends BakeResult> GroupBake<B> of(
            BakeGroup group, BakeRecipe<B> recipe, MeshReader reader, List<Savable> saved, Progress progress)
            throws BadMeshException {
        Key<B> key = new Key<>(group.members(), recipe);
        GroupBake<B> bake = BakeRegistry.obtain(key, () -> new GroupBake<>(key));
        bake.finish(reader, saved, progress);
        return bake;
    }

    List<BakeGroup.Member> members() {
        return key.members();
    }

    public B result() {
        return Objects.requireNonNull(result);
    }

    private void finish(MeshReader reader, List<Savable> saved, Progress progress) throws BadMeshException {
        acquireLock(progress);
        try {
            if (result == null) {
                List<MeshData> meshes = new ArrayList<>();
                for (BakeGroup.Member member : key.members()) {
                    progress.report(0);
                    meshes.add(reader.read(member.source()));
                }
                key.members().forEach(member -> reader.forget(member.source()));
                result = key.recipe().bake(key.members(), meshes, saved, progress);
            }
        } finally {
            lock.unlock();
        }
    }

    /** Waits in short spells, since reporting progress is how a cancel is noticed. */
    private void acquireLock(Progress progress) {
        try {
            while (!lock.tryLock(WAIT_MILLIS, TimeUnit.MILLISECONDS)) {
                progress.report(0);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("The worker was interrupted", e);
        }
    }
}
