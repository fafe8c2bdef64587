package dev.lodestone.internal.evolution.draw;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.math.Vector3f;
import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import com.jme3.scene.mesh.IndexBuffer;
import dev.lodestone.internal.control.GeometryEntry;
import dev.lodestone.internal.evolution.bake.Evolution;
import dev.lodestone.internal.evolution.select.FloorSelection;
import dev.lodestone.internal.math.ErrorAllowance;
import dev.lodestone.internal.render.RenderHook;
import dev.lodestone.mesh.DrawMode;
import dev.lodestone.mesh.MeshLodControl;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Shapes;
import dev.lodestone.testing.Stage;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Stream output keeps just the triangles that survive when the CPU follows every vertex's evolution. */
class CapturedCountTest {
    /** One smooth, and one with a seam at every edge. */
    private static final List<Mesh> MESHES =
            List.of(Shapes.bumpySphere(5).mesh(), Shapes.bumpySphere(4).flatShaded());

    /** The GPU's arithmetic may decide otherwise for a collapse this close to its limit. */
    private static final double ROUNDING = 1e-5;

    @ParameterizedTest(name = "level {0}, {1} px, from {2} radii")
    @CsvSource({"1, 1, 3", "0.5, 1, 3", "0.25, 1, 3", "0.03, 1, 3", "0, 1, 1.2", "0, 1, 3", "0, 1, 12", "0, 6, 1.5"})
    void theCapturedTrianglesAreThoseThatTheCpuCounts(float level, float pixels, float radii) {
        for (Mesh mesh : MESHES) {
            Geometry model = Scenes.geometry("lump", mesh);
            MeshLodControl control = new MeshLodControl();
            control.setDrawMode(DrawMode.STREAM_OUTPUT);
            control.setUniformLevel(level);
            control.setPixelError(pixels);
            model.addControl(control);
            try (Stage stage = new Stage(640, 360)) {
                stage.show(model);
                stage.view().lookAt(model, radii);
                for (boolean floors : new boolean[] {true, false}) {
                    // Another morph range calls for a new capture, which a change of floors alone need not.
                    control.setMorphRange(floors ? 0.25f : 0.5f);
                    control.setFloorsEnabled(floors);
                    stage.frameUntil(control::isSettled);

                    long captured = stage.view().submittedTriangles();

                    assertThat(control.getStats().path()).isEqualTo("stream output");
                    assertThat(control.getStats().drawnTriangles()).isEqualTo(captured);
                    assertThat(captured)
                            .isBetween(survivors(model, stage, 1 + ROUNDING), survivors(model, stage, 1 - ROUNDING));
                    if (level > 0) {
                        long share = Math.round(level * mesh.getTriangleCount());
                        assertThat(captured)
                                .isEqualTo(survivors(model, stage, 1))
                                .isBetween(share - 2, share);
                    }
                }
            }
        }
    }

    /** Counts the source triangles whose corners end at three different points, with the allowed error scaled. */
    private static long survivors(Geometry model, Stage stage, double scale) {
        MeshDrawer drawer = (MeshDrawer) ((GeometryEntry) RenderHook.drawerOf(model)).drawer();
        ErrorAllowance detail = new ErrorAllowance();
        ((MeshInstance) drawer.entry.instance()).solve(model, stage.view().camera(), detail);
        Vector3f[] ends = IntStream.range(0, drawer.baked.vertexCount)
                .mapToObj(vertex -> end(drawer.baked, vertex, detail, scale))
                .toArray(Vector3f[]::new);
        FloorSelection source = new FloorSelection(drawer.baked.root);
        source.select(detail, null, false);
        assertThat(source.triangles).isEqualTo(model.getTriangleCount());
        long count = 0;
        for (int i = 0; i < source.count; i++) {
            IndexBuffer indices = IndexBuffer.wrapIndexBuffer(
                    drawer.baked.floors.getLodLevel(source.buffer(i)).getData());
            for (int at = 0; at < indices.size(); at += 3) {
                Vector3f a = ends[indices.get(at)];
                Vector3f b = ends[indices.get(at + 1)];
                Vector3f c = ends[indices.get(at + 2)];
                count += a.equals(b) || b.equals(c) || c.equals(a) ? 0 : 1;
            }
        }
        return count;
    }

    private static Vector3f end(BakedMesh baked, int vertex, ErrorAllowance detail, double scale) {
        FloatBuffer rows = baked.vertices
                .texture
                .getImage()
                .getData(0)
                .duplicate()
                .order(ByteOrder.nativeOrder())
                .clear()
                .asFloatBuffer();
        Vector3f eye = new Vector3f(detail.eye[0], detail.eye[1], detail.eye[2]);
        for (int now = vertex; ; ) {
            int row = now * baked.layout.stride() * 4;
            double distance = point(rows, row).distance(eye) - rows.get(row + Evolution.REACH);
            double allowed = scale * Math.max(detail.least, distance * detail.perDistance);
            int target = (int) rows.get(row + Evolution.TARGET);
            if (target == now || rows.get(row + Evolution.ERROR) > allowed) {
                return point(rows, row + Evolution.STEP_FLOATS);
            }
            now = target;
        }
    }

    private static Vector3f point(FloatBuffer floats, int at) {
        return new Vector3f(floats.get(at), floats.get(at + 1), floats.get(at + 2));
    }
}
