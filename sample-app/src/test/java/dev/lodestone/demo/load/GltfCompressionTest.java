package dev.lodestone.demo.load;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.within;

import com.jme3.scene.Geometry;
import com.jme3.scene.VertexBuffer.Type;
import java.io.IOException;
import java.io.InputStream;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The samples hold a grid of 4 x 4 vertices at (x, y, 0), with the colour (x/3, y/3, 0), the texture coordinates (x/3,
 * y/3), and a morph target that lifts each by x + 4y. One was written by glTF Transform with Draco, and the other by
 * {@code gltfpack -cc -kv -vpf -vtf}.
 */
class GltfCompressionTest extends ModelFolder {
    static byte[] grid(String name) throws IOException {
        try (InputStream in = GltfCompressionTest.class.getResourceAsStream(name)) {
            return in.readAllBytes();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"grid-draco.glb", "grid-meshopt.glb"})
    void everyAttributeStaysWithItsVertex(String name) throws IOException {
        Geometry grid = load(write(name, grid(name)));

        assertThat(grid.getTriangleCount()).isEqualTo(18);
        assertThat(SurfaceMeasure.of(grid).area()).isCloseTo(9, within(0.01));
        FloatBuffer lifts = grid.getMesh().getMorphTarget(0).getBuffer(Type.Position);
        for (int corner = 0; corner < 3 * 18; corner++) {
            float[] at = atCorner(grid, Type.Position, corner);
            float[] colour = {at[0] / 3, at[1] / 3, 0, 1};
            assertThat(atCorner(grid, Type.Color, corner)).containsExactly(colour, within(0.01f));
            assertThat(atCorner(grid, Type.TexCoord, corner)).containsExactly(Arrays.copyOf(colour, 2), within(0.01f));
            assertThat(lifts.get(3 * grid.getMesh().getIndicesAsList().get(corner) + 2))
                    .isCloseTo(at[0] + 4 * at[1], within(0.01f));
            assertThat(triangle(grid, corner / 3).getNormal().z).isPositive();
        }
        assertThat(warnings).isEmpty();
    }

    @Test
    void damageIsNamed() throws IOException {
        byte[] whole = grid("grid-draco.glb");
        Path cut = write("cut.glb", Arrays.copyOf(whole, whole.length - 10));
        Path spoilt = write(
                "spoilt.glb",
                new String(whole, ISO_8859_1).replace("DRACO", "DRAKO").getBytes(ISO_8859_1));

        assertThatIOException().isThrownBy(() -> load(cut)).withMessageContainingAll("cut short", "binary chunk");
        assertThatIOException().isThrownBy(() -> load(spoilt)).withMessageContaining("primitives[0]: its Draco data");
    }
}
