package dev.lodestone.demo.load;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.jme3.math.ColorRGBA;
import com.jme3.renderer.queue.RenderQueue.Bucket;
import com.jme3.scene.Geometry;
import com.jme3.scene.VertexBuffer.Type;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ObjReaderTest extends ModelFolder {
    private static final String VERTICES = "v 0 0 0\nv 1 0 0\nv 1 1 0\n";
    private static final String MAPPED = VERTICES + "vt 0 0\nvt 1 0\nvt 1 1\nf 1/1 2/2 3/3\n";

    @Test
    void facesOfAnUndefinedMaterialStay() throws IOException {
        write("paint.mtl", "newmtl red\nKd 1 0 0\n");
        String obj = "mtllib paint.mtl gone.mtl\n" + VERTICES + "f 1 2 3\nusemtl red\nf 1 2 3\nusemtl blue\nf 3 2 1\n";

        List<Geometry> parts = loadParts(write("a.obj", obj));

        assertThat(parts).extracting(Geometry::getTriangleCount).containsExactly(1, 1, 1);
        assertThat(parts.get(1).getMaterial().getName()).isEqualTo("red");
        assertThat(warnings)
                .satisfiesExactly(
                        first -> assertThat(first).contains("a.obj: line 1", "gone.mtl is missing"),
                        second -> assertThat(second).contains("line 9", "\"blue\" is not defined"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "v 0 0 0 1 0.502 0\nv 1 0 0 0 0 1\nv 1 1 0 0 0 0\n",
                "v 0 0 0 255 128 0\nv 1 0 0 0 0 255\nv 1 1 0 0 0 0\n",
                VERTICES + "#MRGB ffff8000ff0000ff\n#MRGB ff000000\n",
                "mtllib paint.mtl\nusemtl plain\nv 0 0 0 1 0.502 0\nv 1 0 0 0 0 1\nv 1 1 0\n"
            })
    void vertexColoursAreKept(String vertices) throws IOException {
        write("paint.mtl", "newmtl plain\n");

        Geometry part = load(write("a.obj", vertices + "f 1 2 3\n"));

        assertThat(atCorner(part, Type.Color, 0)).containsExactly(new float[] {1, 0.22f, 0, 1}, within(0.01f));
        assertThat(atCorner(part, Type.Color, 1)).containsExactly(0, 0, 1, 1);
        assertThat(part.getMaterial().<Boolean>getParamValue("UseVertexColor")).isTrue();
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            f 1 2 3;v 0 0 0;v 1 0 0;v 1 1 0            |
            v 0 0 0 1;v 1 0 0 1;v 1 1 0 1;f -3 -2 -1   |
            ~f 1/ 2// 3/0/0                            |
            ~f 1 2 \\;3 # continued                    |
            ~vn 0 0 1;vn 0 0 0;f 1//1 2//2 3           |
            ~vn nan nan nan;f 1//1 2//1 3//1           | line 5 and 2 more: a corner's normal is NaN
            ~f 1/1 2/2 3/3                             | texture coordinate is not in the file
            ~f 1 2;f 1 2 3                             | line 4: a face with fewer than 3 corners
            ~f 1 2 3;l 1 2                             | line 5: lines and points
            ~v inf 0 0;f 1 2 3                         | line 4: vertex 4 has the coordinate Infinity
            """)
    void aQuirkIsAcceptedAndAnyLossIsNamed(String obj, String warning) throws IOException {
        Geometry part = load(write("a.obj", obj.replace("~", VERTICES).replace(';', '\n')));

        assertThat(part.getTriangleCount()).isOne();
        for (int corner = 0; corner < 3; corner++) {
            assertThat(atCorner(part, Type.Normal, corner)).containsExactly(0, 0, 1);
        }
        assertThat(warnings).hasSize(warning == null ? 0 : 1).allMatch(line -> line.contains(warning));
    }

    @ParameterizedTest
    @ValueSource(strings = {"maps/old wall.png", "-s 1 1 1 ..\\Lib\\MAPS\\Old Wall.PNG", "C:\\Users\\me\\beside.png"})
    void aMapIsFoundAsOtherViewersFindIt(String statement) throws IOException {
        writePng("lib/maps/old wall.png", 5, 0);
        writePng("lib/beside.png", 5, 0);
        write("lib/my paint.mtl", ("newmtl m\u00e4\nKd 0 0 0\nmap_Kd " + statement).getBytes(ISO_8859_1));

        Geometry part = load(write("a.obj", "mtllib lib/my paint.mtl\nusemtl m\u00e4\n" + MAPPED));

        assertThat(textureWidth(part, "DiffuseMap")).isEqualTo(5);
        assertThat(part.getMaterial().<ColorRGBA>getParamValue("Diffuse")).isEqualTo(ColorRGBA.White);
        assertThat(warnings).isEmpty();
    }

    @Test
    void aFaultInAMaterialCostsOnlyThatProperty() throws IOException {
        writePng("heights.png", 4, 0x808080);
        writePng("normals.png", 6, 0x8080FF);
        write("a.mtl", "newmtl m\nTr 0.25\nKd 0.5\nKs red\nmap_Kd gone.png\nnorm normals.png\nbump heights.png\nPr 1");

        Geometry part = load(write("a.obj", "mtllib a.mtl\nusemtl m\n" + MAPPED));

        assertThat(part.getMaterial().<ColorRGBA>getParamValue("Diffuse"))
                .isEqualTo(new ColorRGBA(0.5f, 0.5f, 0.5f, 0.75f));
        assertThat(part.getQueueBucket()).isEqualTo(Bucket.Transparent);
        assertThat(textureWidth(part, "NormalMap")).isEqualTo(6);
        assertThat(atCorner(part, Type.Tangent, 0)[0]).isCloseTo(1, within(1e-5f));
        assertThat(String.join("\n", warnings))
                .hasLineCount(4)
                .contains("a.mtl, line 4: red is not", "gone.png is missing", "holds heights", "Pr is not supported");
    }
}
