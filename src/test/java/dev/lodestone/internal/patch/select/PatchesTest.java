package dev.lodestone.internal.patch.select;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.lodestone.internal.evolution.simplify.RandomSurface;
import dev.lodestone.internal.patch.bake.BakeInput;
import dev.lodestone.internal.patch.bake.PatchBaker;
import dev.lodestone.internal.patch.bake.PatchOptions;
import dev.lodestone.internal.patch.baked.FinestFaces;
import dev.lodestone.internal.patch.baked.GenericTile;
import dev.lodestone.internal.patch.baked.HierarchyFaces;
import dev.lodestone.internal.patch.baked.PatchCodec;
import dev.lodestone.internal.patch.baked.Patches;
import dev.lodestone.internal.work.Progress;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** What holds for the hierarchy of any mesh, through any flight. */
class PatchesTest {
    @Property(tries = 25, seed = "6")
    void everyFrontOfAClosedSurfaceIsClosedAndEndsWithinItsError(@ForAll long seed) {
        Random random = new Random(seed);
        Patches patches = bake(RandomSurface.torus(seed, true), random);
        Front front = new Front(patches);
        FrontCriteria viewer = new FrontCriteria();
        Arrays.fill(viewer.axes, 1);

        for (int frame = 0; frame < 40; frame++) {
            viewer.eye[frame % 3] = random.nextFloat(-4, 4);
            viewer.perDistance = (float) Math.exp(random.nextDouble(-8, -2));
            int[] budget = {random.nextInt(30)};
            front.update(viewer, (from, to) -> budget[0]-- > 0);
            assertThat(openEdges(front)).isZero();
        }
        front.update(viewer, Front.AT_ONCE);

        for (int i = 0; i < front.count; i++) {
            int face = front.faces[i];
            assertThat(patches.faces.splitBy[face] < 0 || front.criteria.allows(patches.faces, face, front.cap))
                    .isTrue();
        }
    }

    @Property(tries = 150, seed = "6")
    void anyTangleBakesToItsResidualAndSurvivesSaving(@ForAll long seed, @ForAll boolean tangled) throws IOException {
        RandomSurface surface = tangled
                ? RandomSurface.tangle(seed)
                : RandomSurface.torus(seed, false).soup();
        Patches patches = bake(surface, new Random(seed));

        byte[] saved = PatchCodec.write(patches);

        assertThat(patches.residual).isBetween(0f, 0.02f * 3.5f);
        assertThat(PatchCodec.write(PatchCodec.read(saved))).isEqualTo(saved);
        assertThat(PatchCodec.write(bake(surface, new Random(seed))))
                .as("a second bake")
                .isEqualTo(saved);
    }

    @Property(tries = 300, seed = "6")
    void bytesChangedUnderARightChecksumAreRefusedOrSafeToWalk(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        byte[] saved = PatchCodec.write(bake(RandomSurface.torus(1, true), new Random(1)));
        saved[random.nextInt(random.nextBoolean() ? 48 : saved.length / 2)] ^= (byte) (1 << random.nextInt(8));
        CRC32 sum = new CRC32();
        sum.update(saved, 0, saved.length - 4);
        ByteBuffer.wrap(saved).order(ByteOrder.LITTLE_ENDIAN).putInt(saved.length - 4, (int) sum.getValue());

        Throwable thrown = catchThrowable(() -> {
            Patches patches = PatchCodec.read(saved);
            new Front(patches).update(new FrontCriteria(), Front.AT_ONCE);
            Arrays.stream(new FinestFaces(patches, 0).faces)
                    .forEach(face -> patches.displace(face, new float[3 * 561]));
        });

        assertThat(thrown).satisfiesAnyOf(it -> assertThat(it).isNull(), it -> assertThat(it)
                .isInstanceOf(IOException.class));
    }

    @Test
    void theMapOfLowestPriorityGivesWayAndOneBeingDrawnNever() {
        Patches patches = bake(RandomSurface.torus(1, true), new Random(1));
        int[] flat = IntStream.range(0, patches.faces.count)
                .filter(face -> patches.faces.level(face) == 0)
                .toArray();
        MapSlots slots = new MapSlots(patches, 0);
        int held = 0;
        while (slots.admit(flat[held], held == 5 ? 100 : 400, 0) && held < 15) {
            held++;
        }

        assertThat(slots.admit(flat[20], 120, 0))
                .as("a prefetch that gains little")
                .isFalse();
        assertThat(slots.admit(flat[20], 300, 0)).isTrue();
        assertThat(slots.holds(flat[5])).isFalse();
        assertThat(IntStream.range(30, 60).filter(i -> slots.admit(flat[i], MapSlots.DRAWN, 0)))
                .hasSize(16);
    }

    private static Patches bake(RandomSurface surface, Random random) {
        int[] parts = new int[surface.positions().length / 3];
        PatchOptions recipe = new PatchOptions(
                3 + random.nextInt(3),
                random.nextFloat(0.002f, 0.02f),
                PatchOptions.Filter.values()[random.nextInt(3)]);
        return PatchBaker.bake(
                new BakeInput(surface.positions(), surface.triangles(), parts, 1, null, Map.of()),
                recipe,
                Progress.NONE);
    }

    private static int openEdges(Front front) {
        Map<List<Integer>, Integer> balance = new HashMap<>();
        HierarchyFaces faces = front.patches.faces;
        for (int i = 0; i < front.count * 3; i++) {
            int face = front.faces[i / 3];
            int from = faces.corners[face * 3 + i % 3];
            int to = faces.corners[face * 3 + (i + 1) % 3];
            List<Integer> edge =
                    List.of(Math.min(from, to), Math.max(from, to), GenericTile.edgeLevel(faces.shapes[face], i % 3));
            balance.merge(edge, from < to ? 1 : -1, Integer::sum);
        }
        return balance.values().stream().mapToInt(Math::abs).sum();
    }
}
