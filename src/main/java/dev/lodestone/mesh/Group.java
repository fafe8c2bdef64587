package dev.lodestone.mesh;

import dev.lodestone.internal.simplify.Progress;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** Meshes that share borders and so are simplified as one surface; usually just one. Equal groups share a bake. */
record Group(List<Member> members, BakeEffort effort) {
    private static final long WAIT_MILLIS = 20;

    /** The pinned vertices are those that meet a Geometry outside the group. */
    record Member(MeshSource source, BitSet pinned, boolean blended) {}

    /** Holds a group's bake, and lets one worker at a time make it. */
    static final class Slot {
        private final ReentrantLock lock = new ReentrantLock();
        private @Nullable BakedGroup baked;
    }

    /** Reads a source's data, once for all who ask. */
    interface Reader {
        MeshData read(MeshSource source) throws BadMeshException;
    }

    BakedGroup bake(Reader reader, Progress progress) throws BadMeshException {
        Slot slot = members.get(0).source().bakes.computeIfAbsent(this, key -> new Slot());
        acquire(slot.lock, progress);
        try {
            if (slot.baked == null) {
                List<MeshData> data = new ArrayList<>();
                for (Member member : members) {
                    data.add(reader.read(member.source()));
                }
                slot.baked = new BakedGroup(this, data, progress);
            }
            return slot.baked;
        } finally {
            slot.lock.unlock();
        }
    }

    /** Waits in short spells, so that a cancel is heard meanwhile. */
    private static void acquire(ReentrantLock lock, Progress progress) {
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
