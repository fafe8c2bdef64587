package dev.lodestone.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestone.internal.evolve.Detail;
import dev.lodestone.internal.evolve.Evolution;
import dev.lodestone.internal.evolve.Evolutions;
import dev.lodestone.internal.evolve.FloorBuilder;
import dev.lodestone.internal.evolve.Selection;
import dev.lodestone.internal.patch.Front;
import dev.lodestone.internal.patch.Leaves;
import dev.lodestone.internal.patch.PatchCodec;
import dev.lodestone.internal.patch.Patches;
import dev.lodestone.internal.patch.Slots;
import dev.lodestone.internal.patch.Tile;
import dev.lodestone.internal.patch.Viewer;
import dev.lodestone.internal.patch.bake.Baker;
import dev.lodestone.internal.patch.bake.Model;
import dev.lodestone.internal.patch.bake.Recipe;
import dev.lodestone.internal.simplify.CollapseCodec;
import dev.lodestone.internal.simplify.Collapses;
import dev.lodestone.internal.simplify.Progress;
import dev.lodestone.internal.simplify.RandomSurface;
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
                collapses = CollapseCodec.decode(Mutations.of(saved, random), mesh.surface());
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
        byte[] saved = PatchCodec.write(Baker.bake(
                new Model(mesh.positions(), mesh.triangles(), parts, 1, null, Map.of()),
                new Recipe(3, 0.01f, Recipe.Filter.NAIVE),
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
        Selection selection =
                new Selection(FloorBuilder.build(evolution, evolutions.levels, false, triangles -> 0, Progress.NONE));
        Detail detail = new Detail();
        detail.eye[0] = 3;
        detail.perDistance = 0.01f;
        selection.select(detail, null, true);

        assertThat(Arrays.stream(evolution.place).allMatch(place -> place >= 0 && place < sourceVertices))
                .isTrue();
    }

    private static void use(Patches patches) {
        Front front = new Front(patches);
        Viewer viewer = new Viewer();
        Arrays.fill(viewer.axes, 1);
        viewer.eye[0] = 3;
        for (float perDistance : new float[] {1e-5f, 0.01f, 0.012f, 1}) {
            viewer.perDistance = perDistance;
            front.update(viewer, Front.AT_ONCE);
        }
        float[] positions = new float[3 * Tile.samples(patches.tileLevel())];
        Slots slots = new Slots(patches, 0);
        for (int face : new Leaves(patches, 0).faces) {
            patches.displace(face, positions);
            slots.write(face, IntBuffer.allocate(slots.bytesOf(face) / Integer.BYTES));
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
