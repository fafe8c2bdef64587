package dev.lodestone.mesh;

import dev.lodestone.internal.control.BakeGroup;
import dev.lodestone.internal.source.MeshData;
import java.util.List;

/** A checksum of all that a group's collapses depend on. Saved bakes carry it, so the sum must never change. */
final class Fingerprint {
    /** Odd, so that no step loses what came before. */
    private static final long MULTIPLIER = 0x9E3779B97F4A7C15L;

    private long sum;

    private Fingerprint() {}

    static long of(BakeEffort effort, List<BakeGroup.Member> members, List<MeshData> meshes) {
        Fingerprint print = new Fingerprint();
        print.add(effort.name().hashCode());
        for (int i = 0; i < meshes.size(); i++) {
            print.add(meshes.get(i));
            print.add(members.get(i).pinned().stream().toArray());
        }
        return print.sum;
    }

    private void add(MeshData mesh) {
        add(mesh.positions);
        add(mesh.triangles);
        mesh.channels.forEach((type, channel) -> {
            add(type.name().hashCode());
            add(channel.values);
        });
        mesh.morphOffsets.forEach(this::add);
    }

    private void add(float[] values) {
        add(values.length);
        for (float value : values) {
            add(Float.floatToIntBits(value));
        }
    }

    private void add(int[] values) {
        add(values.length);
        for (int value : values) {
            add(value);
        }
    }

    private void add(int value) {
        sum = (Long.rotateLeft(sum, Integer.SIZE - 1) ^ Integer.toUnsignedLong(value)) * MULTIPLIER;
    }
}
