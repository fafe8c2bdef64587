package dev.lodestone.drawing.terrain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.jme3.bounding.BoundingBox;
import com.jme3.collision.CollisionResults;
import com.jme3.export.binary.BinaryExporter;
import com.jme3.material.Material;
import com.jme3.math.ColorRGBA;
import com.jme3.math.Ray;
import com.jme3.math.Vector2f;
import com.jme3.math.Vector3f;
import com.jme3.renderer.Camera;
import com.jme3.terrain.geomipmap.TerrainLodControl;
import com.jme3.terrain.geomipmap.TerrainQuad;
import com.jme3.texture.Texture;
import com.jme3.texture.image.ImageRaster;
import dev.lodestone.terrain.TerrainControl;
import dev.lodestone.testing.Fields;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.Picture;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The calls of the SDK's terrain editor, which knows only the quad. They are made on one under a control and on a twin
 * without, and must do the same to both. The quad's children are patches at a patch size of 33, and quads at 17.
 */
@ParameterizedClass
@CsvSource({"CABTT, 33", "NSS, 33", "CABTT, 17", "NSS, 17"})
class SdkTerrainEditorTest {
    /** Near where four patches meet. */
    private static final Vector3f MARKER = new Vector3f(3.3f, 0, -5.2f);

    private static final int SIZE = 65;
    private static final float CELL = 2;

    @Parameter(0)
    Setup setup;

    @Parameter(1)
    int patchSize;

    private TerrainQuad quad;
    private TerrainQuad twin;
    private ControlledScene<TerrainControl> scene;

    @BeforeEach
    void openScene() {
        quad = newTerrain();
        twin = newTerrain();
        // The SDK gives each terrain that it makes one of these.
        quad.addControl(new TerrainLodControl(quad, new Camera(1, 1)));
        quad.addControl(setup.control());
        show(quad);
    }

    @AfterEach
    void closeScene() {
        scene.close();
    }

    @Test
    void eachHeightToolIsDrawnAndUndone() {
        Vector3f overTheBorder = new Vector3f(SIZE - 9.4f, 0, 20.3f);
        for (SdkBrush brush : SdkBrush.values()) {
            float[] before = scene.control.getHeightMap();
            List<Runnable> undos = List.of(brush.apply(quad, MARKER), brush.apply(quad, overTheBorder));
            List<Runnable> twinUndos = List.of(brush.apply(twin, MARKER), brush.apply(twin, overTheBorder));

            scene.settle().assertFaithful();
            assertThat(scene.control.getHeightMap())
                    .as("after %s", brush)
                    .isEqualTo(twin.getHeightMap())
                    .isNotEqualTo(before);

            undos.forEach(Runnable::run);
            twinUndos.forEach(Runnable::run);
            scene.settle();
            assertThat(scene.control.getHeightMap()).as("%s undone", brush).containsExactly(before, within(1e-3f));
        }
        scene.assertFaithful();
    }

    @Test
    void theMarkerFollowsGroundThatIsRaisedAboveTheOldBound() {
        float top = scene.field().maxHeight();
        for (int stroke = 0; stroke < 8; stroke++) {
            // While a button is held, the editor picks again with or without a frame in between.
            SdkBrush.RAISE.apply(quad, MARKER);
            Vector3f hit = pick(new Ray(MARKER.add(0, 5000, 0), new Vector3f(0, -1, 0)));

            assertThat(hit.y).isCloseTo(scene.control.getWorldHeight(MARKER.x, MARKER.z), within(0.01f));
        }
        SdkBrush.RAISE.apply(quad, MARKER);
        float peak = quad.getHeightmapHeight(new Vector2f(MARKER.x, MARKER.z));
        assertThat(peak).isGreaterThan(top + 200);

        Vector3f flank = pick(new Ray(MARKER.add(-500, peak - 100, 0), new Vector3f(1, 0, 0)));

        assertThat(flank.x).isBetween(MARKER.x - 24, MARKER.x);
    }

    @Test
    void paintAndTextureLayersShowAtOnce() {
        scene.control.setPixelError(0);
        Texture red = Grounds.leaningNormals();
        ImageRaster texels = ImageRaster.create(red.getImage());
        for (int i = 0; i < texels.getWidth() * texels.getHeight(); i++) {
            texels.setPixel(i % texels.getWidth(), i / texels.getWidth(), ColorRGBA.Red);
        }
        onBoth(material -> {
            material.setTexture("DiffuseMap_1", red);
            material.setFloat("DiffuseMap_1_scale", 16);
        });

        assertShows("painting", material -> paintSecondLayer(material, 1));
        assertShows("erasing", material -> paintSecondLayer(material, 0.4f));
        assertShows("a removed layer", material -> material.clearParam("DiffuseMap_1"));
        assertShows("a texture's scale", material -> material.setFloat("DiffuseMap_0_scale", 0.5f));
        assertShows("a normal map", material -> material.setTexture("NormalMap", Grounds.leaningNormals()));
        assertShows("a removed normal map", material -> material.clearParam("NormalMap"));
        assertShows("tri-planar mapping", material -> {
            material.setBoolean("useTriPlanarMapping", true);
            // The twin starts the texture again in each patch, so they agree only on whole repeats, the SDK's default.
            material.setFloat("DiffuseMap_0_scale", 1f / (patchSize - 1));
        });
    }

