package dev.lodestone.drawing.terrain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.jme3.export.binary.BinaryExporter;
import com.jme3.material.Materials;
import com.jme3.math.Vector2f;
import com.jme3.math.Vector3f;
import com.jme3.scene.Spatial;
import com.jme3.terrain.Terrain;
import com.jme3.terrain.geomipmap.TerrainLodControl;
import com.jme3.terrain.geomipmap.TerrainQuad;
import dev.lodestone.height.HeightField;
import dev.lodestone.terrain.CabttControl;
import dev.lodestone.testing.Fields;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.Picture;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The control on a stock terrain, and its queries beside the stock terrain's. */
class QuadTakeoverTest {
    private static final HeightField HILLS = Fields.of(129, 129, (x, z) -> 6 * Math.sin(x / 17 + 1) * Math.cos(z / 13));

    @ParameterizedTest
    @ValueSource(strings = {Materials.UNSHADED, Grounds.TERRAIN_LIGHTING, Grounds.PBR_TERRAIN})
    void looksLikeTheStockTerrain(String definition) {
        TerrainQuad quad = quad(definition);
        quad.addControl(new CabttControl());
        try (TerrainScene scene = new TerrainScene(quad)) {
            Picture picture = scene.fromAbove().view.picture();

            assertThat(picture.distinctColours()).isGreaterThan(200);
            assertThat(picture.mismatchShare(scene.pictureOf(quad(definition)))).isLessThan(0.01);
            assertThat(scene.view.submittedTriangles()).isLessThan(128 * 128 / 2);
            assertThat(Fields.heights(scene.field())).isEqualTo(Fields.heights(HILLS));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {Grounds.TERRAIN_LIGHTING, Materials.LIGHTING})
    void aNormalMapLeansAsOnTheStockTerrain(String definition) {
        TerrainQuad quad = quad(definition);
        TerrainQuad stock = quad(definition);
        stock.setMaterial(quad.getMaterial());
        quad.addControl(new CabttControl());
        try (TerrainScene scene = new TerrainScene(quad)) {
            Picture smooth = scene.fromAbove().view.picture();
            quad.getMaterial().setTexture("NormalMap", Grounds.leaningNormals());

            Picture mapped = scene.view.picture();

            assertThat(mapped.mismatchShare(smooth)).isGreaterThan(0.05);
            assertThat(mapped.mismatchShare(scene.pictureOf(stock))).isLessThan(0.01);
        }
    }

    @ParameterizedTest
    @MethodSource("dev.lodestone.drawing.terrain.TerrainSavingTest#copiers")
    void removalRestoresTheStockTerrainAndItsCopy(UnaryOperator<Spatial> copier) {
        TerrainQuad original = quad(Materials.UNSHADED);
        original.addControl(new TerrainLodControl(original));
        original.getChild(0).setCullHint(Spatial.CullHint.Never);
        List<String> before = outline(original);
        original.addControl(new CabttControl());

        for (Spatial quad : List.of(copier.apply(original), original)) {
            try (TerrainScene scene = new TerrainScene(quad)) {
                scene.fromAbove().assertFaithful();
                assertThat(quad.getControl(TerrainLodControl.class).isEnabled()).isFalse();

                quad.removeControl(scene.control);

                assertThat(outline(quad)).isEqualTo(before);
                assertThat(quad.getControl(TerrainLodControl.class).isEnabled()).isTrue();
                assertThat(scene.view.picture().differingPixels(scene.pictureOf(quad(Materials.UNSHADED))))
                        .isZero();
            }
        }
    }

    @Test
    void aStockControlThatWasOffStaysOffAfterSavingAndRemoval() {
        TerrainQuad quad = quad(Materials.UNSHADED);
        quad.addControl(new TerrainLodControl(quad));
        quad.getControl(TerrainLodControl.class).setEnabled(false);
        quad.addControl(new CabttControl());
        TerrainQuad loaded = BinaryExporter.saveAndLoad(GlContext.assets(), quad);

        loaded.removeControl(CabttControl.class);

        assertThat(loaded.getControl(TerrainLodControl.class).isEnabled()).isFalse();
    }

    @Test
    void theQuadStillAnswersItsOwnQueries() {
        TerrainQuad quad = quad(Materials.UNSHADED);
        TerrainQuad stock = quad(Materials.UNSHADED);
        CabttControl control = new CabttControl();
        quad.addControl(control);
        Vector2f spot = new Vector2f(31.3f, -52.6f);

        assertThat(quad.getHeight(spot)).isEqualTo(stock.getHeight(spot));
        assertThat(quad.getHeightMap()).isEqualTo(stock.getHeightMap());
        assertThat(control.getMaterial()).isSameAs(quad.getMaterial());
    }

    @Test
    void queriesFollowTheStockTerrain() {
        TerrainQuad stock = quad(Materials.UNSHADED);
        Terrain ours = placedLike(stock);
        Random random = new Random(3);

        for (int i = 0; i < 200; i++) {
            Vector2f local = new Vector2f(random.nextFloat(-120, 120), random.nextFloat(-120, 120));
            Vector2f world = local.add(new Vector2f(20, -30));
            assertThat(ours.getHeight(world)).isCloseTo(stock.getHeight(world), within(0.03f));
            assertThat(ours.getHeightmapHeight(local)).isEqualTo(stock.getHeightmapHeight(local));
            assertThat(ours.getNormal(world).distance(stock.getNormal(world))).isLessThan(0.06f);
        }
        assertThat(ours.getHeight(new Vector2f(200, 0))).isNaN();
        assertThat(ours.getHeightmapHeight(new Vector2f(0, -200))).isNaN();
        assertThat(ours.getHeightMap()).isEqualTo(stock.getHeightMap());
        assertThat(ours.getTerrainSize()).isEqualTo(stock.getTerrainSize());
    }

    @Test
    void editsFollowTheStockTerrainAndLeaveTheSharedFieldAlone() {
        float[] before = Fields.heights(HILLS);
        TerrainQuad stock = quad(Materials.UNSHADED);
        CabttControl ours = placedLike(stock);
        List<Vector2f> spots = List.of(new Vector2f(10, 20), new Vector2f(-51, 7), new Vector2f(900, 0));
        try (TerrainScene scene = new TerrainScene(ours.getSpatial())) {
            scene.fromAbove();

            for (Terrain terrain : List.of(stock, ours)) {
                terrain.setHeight(new Vector2f(-30, -44), 25);
                terrain.adjustHeight(new Vector2f(-30, -44), 2);
                terrain.setHeight(spots, List.of(11f, 12f, 13f));
                terrain.adjustHeight(spots, List.of(1f, -20f, 3f));
            }

            assertThat(ours.getHeightMap()).isEqualTo(stock.getHeightMap());
            assertThat(Fields.heights(HILLS)).isEqualTo(before);
            scene.fromAbove().assertFaithful();
        }
    }

    @Test
    void anEditThroughTheControlIsGivenBackToTheQuad() {
        TerrainQuad quad = quad(Materials.UNSHADED);
        CabttControl control = new CabttControl();
        quad.addControl(control);
        Vector2f spot = new Vector2f(10, 20);

        control.setHeight(spot, 33);
        quad.removeControl(control);

        assertThat(quad.getHeightmapHeight(spot)).isEqualTo(33);
    }

    private static TerrainQuad quad(String definition) {
        TerrainQuad quad = Fields.quad(HILLS);
        quad.setMaterial(Grounds.material(definition));
        quad.setLocalTranslation(new Vector3f(20, 5, -30));
        quad.setLocalScale(2);
        return quad;
    }

    private static CabttControl placedLike(TerrainQuad stock) {
        Spatial node = TerrainScene.node(HILLS);
        node.setLocalTransform(stock.getLocalTransform());
        return node.getControl(CabttControl.class);
    }

    private static List<String> outline(Spatial quad) {
        List<String> lines = new ArrayList<>();
        quad.depthFirstTraversal(part -> lines.add(part.getName() + " " + part.getLocalCullHint() + " "
                + part.getUserDataKeys() + " " + part.getLocalMatParamOverrides()));
        return lines;
    }
}
