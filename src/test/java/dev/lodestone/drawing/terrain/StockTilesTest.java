package dev.lodestone.drawing.terrain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.jme3.collision.CollisionResults;
import com.jme3.export.JmeExporter;
import com.jme3.export.JmeImporter;
import com.jme3.math.ColorRGBA;
import com.jme3.math.Ray;
import com.jme3.math.Transform;
import com.jme3.math.Vector2f;
import com.jme3.math.Vector3f;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.terrain.geomipmap.MultiTerrainLodControl;
import com.jme3.terrain.geomipmap.NeighbourFinder;
import com.jme3.terrain.geomipmap.TerrainGrid;
import com.jme3.terrain.geomipmap.TerrainGridListener;
import com.jme3.terrain.geomipmap.TerrainGridLodControl;
import com.jme3.terrain.geomipmap.TerrainGridTileLoader;
import com.jme3.terrain.geomipmap.TerrainQuad;
import dev.lodestone.LodestoneControl;
import dev.lodestone.height.HeightField;
import dev.lodestone.scene.SceneLodControl;
import dev.lodestone.terrain.CabttControl;
import dev.lodestone.terrain.NssControl;
import dev.lodestone.terrain.TerrainControl;
import dev.lodestone.testing.Fields;
import dev.lodestone.testing.LitDifference;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.PixelReport;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Stage;
import dev.lodestone.testing.TerrainCheck;
import dev.lodestone.testing.TerrainViews;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One control takes over a TerrainGrid, or many quads. */
class StockTilesTest {
    private static final int CELLS = 64;

    /** Eight tiles each way, centred on the origin. */
    private static final HeightField WORLD = Fields.mountains(8 * CELLS + 1, 8 * CELLS + 1);

    private final Stage stage = new Stage(ControlledScene.WIDTH, ControlledScene.HEIGHT);
    private final List<TerrainQuad> attached = new ArrayList<>();

    StockTilesTest() {
        LitDifference.light(stage.root());
        lookOver(0);
    }

