package dev.lodestone.bench;

import com.jme3.bounding.BoundingSphere;
import com.jme3.math.Vector3f;
import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import dev.lodestone.mesh.DrawMode;
import dev.lodestone.mesh.MeshLodControl;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Shape;
import dev.lodestone.testing.Stage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** Times one model as a static mesh and in every draw mode. They take turns, so that a busy machine slows all alike. */
final class ModeRace implements AutoCloseable {
    static final List<DrawMode> MODES =
            List.of(DrawMode.SINGLE_PASS, DrawMode.FILTERED, DrawMode.STREAM_OUTPUT, DrawMode.AUTOMATIC);

    static final float RADII = 3;

    /** At a uniform level a capture would survive any move, so every other moving frame has this share of the level. */
    static final float OTHER_LEVEL = 0.95f;

    private static final Vector3f[] TOWARD_EYE = {new Vector3f(0.36f, 0.24f, 0.9f), new Vector3f(0.38f, 0.24f, 0.9f)};
    private static final int WARM_UP_TURNS = 4;

    private final BoundingSphere bound;
    private final Stage discreteStage = Stages.create();
    private final Geometry discrete;
    private final List<Stage> stages = new ArrayList<>();
    private final List<MeshLodControl> controls = new ArrayList<>();

    /**
     * The median frames of one level.
     *
     * @param millis one for each of {@link #MODES}
     * @param automaticPath how the automatic mode drew its last frame
     */
    record Result(int triangles, double discreteMillis, List<Double> millis, String automaticPath) {}

    ModeRace(Model model, Supplier<MeshLodControl> newControl) {
        bound = Shape.of(model.mesh()).boundingSphere();
        discrete = Scenes.geometry("discrete", model.mesh());
        show(discreteStage, discrete);
        for (DrawMode mode : MODES) {
            Geometry geometry = Scenes.geometry(model.name(), model.mesh());
            MeshLodControl control = newControl.get();
            control.setDrawMode(mode);
            Bakes.complete(geometry, control);
            controls.add(control);
            stages.add(show(Stages.create(), geometry));
        }
    }

    /** A turn is two frames: the same one twice or, when moving, two views at two levels. */
    Result run(float level, boolean moving, int turns) {
        float[] levels = {level, moving ? level * OTHER_LEVEL : level};
        Mesh first = staticMesh(level);
        Mesh[] meshes = {first, moving ? staticMesh(levels[1]) : first};
        for (int mode = 0; mode < MODES.size(); mode++) {
            controls.get(mode).setUniformLevel(level);
            stages.get(mode).frameUntil(controls.get(mode)::isSettled);
        }
        double[][] millis = new double[1 + MODES.size()][WARM_UP_TURNS + turns];
        for (int turn = 0; turn < WARM_UP_TURNS + turns; turn++) {
            for (int place = 0; place < millis.length; place++) {
                int runner = (place + turn) % millis.length;
                for (int frame = 0; frame < 2; frame++) {
                    Stage stage = runner == 0 ? discreteStage : stages.get(runner - 1);
                    if (runner == 0) {
                        discrete.setMesh(meshes[frame]);
                    } else {
                        controls.get(runner - 1).setUniformLevel(levels[frame]);
                    }
                    stage.view().lookAt(bound, RADII, TOWARD_EYE[moving ? frame : 0]);
                    millis[runner][turn] += timeFrame(stage) / 2;
                }
            }
        }
        return new Result(
                first.getTriangleCount(),
                median(millis[0]),
                Arrays.stream(millis).skip(1).map(ModeRace::median).toList(),
                controls.get(MODES.indexOf(DrawMode.AUTOMATIC)).getStats().path());
    }

    @Override
    public void close() {
        discreteStage.close();
        stages.forEach(Stage::close);
    }

    private Stage show(Stage stage, Geometry geometry) {
        Scenes.light(stage.root());
        stage.show(geometry);
        stage.view().lookAt(bound, RADII);
        return stage;
    }

    /** The very triangles that a level leaves, so that the count and the pixels covered are the same. */
    private Mesh staticMesh(float level) {
        controls.get(0).setUniformLevel(level);
        stages.get(0).frameUntil(controls.get(0)::isSettled);
        return Frames.staticMesh(stages.get(0).view());
    }

    private static double timeFrame(Stage stage) {
        long start = System.nanoTime();
        stage.frame();
        return (System.nanoTime() - start) / 1e6;
    }

    private static double median(double[] turns) {
        Arrays.sort(turns, WARM_UP_TURNS, turns.length);
        return turns[(WARM_UP_TURNS + turns.length) / 2];
    }
}