    @Test
    void aNewMaterialOnTheQuadIsTheOneThatIsPaintedAndDrawn() {
        scene.control.setPixelError(0);
        quad.setMaterial(Grounds.material(Grounds.TERRAIN_LIGHTING));
        twin.setMaterial(Grounds.material(Grounds.TERRAIN_LIGHTING));

        assertThat(scene.control.getMaterial()).isSameAs(quad.getMaterial());
        assertShows("a texture's scale", material -> material.setFloat("DiffuseMap_0_scale", 0.5f));
    }

    @Test
    void theStockLevelsOfDetailStayOutOfTheWay() {
        Picture before = scene.view.picture();

        // The editor does this as it opens.
        quad.getControl(TerrainLodControl.class).setCamera(scene.view.camera());

        assertThat(scene.settle().view.picture().differingPixels(before)).isZero();
        assertThat(quad.getControl(TerrainLodControl.class).isEnabled()).isFalse();
        assertThat(quad.getMaxLod()).isEqualTo(twin.getMaxLod());
        assertThat(quad.getTerrainSize()).isEqualTo(SIZE);
    }

    @Test
    void anEditIsSavedBeforeItIsDrawnAndEditingGoesOnAfterReopening() {
        SdkBrush.RAISE.apply(quad, MARKER);
        SdkBrush.RAISE.apply(twin, MARKER);

        TerrainQuad reopened = BinaryExporter.saveAndLoad(GlContext.assets(), quad);
        scene.close();
        show(reopened);

        assertThat(scene.control.getHeightMap()).isEqualTo(twin.getHeightMap());
        SdkBrush.LOWER.apply(reopened, MARKER.add(30, 0, 0));
        SdkBrush.LOWER.apply(twin, MARKER.add(30, 0, 0));
        scene.settle().assertFaithful();
        assertThat(scene.control.getHeightMap()).isEqualTo(twin.getHeightMap());
        assertThat(scene.control.getMaterial())
                .as("the material that the editor paints")
                .isSameAs(reopened.getMaterial());
    }

    /** As the SDK's wizard makes it, and then scaled. */
    private TerrainQuad newTerrain() {
        TerrainQuad terrain = new TerrainQuad("terrain", patchSize, SIZE, Fields.heights(Fields.mountains(SIZE, SIZE)));
        Material material = Grounds.material(Grounds.TERRAIN_LIGHTING);
        material.<Texture>getParamValue("DiffuseMap").setWrap(Texture.WrapMode.Repeat);
        material.setBoolean("WardIso", true);
        material.setFloat("Shininess", 0.01f);
        terrain.setMaterial(material);
        terrain.setModelBound(new BoundingBox());
        terrain.updateModelBound();
        terrain.setLocalScale(CELL, 1, CELL);
        return terrain;
    }

    private void show(TerrainQuad terrain) {
        scene = Setup.show(terrain).fromAbove();
    }

    private Vector3f pick(Ray ray) {
        CollisionResults results = new CollisionResults();
        assertThat(quad.collideWith(ray, results)).as("hits of %s", ray).isPositive();
        return results.getClosestCollision().getContactPoint();
    }

    private void onBoth(Consumer<Material> edit) {
        edit.accept(quad.getMaterial());
        edit.accept(twin.getMaterial());
    }

    private void assertShows(String what, Consumer<Material> edit) {
        Picture before = scene.settle().view.picture();

        onBoth(edit);

        Picture after = scene.view.picture();
        double fromTwin = after.mismatchShare(scene.pictureOf(twin));
        // Never quite the same: the twin cuts half of its cells along the other diagonal.
        assertThat(fromTwin).as("%s, against the twin", what).isLessThan(after.mismatchShare(before) / 3);
    }

    /** The editor writes into the bytes of the alpha map's image. This paints one corner, to show any flip. */
    private static void paintSecondLayer(Material material, float weight) {
        Texture alphaMap = material.getParamValue("AlphaMap");
        int width = alphaMap.getImage().getWidth();
        for (int y = 0; y < width / 2; y++) {
            for (int x = 0; x < width * 3 / 4; x++) {
                alphaMap.getImage().getData(0).put(4 * (y * width + x) + 1, (byte) (255 * weight));
            }
        }
        alphaMap.getImage().setUpdateNeeded();
    }
}
