package dev.lodestone.demo.load;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.jme3.export.binary.BinaryExporter;
import com.jme3.math.ColorRGBA;
import com.jme3.math.Triangle;
import com.jme3.math.Vector3f;
import com.jme3.scene.Geometry;
import com.jme3.scene.VertexBuffer.Type;
import com.jme3.scene.shape.Quad;
import com.jme3.util.BufferUtils;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every sample is the unit square in the xy plane, facing +z. */
class ModelFilesTest extends ModelFolder {
    private static final String OBJ = "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nf 1 2 3 4\n";
    private static final String PLY = """
            ply
            format ascii 1.0
            comment square
            element vertex 4
            property float x
            property float y
            property float z
            property uchar red
            property uchar green
            property uchar blue
            element face 2
            property list uchar int vertex_indices
            end_header
            0 0 0 255 128 0
            1 0 0 255 128 0
            1 1 0 255 128 0
            0 1 0 255 128 0
            3 0 1 2
            3 0 2 3
            """;
    private static final String STL = """
            solid square
            facet normal 0 0 0
            outer loop
            vertex 0 0 0
            vertex 1 0 0
            vertex 1 1 0
            endloop
            endfacet
            facet normal 0 0 0
            outer loop
            vertex 0 0 0
            vertex 1 1 0
            vertex 0 1 0
            endloop
            endfacet
            endsolid square
            """;
    private static final String GLTF = """
            {"asset": {"version": "2.0"}, "scene": 0, "scenes": [{"nodes": [0]}], "nodes": [{"mesh": 0}],
             "meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "mode": 6}]}],
             "accessors": [{"bufferView": 0, "componentType": 5126, "count": 4, "type": "VEC3"}],
             "bufferViews": [{"buffer": 0, "byteLength": 48}], "buffers": [{"uri": "../square.bin", "byteLength": 48}]}
            """;

