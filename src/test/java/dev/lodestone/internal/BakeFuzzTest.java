package dev.lodestone.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestone.internal.evolution.bake.Evolution;
import dev.lodestone.internal.evolution.bake.Evolutions;
import dev.lodestone.internal.evolution.bake.FloorBuilder;
import dev.lodestone.internal.evolution.select.FloorSelection;
import dev.lodestone.internal.evolution.simplify.CollapseCodec;
import dev.lodestone.internal.evolution.simplify.Collapses;
import dev.lodestone.internal.evolution.simplify.RandomSurface;
import dev.lodestone.internal.math.ErrorAllowance;
import dev.lodestone.internal.patch.bake.BakeInput;
import dev.lodestone.internal.patch.bake.PatchBaker;
import dev.lodestone.internal.patch.bake.PatchOptions;
import dev.lodestone.internal.patch.baked.FinestFaces;
import dev.lodestone.internal.patch.baked.GenericTile;
import dev.lodestone.internal.patch.baked.PatchCodec;
import dev.lodestone.internal.patch.baked.Patches;
import dev.lodestone.internal.patch.select.Front;
import dev.lodestone.internal.patch.select.FrontCriteria;
import dev.lodestone.internal.patch.select.MapSlots;
import dev.lodestone.internal.work.Progress;
import dev.lodestone.testing.Mutations;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.zip.CRC32;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A bake that is changed behind a right checksum is refused, or is safe for all that works on it afterwards. */
class BakeFuzzTest {
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void collapses(boolean closed) {
        RandomSurface mesh = closed
                ? RandomSurface.torus(3, true)
                : RandomSurface.torus(4, false).soup();
        byte[] saved = CollapseCodec.encode(mesh.simplified(), mesh.surface());
        Random random = new Random(7);
        int refused = 0;

        for (int round = 0; round < Mutations.ROUNDS; round++) {
            Collapses collapses;
            try {
                collapses = CollapseCodec.decode(Mutations.of(saved, random), mesh.surface(), true);
            } catch (IllegalArgumentException e) {
                refused++;
                continue;
            }
            use(collapses, mesh.positions().length / 3);
        }

        assertThat(refused).isBetween(Mutations.ROUNDS / 10, Mutations.ROUNDS - 1);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void patches(boolean closed) throws IOException {
        RandomSurface mesh = RandomSurface.torus(3, closed);
        int[] parts = new int[mesh.positions().length / 3];
        byte[] saved = PatchCodec.write(PatchBaker.bake(
                new BakeInput(mesh.positions(), mesh.triangles(), parts, 1, null, Map.of()),
                new PatchOptions(3, 0.01f, PatchOptions.Filter.NAIVE),
                Progress.NONE));
        Random random = new Random(8);
        int refused = 0;

        for (int round = 0; round < Mutations.ROUNDS; round++) {
            Patches patches;
            try {
                patches = PatchCodec.read(signed(Mutations.of(saved, random)));
            } catch (IOException e) {
                refused++;
                continue;
            }
            use(patches);
        }

        assertThat(refused).isBetween(Mutations.ROUNDS / 10, Mutations.ROUNDS - 1);
    }

    private static void use(Collapses collapses, int sourceVertices) {
        Evolutions evolutions = new Evolutions(collapses, new int[] {0, sourceVertices});
        Evolution evolution = evolutions.of(0, false);
        FloorSelection selection = new FloorSelection(
                FloorBuilder.build(evolution, evolutions.levels, false, triangles -> 0, Progress.NONE));
        ErrorAllowance detail = new ErrorAllowance();
        detail.eye[0] = 3;
        detail.perDistance = 0.01f;
        selection.select(detail, null, true);

        assertThat(Arrays.stream(evolution.positionSource).allMatch(place -> place >= 0 && place < sourceVertices))
                .isTrue();
    }

    private static void use(Patches patches) {
        Front front = new Front(patches);
        FrontCriteria viewer = new FrontCriteria();
        Arrays.fill(viewer.axes, 1);
        viewer.eye[0] = 3;
        for (float perDistance : new float[] {1e-5f, 0.01f, 0.012f, 1}) {
            viewer.perDistance = perDistance;
            front.update(viewer, Front.AT_ONCE);
        }
        float[] positions = new float[3 * GenericTile.samples(patches.tileLevel())];
        MapSlots slots = new MapSlots(patches, 0);
        for (int face : new FinestFaces(patches, 0).faces) {
            patches.displace(face, positions);
            slots.nextBatch();
            assertThat(slots.holds(face) || slots.admit(face, MapSlots.DRAWN, 0))
                    .isTrue();
            slots.drainAdmitted((first, end) ->
                    slots.write(first, end, IntBuffer.allocate((end - first) * MapSlots.TEXEL_BYTES / Integer.BYTES)));
        }

        assertThat(front.isComplete()).isTrue();
    }

    private static byte[] signed(byte[] bytes) {
        if (bytes.length >= Integer.BYTES) {
            CRC32 sum = new CRC32();
            sum.update(bytes, 0, bytes.length - Integer.BYTES);
            ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(bytes.length - Integer.BYTES, (int)
                    sum.getValue());
        }
        return bytes;
    }
}
