package dev.lodestone.drawing;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.math.Vector3f;
import com.jme3.scene.Geometry;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.scene.VertexBuffer;
import com.jme3.util.BufferUtils;
import com.sun.management.ThreadMXBean;
import dev.lodestone.BakeState;
import dev.lodestone.internal.control.GeometryEntry;
import dev.lodestone.internal.control.ModelState;
import dev.lodestone.internal.render.RenderHook;
import dev.lodestone.mesh.MeshLodControl;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Shape;
import dev.lodestone.testing.Shapes;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Copies of what a control has baked come and go without work for all the others. */
class ComingAndGoingTest {
    private static final int MANY = 80;
    private static final Shape BALL = Shapes.icosphere(2);

    @Test
    void aNewCopyOfAModelInPartsIsDrawnWithTheOthersAtOnce() {
        Node model = new Node("halves");
        model.attachChild(Scenes.geometry(
                "upper", BALL.keeping(face -> BALL.centre(face).y > 0).mesh()));
        model.attachChild(Scenes.geometry(
                "lower", BALL.keeping(face -> BALL.centre(face).y <= 0).mesh()));
        try (CopyScene scene = new CopyScene()) {
            scene.forest.detachAllChildren();
            for (int i = 0; i < CopyScene.COUNT; i++) {
                scene.forest.attachChild(CopyScene.place(model.clone(), i));
            }
            scene.settled();
            int calls = scene.control.getStats().drawCalls();
            long triangles = scene.control.getStats().drawnTriangles();
            assertThat(calls).isLessThan(CopyScene.COUNT / 2);

            for (int frame = 0; frame < 3; frame++) {
                scene.forest.detachChildAt(0);
                scene.forest.attachChild(CopyScene.place(model.clone(), frame));
                assertThat(scene.callsOfFrame()).isEqualTo(calls);
                assertThat(scene.control.getStats().drawnTriangles()).isEqualTo(triangles);
            }
            scene.assertNextFrameIsAsDrawnAlone();
        }
    }

    @Test
    void aCopyCostsAsMuchGarbageAmongThousandsAsAmongFew() throws InterruptedException {
        // The first warms up.
        bytesForOneMore(MANY);
        assertThat(bytesForOneMore(50 * MANY)).isLessThanOrEqualTo(bytesForOneMore(MANY) * 3 / 2);
    }

    @Test
    void theEntriesFollowAnyMixOfChanges() throws InterruptedException {
        Geometry ball = Scenes.geometry("ball", BALL.mesh());
        Node row = row(ball, MANY);
        MeshLodControl control = row.getControl(MeshLodControl.class);
        ModelState<?> state = ((GeometryEntry) RenderHook.drawerOf((Geometry) row.getChild(0))).state;
        Random random = new Random(1);
        for (int frame = 0; frame < 200; frame++) {
            List<GeometryEntry> before = List.copyOf(state.entries());
            for (int change = random.nextInt(frame % 10 == 0 ? 40 : 6); change > 0; change--) {
                int at = random.nextInt(row.getQuantity() - 1);
                switch (random.nextInt(4)) {
                    case 0 -> row.detachChildAt(at);
                    case 1 -> row.attachChildAt(ball.clone(false).move(0, 3 * frame, 3 * change), at);
                    case 2 -> row.attachChildAt(row.detachChildAt(random.nextInt(row.getQuantity())), at);
                    default ->
                        ((Geometry) row.getChild(at)).setMesh(ball.getMesh().clone());
                }
            }
            control.update(0);

            assertThat(state.entries().stream()
                            .map(entry -> (Spatial) entry.geometry)
                            .toList())
                    .isEqualTo(row.getChildren());
            for (GeometryEntry entry : before) {
                boolean stays = entry.geometry.getParent() == row && entry.geometry.getMesh() == entry.mesh;
                assertThat(RenderHook.drawerOf(entry.geometry) == entry).isEqualTo(stays);
                assertThat(state.entries().contains(entry)).isEqualTo(stays);
            }
        }
    }

