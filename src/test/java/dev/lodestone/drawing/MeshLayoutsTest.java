package dev.lodestone.drawing;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.math.FastMath;
import com.jme3.math.Vector3f;
import com.jme3.scene.Mesh;
import com.jme3.scene.VertexBuffer;
import com.jme3.scene.VertexBuffer.Format;
import com.jme3.scene.VertexBuffer.Type;
import com.jme3.scene.mesh.IndexBuffer;
import dev.lodestone.testing.Shape;
import dev.lodestone.testing.Shapes;
import java.nio.Buffer;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The ways in which the engine lets a mesh store its triangles. */
class MeshLayoutsTest {
    static Stream<Named<Mesh>> layouts() {
        return Stream.of(
                Named.of("256 vertices, byte indices", indexed(Shapes.hills(16, 16), Format.UnsignedByte)),
                Named.of("257 vertices, short indices", indexed(withOneMoreVertex(16), Format.UnsignedShort)),
                Named.of("65,536 vertices, short indices", indexed(Shapes.hills(256, 256), Format.UnsignedShort)),
                Named.of("65,537 vertices, int indices", withOneMoreVertex(256).mesh()),
                Named.of("no indices", unindexed(Shapes.bumpySphere(4).soup())),
                Named.of("strip", strip(30)),
                Named.of("fan", fan(400)),
                Named.of("fan with no indices", unindexed(fan(400))),
                Named.of("degenerate, duplicate and non-manifold faces, unused vertices", untidy()));
    }

    @ParameterizedTest
    @MethodSource("layouts")
    void drawsAndReduces(Mesh mesh) {
        try (Warnings warnings = new Warnings();
                LodScene scene = new LodScene(mesh)) {
            scene.from(2).assertWithinError();
            scene.assertLooksLikeFullDetail();
            scene.from(24).assertWithinError();
            scene.assertReduced();
            assertThat(warnings.messages()).isEmpty();
        }
    }

    @Test
    void positionsAloneAreEnough() {
        Mesh mesh = Shapes.bumpySphere(4).mesh();
        mesh.clearBuffer(Type.Normal);

        try (LodScene scene = new LodScene(mesh)) {
            scene.assertPromisesAndReduction();
        }
    }

    private static Mesh indexed(Shape shape, Format format) {
        Mesh mesh = shape.mesh();
        int[] indices = shape.indices();
        Buffer data = VertexBuffer.createBuffer(format, 3, shape.triangleCount());
        IndexBuffer narrow = IndexBuffer.wrapIndexBuffer(data);
        for (int i = 0; i < indices.length; i++) {
            narrow.put(i, indices[i]);
        }
        mesh.clearBuffer(Type.Index);
        mesh.setBuffer(Type.Index, 3, format, data);
        return mesh;
    }

    private static Mesh unindexed(Mesh inOrder) {
        inOrder.clearBuffer(Type.Index);
        inOrder.updateCounts();
        return inOrder;
    }

    /** The last vertex is the tip of a tall spike, so a wrapped index shows. */
    private static Shape withOneMoreVertex(int side) {
        int tip = side * side;
        Shape hills = Shapes.hills(side, side).plus(new Shape(new Vector3f[] {new Vector3f(1, 1.5f, 0)}));
        return withExtraTriangles(hills, tip - 2, tip - 1, tip);
    }

    private static Shape withExtraTriangles(Shape shape, int... extra) {
        return shape.withIndices(IntStream.concat(IntStream.of(shape.indices()), IntStream.of(extra))
                .toArray());
    }

    /** Rows are joined by degenerate triangles. */
    private static Mesh strip(int side) {
        IntStream.Builder indices = IntStream.builder();
        for (int row = 0; row + 1 < side; row++) {
            for (int column = 0; column < side; column++) {
                indices.add((row + 1) * side + column).add(row * side + column);
            }
            if (row + 2 < side) {
                indices.add(row * side + side - 1).add((row + 2) * side);
            }
        }
        return inMode(
                Shapes.hills(side, side).mesh(),
                Mesh.Mode.TriangleStrip,
                indices.build().toArray());
    }

    private static Mesh fan(int triangles) {
        Vector3f[] points = new Vector3f[triangles + 2];
        Arrays.setAll(points, i -> new Vector3f(FastMath.cos(5f * i / triangles), FastMath.sin(5f * i / triangles), 0));
        points[0].set(0, 0, 0.3f);
        int[] list = IntStream.rangeClosed(1, triangles)
                .flatMap(i -> IntStream.of(0, i, i + 1))
                .toArray();
        return inMode(
                new Shape(points, list).mesh(),
                Mesh.Mode.TriangleFan,
                IntStream.range(0, points.length).toArray());
    }

    private static Mesh inMode(Mesh mesh, Mesh.Mode mode, int[] indices) {
        mesh.clearBuffer(Type.Index);
        mesh.setMode(mode);
        mesh.setBuffer(Type.Index, 1, indices);
        return mesh;
    }

    private static Mesh untidy() {
        Shape hills = Shapes.hills(40, 40);
        Vector3f[] extra = {new Vector3f(0, 0, 0.5f), new Vector3f(0.3f, 0.3f, 0.3f), new Vector3f(-0.3f, 0, 0.2f)};
        int finTip = 40 * 40;
        int[] degenerate = {5, 5, 5, 300, 301, 300};
        int[] duplicate = {410, 411, 450, 410, 411, 450};
        int[] fin = {820, 821, finTip};
        int[] all = Stream.of(degenerate, duplicate, fin)
                .flatMapToInt(IntStream::of)
                .toArray();
        return withExtraTriangles(hills.plus(new Shape(extra)), all).mesh();
    }
}