    static Stream<Arguments> textFiles() {
        return Stream.of(arguments("obj", OBJ), arguments("ply", PLY), arguments("stl", STL));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("textFiles")
    void readsTextAsAnyEditorSavesIt(String extension, String text) throws IOException {
        String marked = "\uFEFF" + text.replace("\n", "\r\n");

        assertIsSquare(load(write("square." + extension, text.getBytes(UTF_8))));
        assertIsSquare(load(write("my models/marked." + extension, marked.getBytes(UTF_8))));
        assertIsSquare(load(write("wide." + extension, marked.getBytes(UTF_16LE))));
    }

    @Test
    void readsGltfWhoseBufferIsInAFolderAbove() throws IOException {
        ByteBuffer positions = ByteBuffer.allocate(48).order(ByteOrder.LITTLE_ENDIAN);
        positions.asFloatBuffer().put(new float[] {0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0});
        write("square.bin", positions.array());

        assertIsSquare(load(write("models/SQUARE.GLTF", GLTF.getBytes(UTF_8))));
    }

    @Test
    void readsJ3o() throws IOException {
        Path file = folder.resolve("square.j3o");
        BinaryExporter.getInstance().save(new Geometry("square", new Quad(1, 1)), file.toFile());

        assertIsSquare(load(file));
    }

    @Test
    void turnsPlyColoursLinear() throws IOException {
        Geometry square = load(write("square.ply", PLY.getBytes(UTF_8)));

        FloatBuffer colours = square.getMesh().getFloatBuffer(Type.Color);
        assertThat(colours.get(0)).isEqualTo(1);
        assertThat(colours.get(1)).isCloseTo(0.22f, within(0.01f));
        assertThat(square.getMaterial().<Boolean>getParamValue("UseVertexColor"))
                .isTrue();
    }

    @Test
    void keepsTheObjMaterialAndFacesOfManyCorners() throws IOException {
        write("paint.mtl", "\uFEFFnewmtl red\r\nKd 1 0 0\r\n".getBytes(UTF_8));
        String pentagon = "mtllib paint.mtl\nusemtl red\nv 0.5 -1 0\n" + OBJ.replace("f 1 2 3 4", "f 1 3 4 5 2");

        Geometry geometry = load(write("pentagon.obj", pentagon.getBytes(UTF_8)));

        assertThat(geometry.getTriangleCount()).isEqualTo(3);
        assertThat(geometry.getMaterial().<ColorRGBA>getParamValue("Diffuse")).isEqualTo(ColorRGBA.Red);
    }

    @Test
    void aConcaveObjFaceKeepsItsNotch() throws IOException {
        String chevron = "v 0 0 0\nv 2 1 0\nv 4 0 0\nv 2 3 0\nvt 0.5\nf 1/1 2/1 3/1 4/1\n";

        Geometry geometry = load(write("chevron.obj", chevron.getBytes(UTF_8)));

        assertThat(geometry.getTriangleCount()).isEqualTo(2);
        for (int i = 0; i < 2; i++) {
            Triangle triangle = new Triangle();
            geometry.getMesh().getTriangle(i, triangle);
            assertThat(triangle.getNormal().z).isPositive();
        }
    }

    @Test
    void objMaterialsWhoseNamesStartAlikeStayApart() throws IOException {
        write("paint.mtl", "newmtl Material #1\nKd 1 0 0\nnewmtl Material #2\nKd 0 0 1\n".getBytes(UTF_8));
        String square = "mtllib paint.mtl\nusemtl Material #1 # red\n" + OBJ;

        Geometry geometry = load(write("square.obj", square.getBytes(UTF_8)));

        assertThat(geometry.getMaterial().<ColorRGBA>getParamValue("Diffuse")).isEqualTo(ColorRGBA.Red);
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n"})
    void aBinaryPlyMayStartWithALineFeedButNotEndEarly(String lineEnd) throws IOException {
        String header = "ply\nformat binary_big_endian 1.0\ncomment ends at end_header\nelement vertex 4\n"
                + "property uchar flags\nproperty float x\nproperty float y\nproperty float z\n"
                + "element face 1\nproperty list uchar int vertex_indices\nend_header\n";
        ByteBuffer ply =
                ByteBuffer.allocate(500).put(header.replace("\n", lineEnd).getBytes(UTF_8));
        for (int corner = 0; corner < 4; corner++) {
            ply.put((byte) '\n')
                    .putFloat(corner % 3 == 0 ? 0 : 1)
                    .putFloat(corner < 2 ? 0 : 1)
                    .putFloat(0);
        }
        ply.put((byte) 4).putInt(0).putInt(1).putInt(2).putInt(3);
        Path cut = write("cut.ply", Arrays.copyOf(ply.array(), ply.position() - 1));

        assertIsSquare(load(write("square.ply", Arrays.copyOf(ply.array(), ply.position()))));
        assertThatIOException().isThrownBy(() -> load(cut)).withMessageContainingAll("cut short", "face");
    }

    /** The title starts as a text file does, and the count may be unset. */
    @ParameterizedTest
    @ValueSource(ints = {2, 0})
    void aBinaryStlMayBeCalledSolidAndBePaddedButNotEndEarly(int count) throws IOException {
        ByteBuffer stl = ByteBuffer.allocate(190).order(ByteOrder.LITTLE_ENDIAN);
        stl.put("solid square".getBytes(UTF_8)).putInt(80, count);
        stl.position(96).asFloatBuffer().put(new float[] {0, 0, 0, 1, 0, 0, 1, 1, 0});
        stl.position(146).asFloatBuffer().put(new float[] {0, 0, 0, 1, 1, 0, 0, 1, 0});

        assertIsSquare(load(write("square.stl", stl.array())));
        Path cut = write("cut.stl", stl.putInt(80, 3).array());
        assertThatIOException().isThrownBy(() -> load(cut)).withMessageContaining("2 of 3 facets");
    }

    @Test
    void aPlyMayHaveElementsOfItsOwn() throws IOException {
        String ply = PLY.replace("element vertex", "element camera 1\nproperty float zoom\nelement vertex")
                .replace("end_header\n", "end_header\n7\n");

        assertIsSquare(load(write("square.ply", ply.getBytes(UTF_8))));
    }

    static Stream<Arguments> brokenFiles() {
        return Stream.of(
                arguments("model.fbx", OBJ, "unknown format"),
                arguments("empty.stl", "", "empty"),
                arguments("prose.obj", "not a model", "no triangles"),
                arguments("prose.stl", "not a model", "no triangles"),
                arguments("prose.j3o", "not a model", "JME3"),
                arguments("prose.glb", "not a model", "glTF"),
                arguments("comma.obj", OBJ.replace("v 1 0 0", "v 1,5 0 0"), "line 2: 1,5 is not a number"),
                arguments("nan.obj", OBJ.replace("v 1 0 0", "v NaN 0 0"), "line 2: vertex 2 has the coordinate NaN"),
                arguments("corner.obj", OBJ + "f 1 2 x/1", "line 6: x/1 is not a corner"),
                arguments("back.obj", OBJ + "f 1 2 -5", "line 6: there is no vertex -5"),
                arguments("few.obj", "v 1 2", "line 1: \"v 1 2\" has too few numbers"),
                arguments(
                        "nan.ply", PLY.replace("1 1 0 255", "1 nan 0 255"), "line 16: vertex 2 has the coordinate NaN"),
                arguments("word.ply", PLY.replace("1 1 0 255", "1 one 0 255"), "line 16: one is not a number"),
                arguments("type.ply", PLY.replace("float y", "real y"), "line 6: a property has the unknown type real"),
                arguments("nan.stl", STL.replace("vertex 0 1 0", "vertex 0 -1.#IND 0"), "line 13: a vertex has"),
                arguments("two.stl", STL.replace("vertex 0 1 0\n", ""), "line 13: the facet that ends here has 2"),
                arguments("cut.stl", STL.substring(0, STL.indexOf("vertex 0 1 0")), "line 12: it is cut short"),
                arguments("cut.j3o", "JME3\0\0\0\2\0\0\0\1", "damaged or cut short"),
                arguments("index.obj", OBJ + "f 1 2 9", "line 6: there is no vertex 9"),
                arguments(
                        "index.ply", PLY.replace("3 0 2 3", "3 0 2 9"), "line 19: face 1: the index 9 is out of range"),
                arguments("short.ply", PLY.replace("3 0 2 3\n", ""), "1 of 2 of its elements \"face\""),
                arguments(
                        "vast.ply",
                        PLY.replace("ascii", "binary_little_endian").replace("vertex 4", "vertex 2000000000"),
                        "cut short"),
                arguments("list.ply", PLY.replace("3 0 2 3", "2000000000 0 2 3"), "line 19: face 1 has too few values"),
                arguments("cloud.ply", PLY.replace("face 2", "face 0"), "point cloud"),
                arguments("models/alone.gltf", GLTF, "square.bin"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("brokenFiles")
    void namesTheFileAndTheCauseInOneLine(String name, String content, String cause) throws IOException {
        Path file = write(name, content.getBytes(UTF_8));

        assertThatIOException()
                .isThrownBy(() -> load(file))
                .withMessageStartingWith(file + ": ")
                .withMessageContaining(cause)
                .withMessageNotContainingAny("\n", "Exception");
    }

    private static void assertIsSquare(Geometry geometry) {
        assertThat(geometry.getTriangleCount()).isEqualTo(2);
        assertThat(BufferUtils.getVector3Array(geometry.getMesh().getFloatBuffer(Type.Position)))
                .containsExactlyInAnyOrder(Vector3f.ZERO, Vector3f.UNIT_X, new Vector3f(1, 1, 0), Vector3f.UNIT_Y);
        assertThat(BufferUtils.getVector3Array(geometry.getMesh().getFloatBuffer(Type.Normal)))
                .allMatch(normal -> normal.distance(Vector3f.UNIT_Z) < 1e-6);
        assertThat(geometry.getMaterial()).isNotNull();
    }
}
