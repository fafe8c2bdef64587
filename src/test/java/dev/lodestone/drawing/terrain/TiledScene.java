package dev.lodestone.drawing.terrain;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.math.FastMath;
import com.jme3.math.Vector3f;
import com.jme3.scene.Node;
import dev.lodestone.height.HeightField;
import dev.lodestone.terrain.TerrainControl;
import dev.lodestone.testing.Fields;
import dev.lodestone.testing.LitDifference;
import dev.lodestone.testing.Stage;
import dev.lodestone.testing.TerrainCheck;
import dev.lodestone.testing.TerrainViews;
import dev.lodestone.testing.View;
import java.util.ArrayList;
import java.util.List;

/** One field, cut into tiles that each have a control of their own, so that the whole is their reference. */
final class TiledScene implements AutoCloseable {
    private static final int MOST_FRAMES = 5000;

    final HeightField whole;
    final Stage stage = new Stage(ControlledScene.WIDTH, ControlledScene.HEIGHT);
    final View view = stage.view();
    final Node land = new Node("land");
    final List<TerrainControl> tiles = new ArrayList<>();

    TiledScene(HeightField whole) {
        this.whole = whole;
        LitDifference.light(stage.root());
        stage.show(land);
    }

    /** Four tiles that meet at a sample, row by row. */
    static TiledScene quartered(HeightField whole, int x, int z, Setup... setups) {
        TiledScene scene = new TiledScene(whole);
        scene.add(setups[0], 0, 0, x, z);
        scene.add(setups[1], x, 0, whole.width() - 1, z);
        scene.add(setups[2], 0, z, x, whole.depth() - 1);
        scene.add(setups[3], x, z, whole.width() - 1, whole.depth() - 1);
        return scene;
    }

    /** Adds the tile between two samples. */
    TerrainControl add(Setup setup, int minX, int minZ, int maxX, int maxZ) {
        return add(setup, minX, minZ, maxX, maxZ, 1);
    }

    /** The tile has every so many samples, and is scaled to fit. */
    TerrainControl add(Setup setup, int minX, int minZ, int maxX, int maxZ, int every) {
        Node node = setup.node(Fields.of(
                (maxX - minX) / every + 1,
                (maxZ - minZ) / every + 1,
                (x, z) -> whole.sample(minX + every * (int) x, minZ + every * (int) z)));
        node.setLocalScale(every, 1, every);
        return place(node, minX + maxX, minZ + maxZ);
    }

    /** The tile's own rows run along z, and its heights are stored at half their size and less 10. */
    TerrainControl addTurned(Setup setup, int minX, int minZ, int maxX, int maxZ) {
        Node node = setup.node(Fields.of(
                maxZ - minZ + 1, maxX - minX + 1, (x, z) -> (whole.sample(minX + (int) z, maxZ - (int) x) - 10) / 2));
        node.rotate(0, FastMath.HALF_PI, 0).scale(1, 2, 1).move(0, 10, 0);
        return place(node, minX + maxX, minZ + maxZ);
    }

    private TerrainControl place(Node node, int twiceX, int twiceZ) {
        land.attachChild(node.move((twiceX - whole.width() + 1) / 2f, 0, (twiceZ - whole.depth() + 1) / 2f));
        tiles.add(node.getControl(TerrainControl.class));
        return tiles.get(tiles.size() - 1);
    }

    /**
     * Switches the joining off: it moves the tiles into each other by a hundredth of a cell or so, which is too much
     * for neighbours, but opens no gap as seen from above and is too little to show.
     */
    void unjoin() {
        float share = 0.012f
                / (float) land.getChildren().stream()
                        .mapToDouble(tile -> tile.getLocalTranslation()
                                .distance(land.getChild(0).getLocalTranslation()))
                        .filter(distance -> distance > 0)
                        .min()
                        .orElseThrow();
        land.getChildren().forEach(tile -> tile.move(tile.getLocalTranslation().mult(new Vector3f(-share, 0, -share))));
    }

    /** Looks between two points of the whole field's own space. */
    TiledScene look(Vector3f eye, Vector3f target) {
        Vector3f from = land.localToWorld(eye, null);
        TerrainViews.look(view.camera(), whole, from, land.localToWorld(target, null));
        return this;
    }

    /** Looks at the middle from a bearing, a distance, and a height over the highest sample. */
    TiledScene lookFrom(float bearing, float distance, float height) {
        Vector3f eye = new Vector3f(FastMath.cos(bearing), 0, FastMath.sin(bearing)).multLocal(distance);
        return look(eye.setY(whole.maxHeight() + height), new Vector3f(0, whole.minHeight(), 0));
    }

    TiledScene settle() {
        int[] frames = {0};
        stage.frameUntil(() -> isSettled() || ++frames[0] == MOST_FRAMES);
        assertThat(isSettled()).as("settled").isTrue();
        return this;
    }

    private boolean isSettled() {
        return tiles.stream().allMatch(tile -> tile.getSpatial().getParent() == null || tile.isSettled());
    }

    TerrainCheck check() {
        return TerrainCheck.of(view, whole, land.getWorldTransform());
    }

    /** Draws a frame, which must have no crack. */
    TerrainCheck assertShut() {
        TerrainCheck check = check();
        assertThat(check.drawnPixels()).isGreaterThan(5000);
        assertThat(check.crackPixels()).as("crack pixels").isZero();
        return check;
    }

    @Override
    public void close() {
        stage.close();
    }
}
