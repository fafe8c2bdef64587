package dev.lodestone.mesh;

import dev.lodestone.internal.source.BadMeshException;
import dev.lodestone.internal.source.MeshData;
import dev.lodestone.internal.source.MeshSource;
import dev.lodestone.internal.work.Progress;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** Meshes that share borders and so are simplified as one surface; usually just one. Equal groups share a bake. */
record Group(List<Member> members, BakeEffort effort) {
    private static final long WAIT_MILLIS = 20;

    /** The pinned vertices are those that meet a Geometry outside the group. */
    record Member(MeshSource source, BitSet pinned, boolean blended) {}

    /** Holds a group's bake, and lets one worker at a time make it. Only such workers and the bake keep it alive. */
    static final class Slot {
        /** Held here so that the entry in {@link Bakes} lasts as long as this does. */
        final Group group;

        private final ReentrantLock lock = new ReentrantLock();
        private @Nullable BakedGroup baked;

        private Slot(Group group) {
            this.group = group;
        }
    }

    /** The bakes of the groups that one source is the first member of, while they are in use. */
    private static final class Bakes {
        final Map<Group, WeakReference<Slot>> slots = new WeakHashMap<>();
    }

    /** Reads a source's data, once for all who ask. */
    interface Reader {
        MeshData read(MeshSource source) throws BadMeshException;
    }

    BakedGroup bake(Reader reader, SavedBakes known, Progress progress) throws BadMeshException {
        Slot slot = slot();
        acquire(slot.lock, progress);
        try {
            if (slot.baked == null) {
                List<MeshData> data = new ArrayList<>();
                for (Member member : members) {
                    data.add(reader.read(member.source()));
                }
                slot.baked = new BakedGroup(slot, data, known, progress);
            }
            return slot.baked;
        } finally {
            slot.lock.unlock();
        }
    }

    private Slot slot() {
        Map<Group, WeakReference<Slot>> bakes = members.get(0).source().attachment(Bakes.class, Bakes::new).slots;
        synchronized (bakes) {
            WeakReference<Slot> known = bakes.get(this);
            Slot slot = known == null ? null : known.get();
            if (slot == null) {
                slot = new Slot(this);
                bakes.remove(this);
                bakes.put(this, new WeakReference<>(slot));
            }
            return slot;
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
