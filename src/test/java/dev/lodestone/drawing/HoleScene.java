package dev.lodestone.drawing;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.material.Material;
import com.jme3.math.Vector3f;
import com.jme3.renderer.queue.RenderQueue.ShadowMode;
import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.scene.VertexBuffer.Type;
import com.jme3.scene.mesh.IndexBuffer;
import dev.lodestone.height.HeightField;
import dev.lodestone.height.HoleMask;
import dev.lodestone.terrain.TerrainControl;
import dev.lodestone.testing.Controls;
import dev.lodestone.testing.Fields;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Stage;
import dev.lodestone.testing.TerrainViews;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** A terrain with holes on one stage, and on another a plain mesh that lacks the triangles of the same cells. */
final class HoleScene implements AutoCloseable {
    static final int WIDTH = 240;
    static final int HEIGHT = 160;

    /** A round hole, a slot, a chessboard of single cells, and a notch in the far corner of {@link #hills()}. */
    static final HoleMask MASK = (x, z) -> Math.hypot(x - 30, z - 27) < 7
            || (x >= 44 && x < 47 && z >= 15 && z < 40)
            || (x >= 20 && x < 38 && z >= 38 && z < 44 && (x + z) % 2 == 0)
            || (x > 60 && z > 45);

    final Stage stage = new Stage(WIDTH, HEIGHT);
    final Stage plain = new Stage(WIDTH, HEIGHT);
    final Spatial terrain;
    final TerrainControl control;
    final Geometry reference = new Geometry("reference");

    HoleScene(Controls kind, HeightField field) {
        this(node(kind, field));
    }

    HoleScene(Spatial terrain) {
        this.terrain = terrain;
        control = terrain.getControl(TerrainControl.class);
        reference.setMaterial(control.getMaterial());
        rebuildReference();
        both(side -> Scenes.light(side.root()));
        both(side -> side.root().setShadowMode(ShadowMode.CastAndReceive));
        stage.show(terrain);
        plain.show(reference);
        from(new Vector3f(8, 48, 34), new Vector3f(2, 0, 3));
    }

    static Node node(Controls kind, HeightField field) {
        TerrainControl control = (TerrainControl) kind.create();
        control.setHeightField(field);
        Node node = new Node("terrain");
        node.addControl(control);
        return node;
    }

    /** Of no power of two, with cells that are not square. */
    static HeightField hills() {
        return Fields.of(70, 54, (x, z) -> 3 * Math.sin(x / 9 + 1) * Math.cos(z / 7))
                .withCellSize(1, 1.2f);
    }

    /** The field's triangles, of those cells only that are holes, or else of those that are not. */
    static Mesh mesh(HeightField field, boolean ofHoles) {
        Mesh mesh = Fields.mesh(field);
        IndexBuffer all = mesh.getIndexBuffer();
        int columns = field.width() - 1;
        int[] kept = IntStream.range(0, all.size())
                .filter(i -> field.isHole(i / 6 % columns, i / 6 / columns) == ofHoles)
                .map(all::get)
                .toArray();
        mesh.clearBuffer(Type.Index);
        mesh.setBuffer(Type.Index, 3, kept);
        return mesh;
    }

    /** The pixels that are background in one picture and not in the other. */
    static long coverageDifference(Picture one, Picture other) {
        return IntStream.range(0, WIDTH * HEIGHT)
                .filter(i -> (one.argb(i % WIDTH, i / WIDTH) == 0) != (other.argb(i % WIDTH, i / WIDTH) == 0))
                .count();
    }

    /** Follows the terrain's heights, holes and transform. */
    void rebuildReference() {
        reference.setMesh(mesh(control.getHeightField(), false));
        reference.setLocalTransform(terrain.getLocalTransform());
    }

    void wear(Material material) {
        control.setMaterial(material);
        reference.setMaterial(material);
    }

    void both(Consumer<Stage> change) {
        change.accept(stage);
        change.accept(plain);
    }

    void from(Vector3f eye, Vector3f target) {
        both(side -> TerrainViews.look(side.view().camera(), control.getHeightField(), eye, target));
    }

    Picture settled() {
        stage.frameUntil(control::isSettled);
        return stage.view().picture();
    }

    /** At full detail, only a pixel whose middle lies on a rim may differ from the plain mesh's. */
    void assertSameCoverage(String what) {
        control.setPixelError(0);
        Picture picture = settled();
        assertThat(picture.drawnPixels()).as(what).isGreaterThan(WIDTH * HEIGHT / 5);
        assertThat(coverageDifference(picture, plain.view().picture())).as(what).isLessThanOrEqualTo(8);
    }

    @Override
    public void close() {
        both(Stage::close);
    }
}