    @AfterEach
    void close() {
        stage.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"before loading", "after loading", "without the stock control", "for the scene"})
    void aGridKeepsStreaming(String when) {
        TerrainGrid grid = grid(!when.equals("without the stock control"));
        if (when.equals("after loading")) {
            stage.frameUntil(() -> attached.size() == 4);
        }
        LodestoneControl control = when.equals("for the scene")
                ? new SceneLodControl()
                : when.equals("after loading") ? new NssControl() : new CabttControl();
        (control instanceof SceneLodControl ? stage.root() : grid).addControl(control);
        control.setPixelError(3);
        for (int tile = 0; tile <= 2; tile++) {
            lookOver(tile);
            stage.frameUntil(() -> control.isSettled() && attached.size() == 4);

            assertThat(attached)
                    .containsExactlyInAnyOrderElementsOf(grid.getChildren().stream()
                            .map(TerrainQuad.class::cast)
                            .toList());
            assertShutAround(tile, 3);
            assertThat(control.getStats().sourceTriangles()).isEqualTo(8 * CELLS * CELLS);
            assertThat(stage.view().submittedTriangles())
                    .isEqualTo(control.getStats().drawnTriangles())
                    .isLessThan(CELLS * CELLS);
            assertThat(control.getStats().notes()).isEmpty();
        }
    }

    @Test
    void aGridIsQueriedPickedAndEditedAsOneAndThenRestored() {
        TerrainGrid grid = grid(true);
        stage.frameUntil(() -> attached.size() == 4);
        CabttControl control = new CabttControl();
        grid.addControl(control);
        float middle = WORLD.sample(4 * CELLS, 4 * CELLS);
        assertThat(control.getWorldHeight(-3, 7)).isEqualTo(WORLD.sample(4 * CELLS - 3, 4 * CELLS + 7));
        CollisionResults hits = new CollisionResults();
        stage.root().collideWith(new Ray(new Vector3f(5.3f, 500, -8.6f), new Vector3f(0, -1, 0)), hits);
        assertThat(hits.size()).isEqualTo(1);
        assertThat(hits.getCollision(0).getContactPoint().y)
                .isCloseTo(control.getWorldHeight(5.3f, -8.6f), within(1e-3f));

        control.adjustHeight(Vector2f.ZERO, 2);
        grid.adjustHeight(new Vector2f(), 1);
        stage.frameUntil(control::isSettled);
        assertThat(attached)
                .allMatch(tile -> tile.getControl(CabttControl.class).getWorldHeight(0, 0) == middle + 2 + 1);

        grid.removeControl(control);
        assertThat(grid.getHeightmapHeight(Vector2f.ZERO)).isEqualTo(middle + 2 + 1);
        assertThat(grid.getControl(TerrainGridLodControl.class)
                        .getLodCalculator()
                        .isLodOff())
                .isFalse();
        attached.forEach(StockTilesTest::assertStock);
        TerrainQuad left = attached.get(0);
        lookOver(1);
        stage.frameUntil(() -> left.getParent() == null && attached.size() == 4);
        assertThat(stage.view().picture().drawnPixels()).isGreaterThan(20_000);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void quadsOfAMultiTerrainLodControlAreTakenOverTogether(boolean onOneOfThem) {
        Node land = fourQuads();
        List<TerrainQuad> quads = land.descendantMatches(TerrainQuad.class, "tile");
        MultiTerrainLodControl stock = new MultiTerrainLodControl(stage.view().camera());
        quads.subList(0, 3).forEach(stock::addTerrain);
        Spatial holder = onOneOfThem ? quads.get(0) : land;
        holder.addControl(stock);
        stage.show(land);
        NssControl control = new NssControl();
        holder.addControl(control);
        stock.addTerrain(quads.get(3));
        control.setPixelError(2);
        control.setSubdivisions(1);
        stage.frameUntil(control::isSettled);

        assertShutAround(0, 2);
        assertThat(stock.isEnabled()).isFalse();
        assertThat(quads).allMatch(quad -> quad.getControl(NssControl.class).getSubdivisions() == 1);

        // A control of the game's own takes the place of the one that a tile was given.
        CabttControl own = new CabttControl();
        quads.get(2).addControl(own);
        stage.frameUntil(() -> control.isSettled() && own.isSettled());
        assertThat(quads.get(2).getControl(NssControl.class)).isNull();
        assertShutAround(0, 2);

        holder.removeControl(control);
        quads.get(2).removeControl(own);
        quads.forEach(StockTilesTest::assertStock);
        assertThat(stock.isEnabled()).isTrue();
    }

    @ParameterizedTest
    @MethodSource("dev.lodestone.drawing.terrain.TerrainSavingTest#copiers")
    void aCopyLeadsItsOwnTiles(UnaryOperator<Spatial> copier) {
        Node original = fourQuads();
        original.addControl(new CabttControl());
        Node copy = (Node) copier.apply(original);
        stage.show(copy);
        CabttControl control = copy.getControl(CabttControl.class);
        control.setPixelError(4);
        stage.frameUntil(control::isSettled);

        assertShutAround(0, 4);
        assertThat(control.getStats().drawnTriangles()).isEqualTo(stage.view().submittedTriangles());
        copy.removeControl(control);
        copy.descendantMatches(TerrainQuad.class, "tile").forEach(StockTilesTest::assertStock);
        assertThat(original.getChild(0).getControl(CabttControl.class).getPixelError())
                .isEqualTo(1);
    }

    @Test
    void quadsWithANeighbourFinderAndControlsOfTheirOwnAreShut() {
        Node land = fourQuads();
        List<TerrainQuad> quads =
                land.getChildren().stream().map(TerrainQuad.class::cast).toList();
        MultiTerrainLodControl stock = new MultiTerrainLodControl(stage.view().camera());
        land.addControl(stock);
        for (TerrainQuad quad : quads) {
            quad.setNeighbourFinder(new TwoByTwo(quads));
            stock.addTerrain(quad);
            quad.addControl(quads.indexOf(quad) % 3 == 0 ? new NssControl() : new CabttControl());
        }
        stage.show(land);
        stage.frameUntil(() -> quads.stream()
                .allMatch(quad -> quad.getControl(TerrainControl.class).isSettled()));
        assertShutAround(0, 1);

        // The corner that all four have, through the stock API of one.
        quads.get(3).adjustHeight(new Vector2f(-CELLS / 2f, -CELLS / 2f), 3);
        stage.frame();
        assertThat(quads.get(0).getHeightmapHeight(new Vector2f(CELLS / 2f, CELLS / 2f)))
                .isEqualTo(WORLD.sample(4 * CELLS, 4 * CELLS) + 3);
    }

    @Test
    void aTileThatLeavesAndComesBackKeepsItsHoles() {
        Node land = fourQuads();
        CabttControl control = new CabttControl();
        land.addControl(control);
        TerrainQuad holed = (TerrainQuad) land.getChild(0);
        TerrainQuad plain = (TerrainQuad) land.getChild(1);
        holed.getControl(TerrainControl.class).holes().cut(3, 3, 2, 2);
        land.detachAllChildren();
        control.update(0);
        assertStock(plain);
        land.attachChild(holed);
        control.update(0);
        assertThat(holed.getControl(TerrainControl.class).holes().count()).isEqualTo(4);

        holed.removeFromParent();
        land.removeControl(control);
        assertStock(holed);
    }

    @Test
    void anUnevenlyScaledQuadIsLitAsItsTrueShapeAndSaysSo() {
        float[] heights = heights(0, 0);
        HeightField shape = Fields.of(CELLS + 1, CELLS + 1, (x, z) -> heights[(int) (z * (CELLS + 1) + x)] / 4);
        Picture truth = pictureOf(
                Grounds.fullDetail(shape, Scenes.lighting(ColorRGBA.White)).scale(2));
        TerrainQuad quad = tile(0, 0);
        quad.setMaterial(Scenes.lighting(ColorRGBA.White));
        Picture stock = pictureOf(quad.scale(2, 0.5f, 2));
        CabttControl control = new CabttControl();
        control.setPixelError(0);
        quad.addControl(control);
        stage.frameUntil(control::isSettled);

        assertThat(LitDifference.between(stock, truth).offShare()).isGreaterThan(0.15);
        assertThat(LitDifference.between(stage.view().picture(), truth).offShare())
                .isZero();
        assertThat(control.getStats().notes()).singleElement().asString().contains("uneven scale");
        quad.setLocalScale(2);
        assertThat(control.getStats().notes()).isEmpty();
    }

    private Picture pictureOf(Spatial spatial) {
        stage.show(spatial);
        stage.frame();
        return stage.view().picture();
    }

    private static void assertStock(TerrainQuad quad) {
        assertThat(quad.getControl(TerrainControl.class)).isNull();
        assertThat(quad.getChildren()).hasSize(4).allMatch(part -> part.getCullHint() != Spatial.CullHint.Always);
    }

    /** Checks the four tiles round a corner that lies some tiles along x. */
    private void assertShutAround(int tile, float pixelError) {
        HeightField four = Fields.of(
                2 * CELLS + 1,
                2 * CELLS + 1,
                (x, z) -> WORLD.sample((3 + tile) * CELLS + (int) x, 3 * CELLS + (int) z));
        TerrainCheck check = TerrainCheck.of(stage.view(), four, new Transform(new Vector3f(tile * CELLS, 0, 0)));
        assertThat(check.drawnPixels()).isGreaterThan(20_000);
        assertThat(check.crackPixels()).isZero();
        assertThat(check.largestPixelError()).isLessThan(pixelError + PixelReport.RASTER_ALLOWANCE);
    }

    private void lookOver(int tile) {
        Vector3f eye = new Vector3f(tile * CELLS + 20, WORLD.maxHeight() + 30, 25);
        TerrainViews.look(stage.view().camera(), WORLD, eye, new Vector3f(tile * CELLS, WORLD.minHeight(), 0));
    }

    private static Node fourQuads() {
        Node land = new Node("land");
        for (int i = 0; i < 4; i++) {
            TerrainQuad quad = tile(i % 2, i / 2);
            quad.setMaterial(Scenes.lighting(ColorRGBA.White));
            land.attachChild(quad.move(i % 2 == 0 ? -CELLS / 2f : CELLS / 2f, 0, i < 2 ? -CELLS / 2f : CELLS / 2f));
        }
        return land;
    }

    private static TerrainQuad tile(int column, int row) {
        return new TerrainQuad("tile", 17, CELLS + 1, heights(column, row));
    }

    /** Tile (1, 1) starts at the origin. Beyond the world, the heights repeat. */
    private static float[] heights(int column, int row) {
        int firstX = Math.floorMod(column + 3, 8) * CELLS;
        int firstZ = Math.floorMod(row + 3, 8) * CELLS;
        return Fields.heights(
                Fields.of(CELLS + 1, CELLS + 1, (x, z) -> WORLD.sample(firstX + (int) x, firstZ + (int) z)));
    }

    private TerrainGrid grid(boolean withStockControl) {
        TerrainGrid grid = new TerrainGrid("grid", 17, 2 * CELLS + 1, new Loader());
        grid.setMaterial(Scenes.lighting(ColorRGBA.White));
        grid.addListener(new TerrainGridListener() {
            @Override
            public void gridMoved(Vector3f cell) {}

            @Override
            public void tileAttached(Vector3f cell, TerrainQuad quad) {
                assertThat(quad.getHeightMap()).isEqualTo(heights((int) cell.x, (int) cell.z));
                attached.add(quad);
            }

            @Override
            public void tileDetached(Vector3f cell, TerrainQuad quad) {
                attached.remove(quad);
            }
        });
        if (withStockControl) {
            grid.addControl(new TerrainGridLodControl(grid, stage.view().camera()));
        }
        stage.show(grid);
        return grid;
    }

    /** The quads lie row by row. */
    private record TwoByTwo(List<TerrainQuad> quads) implements NeighbourFinder {
        @Override
        public TerrainQuad getRightQuad(TerrainQuad quad) {
            return quads.indexOf(quad) % 2 == 0 ? quads.get(quads.indexOf(quad) + 1) : null;
        }

        @Override
        public TerrainQuad getLeftQuad(TerrainQuad quad) {
            return quads.indexOf(quad) % 2 == 1 ? quads.get(quads.indexOf(quad) - 1) : null;
        }

        @Override
        public TerrainQuad getTopQuad(TerrainQuad quad) {
            return quads.indexOf(quad) >= 2 ? quads.get(quads.indexOf(quad) - 2) : null;
        }

        @Override
        public TerrainQuad getDownQuad(TerrainQuad quad) {
            return quads.indexOf(quad) < 2 ? quads.get(quads.indexOf(quad) + 2) : null;
        }
    }

    private static final class Loader implements TerrainGridTileLoader {
        @Override
        public TerrainQuad getTerrainQuadAt(Vector3f cell) {
            return tile((int) cell.x, (int) cell.z);
        }

        @Override
        public void setPatchSize(int size) {}

        @Override
        public void setQuadSize(int size) {}

        @Override
        public void write(JmeExporter exporter) {}

        @Override
        public void read(JmeImporter importer) {}
    }
}
