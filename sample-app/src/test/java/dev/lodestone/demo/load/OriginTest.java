package dev.lodestone.demo.load;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.jme3.math.Triangle;
import com.jme3.scene.Spatial;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every sample is a triangle with sides of 5 mm, at the coordinates of a map. */
class OriginTest extends ModelFolder {
    private static final double[] CORNERS = {
        500_000.123, 5_000_000.456, 300, 500_000.128, 5_000_000.456, 300, 500_000.123, 5_000_000.461, 300
    };
    private static final String PLY = "ply\nformat ascii 1.0\nelement vertex 3\nproperty double x\nproperty double y\n"
            + "property double z\nelement face 1\nproperty list uchar int vertex_indices\nend_header\n";

    private static String lines(String prefix) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < CORNERS.length; i++) {
            text.append(i % 3 == 0 ? prefix : " ").append(CORNERS[i]).append(i % 3 == 2 ? "\n" : "");
        }
        return text.toString();
    }

    private void assertKeepsItsPlace(Path file) throws IOException {
        Spatial model = loadModel(file);

        Origin origin = Origin.of(model).orElseThrow();
        Triangle triangle = triangle(ModelFiles.triangleParts(model).get(0), 0);
        for (int i = 0; i < CORNERS.length; i++) {
            assertThat(origin.get(i % 3) + triangle.get(i / 3).get(i % 3)).isCloseTo(CORNERS[i], within(1e-7));
        }
        assertThat(warnings).isEmpty();
    }

    @Test
    void aScanIsShiftedBeforeItIsRounded() throws IOException {
        ByteBuffer binary = ByteBuffer.allocate(PLY.length() + 100);
        binary.put(PLY.replace("ascii", "binary_big_endian").getBytes(UTF_8));
        for (double coordinate : CORNERS) {
            binary.putDouble(coordinate);
        }
        binary.put((byte) 3).putInt(0).putInt(1).putInt(2);

        assertKeepsItsPlace(write("a.obj", lines("v ") + "f 1 2 3"));
        assertKeepsItsPlace(write("a.ply", PLY + lines("") + "3 0 1 2"));
        assertKeepsItsPlace(write("b.ply", GltfDocument.toArray(binary.flip())));
        assertKeepsItsPlace(write("a.stl", "solid\nfacet\nouter loop\n" + lines("vertex ") + "endloop\nendfacet"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "nodes: [{mesh: 0, scale: S, translation: [500000.123, 5000000.456, 300]}]",
                "nodes: [{matrix: [1,0,0,0, 0,0,-1,0, 0,1,0,0, 0,0,0,1], children: [1]}, {mesh: 0, scale: S,"
                        + " rotation: [0.70710678, 0, 0, 0.70710678], translation: [500000.123, -300, 5000000.456]}]",
                "nodes: [{mesh: 0, scale: S}], extensions: {CESIUM_RTC: {center: [500000.123, -300, 5000000.456]}}"
            })
    void soIsAGltfThatItsNodesPlace(String members) throws IOException {
        GltfText gltf = new GltfText().with(members.replace(": S", ": [0.005, 0.005, 0.005]"));

        assertKeepsItsPlace(write("a.gltf", gltf.toString()));
    }

    @Test
    void theVerticesOfAGltfAreShiftedToo() throws IOException {
        GltfText gltf = new GltfText().floats("VEC3", 500_000, 0, 0, 500_001, 0, 0, 500_000, 1, 0);

        Spatial model = loadModel(
                write("a.gltf", gltf.primitive("attributes: {POSITION: 1}").toString()));

        assertThat(Origin.of(model)).contains(new Origin(500_000, 0, 0));
        assertThat(ModelFiles.triangleParts(model).get(0).getModelBound().getCenter().x)
                .isEqualTo(0.5f);
    }

    @Test
    void aPieceOfALevelStaysWhereItIs() throws IOException {
        Spatial model = loadModel(write("a.obj", "v 900 0 0\nv 901 0 0\nv 900 1 0\nf 1 2 3"));

        assertThat(Origin.of(model)).isEmpty();
        assertThat(model.getWorldBound().getCenter().x).isEqualTo(900.5f);
    }
}
