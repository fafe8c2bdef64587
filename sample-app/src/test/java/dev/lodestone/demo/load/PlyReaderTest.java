package dev.lodestone.demo.load;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.scene.Geometry;
import com.jme3.scene.VertexBuffer.Type;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlyReaderTest extends ModelFolder {
    private static final String VERTEX = "element vertex 4;property float x;property float y;property float z;";
    private static final String FACE = "element face 2;property list uchar int vertex_indices;";
    private static final String CORNERS = "0 0 0;1 0 0;1 1 0;0 1 0;";

    /** Semicolons end the lines. */
    private Path ply(String header, String data) throws IOException {
        return write("a.ply", ("ply;format ascii 1.0;" + header + "end_header;" + data).replace(';', '\n'));
    }

    private static String colours(String type) {
        return "property T red;property T green;property T blue;".replace("T", type);
    }

    @ParameterizedTest
    @CsvSource({"uchar, 255", "float, 1", "float, 255", "ushort, 65535", "int, 255"})
    void faceColoursAreKeptWithSharpBorders(String type, String full) throws IOException {
        String faces = "3 0 1 2 F 0 0;3 0 2 3 0 0 F".replace("F", full);

        Geometry part = load(ply(VERTEX + FACE + colours(type), CORNERS + faces));

        for (int corner = 0; corner < 3; corner++) {
            assertThat(atCorner(part, Type.Color, corner)).containsExactly(1, 0, 0, 1);
            assertThat(atCorner(part, Type.Color, 3 + corner)).containsExactly(0, 0, 1, 1);
        }
        assertThat(warnings).isEmpty();
    }

    @Test
    void paintedFacesWinOverUnpaintedVertices() throws IOException {
        String data = CORNERS.replace(";", " 9 9 9;") + "3 0 1 2 255 0 0;3 0 2 3 0 0 255";

        Geometry part = load(ply(VERTEX + colours("uchar") + FACE + colours("uchar"), data));

        assertThat(atCorner(part, Type.Color, 0)).containsExactly(1, 0, 0, 1);
        assertThat(warnings).singleElement().asString().contains("those of the vertices are left out");
    }

    @Test
    void eachTextureGetsItsFacesAndCoordinates() throws IOException {
        writePng("a.png", 2, 0);
        writePng("b.png", 3, 0);
        String header = "comment TextureFile a.png;comment TextureFile b.png;" + VERTEX + FACE
                + "property list uchar float texcoord;property int texnumber;";

        List<Geometry> parts = loadParts(ply(header, CORNERS + "3 0 1 2 6 0 0 1 0 1 1 1;3 0 2 3 6 .5 .25 1 1 0 1 0"));

        assertThat(parts).extracting(part -> textureWidth(part, "BaseColorMap")).containsExactly(2, 3);
        assertThat(atCorner(parts.get(0), Type.TexCoord, 0)).containsExactly(0.5f, 0.25f);
    }

    @Test
    void stripsKeepTheirWindingAndMayPrecedeTheVertices() throws IOException {
        String header = "element tristrips 1;property list int int vertex_indices;" + VERTEX;

        Geometry part = load(ply(header, "8 1 2 0 3 -1 0 1 3;" + CORNERS));

        assertThat(part.getTriangleCount()).isEqualTo(3);
        for (int i = 0; i < 3; i++) {
            assertThat(triangle(part, i).getNormal().z).isEqualTo(1);
        }
    }

    @Test
    void whateverIsLeftOutIsNamed() throws IOException {
        String data = "0 0 0 1;1 0 0 1;1 1 0 1;nan 1 0 1;3 0 1 2;2 0 1;3 2 1 0";

        Geometry part = load(ply(VERTEX + "property float quality;" + FACE, data));

        assertThat(part.getTriangleCount()).isOne();
        assertThat(String.join("\n", warnings))
                .hasLineCount(4)
                .contains(
                        "quality", "vertex 3 has the coordinate NaN", "face 1: a face with fewer", "line 17: the data");
    }
}
