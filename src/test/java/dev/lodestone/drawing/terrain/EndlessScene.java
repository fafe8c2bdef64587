package dev.lodestone.drawing.terrain;

import com.jme3.math.Vector3f;
import com.jme3.renderer.Camera;
import com.jme3.scene.Node;
import dev.lodestone.height.HeightFunction;
import dev.lodestone.height.HeightTileLoader;
import dev.lodestone.terrain.EndlessTerrainControl;
import dev.lodestone.testing.EndlessCheck;
import dev.lodestone.testing.Fields;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Stage;
import dev.lodestone.testing.View;
import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;
import java.util.function.DoubleBinaryOperator;

/** One lit endless terrain on a stage of its own. */
final class EndlessScene implements AutoCloseable {
    static final HeightFunction RIDGES = (x, z) -> Fields.ridges(x, z, 256);

    /** Cheap, for tests that go far or often. */
    static final HeightFunction SWELL = (x, z) -> 30 * wave(x / 410) * wave(z / 290) + 2 * wave((x + z) / 37);

    final Stage stage;
    final View view;
    final Node land;
    final EndlessTerrainControl control;
    float far = 3000;

    EndlessScene(HeightFunction function) {
        this(new EndlessTerrainControl(function));
    }

    EndlessScene(EndlessTerrainControl control) {
        this(new Stage(160, 90), nodeWith(control));
    }

    EndlessScene(Stage stage, Node land) {
        this.stage = stage;
        this.land = land;
        view = stage.view();
        control = land.getControl(EndlessTerrainControl.class);
        Scenes.light(stage.root());
        stage.show(land);
    }

    static Node nodeWith(EndlessTerrainControl control) {
        Node land = new Node("land");
        land.addControl(control);
        return land;
    }

    /** The tiles of a function whose cells are 1 wide. */
    static HeightTileLoader tilesOf(HeightFunction function, int size) {
        return (level, column, row) -> {
            float[] tile = new float[size * size];
            for (int at = 0; at < tile.length; at++) {
                int x = (column * size + at % size) << level;
                int z = (row * size + at / size) << level;
                tile[at] = (float) function.height(x, z);
            }
            return tile;
        };
    }

    static DoubleBinaryOperator fullDetail(HeightFunction function) {
        return EndlessCheck.triangulated(function::height, 1);
    }

    /** Puts a camera above the ground, looking east and a little down. */
    void place(View of, float x, float z, float above) {
        Camera camera = of.camera();
        camera.setFrustumPerspective(45, (float) camera.getWidth() / camera.getHeight(), 1, far);
        camera.setLocation(new Vector3f(x, control.getWorldHeight(x, z) + above, z));
        camera.lookAtDirection(new Vector3f(1, -0.2f, 0.1f).normalizeLocal(), Vector3f.UNIT_Y);
    }

    /** Moves, and settles. */
    EndlessScene from(float x, float z, float above) {
        place(view, x, z, above);
        return settle();
    }

    EndlessScene settle() {
        Stage.await(() -> {
            frame();
            return control.isSettled();
        });
        return this;
    }

    /** Lets the workers finish first, as frames that only wait for them would cost more than their work. */
    void frame() {
        Stage.await(EndlessScene::areWorkersIdle);
        stage.frame();
    }

    EndlessCheck check() {
        return new EndlessCheck(view);
    }

    @Override
    public void close() {
        stage.close();
    }

    private static boolean areWorkersIdle() {
        LockSupport.parkNanos(6_000_000);
        Thread[] threads = new Thread[2 * Thread.activeCount()];
        return Arrays.stream(threads, 0, Thread.enumerate(threads))
                .noneMatch(one -> one.getName().startsWith("Lodestone") && one.getState() == Thread.State.RUNNABLE);
    }

    /** Like a sine of period 1, and several times as quick. */
    private static double wave(double turns) {
        double within = 2 * (turns - Math.rint(turns));
        return 4 * within * (1 - Math.abs(within));
    }
}
