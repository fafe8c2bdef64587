package dev.lodestone.internal.evolution.simplify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class CollapseCodecTest {
    @Property(tries = 60, seed = "1")
    void whatIsPackedComesBackBitForBit(@ForAll long seed) {
        RandomSurface torus = RandomSurface.torus(seed, seed % 2 == 0);
        for (RandomSurface mesh : List.of(torus, torus.soup(), RandomSurface.tangle(seed))) {
            Collapses collapses = mesh.simplified();

            byte[] bytes = CollapseCodec.encode(collapses, mesh.surface());

            Collapses decoded = CollapseCodec.decode(bytes, mesh.surface(), true);
            assertThat(Arrays.deepEquals(exactParts(decoded), exactParts(mesh.simplified())))
                    .isTrue();
            assertThat(decoded.cones).isEqualTo(collapses.cones);
        }
    }

    @Property(tries = 20, seed = "2")
    void bytesThatAreCutShortAreRefused(@ForAll long seed, @ForAll @IntRange(min = 1, max = 2000) int missing) {
        RandomSurface mesh = RandomSurface.torus(seed, true);
        byte[] bytes = CollapseCodec.encode(mesh.simplified(), mesh.surface());

        assertThatIllegalArgumentException()
                .isThrownBy(() -> CollapseCodec.decode(
                        Arrays.copyOf(bytes, Math.max(0, bytes.length - missing)), mesh.surface(), true));
    }

    @Property(tries = 200, seed = "3")
    void anyIntegersSurviveAsVarints(@ForAll int[] values) {
        Varints.Writer out = new Varints.Writer();
        Arrays.stream(values).forEach(out::add);

        Varints.Reader in = new Varints.Reader(out.finish());

        assertThat(Arrays.stream(values).map(value -> in.next()).toArray()).isEqualTo(values);
    }

    private static Object[] exactParts(Collapses of) {
        return new Object[] {
            of.error,
            of.spheres,
            of.wedgeCollapse,
            of.wedgeTarget,
            of.wedgePositionSource,
            of.wedgeNormalSource,
            of.wedgePaintSource,
            of.wedgeVertex,
            of.positions,
            of.triangles,
            of.sourceFace,
            of.faceCollapse
        };
    }
}