    @Test
    void aCopyThatHasLeftIsLetGo() {
        try (CopyScene scene = new CopyScene()) {
            for (int i = CopyScene.COUNT; i < MANY; i++) {
                scene.forest.attachChild(CopyScene.place(scene.copies.get(0).clone(), i));
            }
            scene.settled();
            WeakReference<Spatial> gone = new WeakReference<>(scene.forest.detachChildAt(0));
            scene.copies.clear();
            scene.stage.frame();
            scene.stage.frame();
            System.gc();
            assertThat(gone.get()).isNull();
            assertThat(scene.control.isSettled()).isTrue();
        }
    }

    @Test
    void aNewTileIsBakedAgainOnlyIfItsBorderMeetsAnother() throws InterruptedException {
        Geometry tile = Scenes.geometry("tile", Shapes.sheet(9, 9).mesh());
        Node tiles = row(tile, MANY);
        MeshLodControl control = tiles.getControl(MeshLodControl.class);
        Object apart = bakeOf(tiles.getChild(0));

        // Its bound touches that of the first, but no vertex does.
        tiles.attachChild(tile.clone().move(0.1f, 0.1f, 0));
        control.awaitBake(progress -> {});
        assertThat(bakeOf(tiles.getChild(MANY))).isSameAs(apart);

        tiles.attachChild(tile.clone().move(3 * 7, 2, 0));
        control.awaitBake(progress -> {});
        assertThat(bakeOf(tiles.getChild(MANY + 1))).isNotSameAs(apart).isSameAs(bakeOf(tiles.getChild(7)));
    }

    @Test
    void theLeavesOfAForestAreNotComparedWithEachOther() throws InterruptedException {
        Geometry tree = Scenes.geometry("tree", ThinShapes.leaves(100, 0.2f).mesh());
        Node forest = row(tree, MANY);
        tree.addControl(new MeshLodControl());
        tree.getControl(MeshLodControl.class).awaitBake(progress -> {});
        Vector3f[] corners = BufferUtils.getVector3Array(tree.getMesh().getFloatBuffer(VertexBuffer.Type.Position));

        // One corner of a leaf falls on one of the first tree's, which would pin it in every tree.
        Spatial touching = tree.clone().move(corners[0].subtract(corners[9]));
        touching.removeControl(MeshLodControl.class);
        forest.attachChild(touching);
        forest.getControl(MeshLodControl.class).startBake();
        forest.getControl(MeshLodControl.class).awaitBake(progress -> {});

        assertThat(bakeOf(touching)).isSameAs(bakeOf(tree));
    }

    private static long bytesForOneMore(int copies) throws InterruptedException {
        Geometry ball = Scenes.geometry("ball", BALL.mesh());
        Node row = row(ball, copies);
        MeshLodControl control = row.getControl(MeshLodControl.class);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long[] bytes = new long[70];
        for (int frame = 0; frame < bytes.length; frame++) {
            row.attachChildAt(ball.clone().move(row.detachChildAt(frame).getLocalTranslation()), 3);
            long before = threads.getCurrentThreadAllocatedBytes();
            control.update(0);
            bytes[frame] = threads.getCurrentThreadAllocatedBytes() - before;
            assertThat(control.getStats().bakeState()).isEqualTo(BakeState.READY);
        }
        return SteadyFrameTest.median(bytes);
    }

    private static Node row(Geometry original, int copies) throws InterruptedException {
        Node row = new Node("row");
        for (int i = 0; i < copies; i++) {
            row.attachChild(original.clone(false).move(3 * i, 0, 0));
        }
        MeshLodControl control = new MeshLodControl();
        row.addControl(control);
        control.awaitBake(progress -> {});
        return row;
    }

    private static Object bakeOf(Spatial geometry) {
        return ((GeometryEntry) RenderHook.drawerOf((Geometry) geometry)).instance().bake;
    }
}
