package dev.lodestone.crowd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.jme3.export.binary.BinaryExporter;
import com.jme3.material.Material;
import com.jme3.math.ColorRGBA;
import com.jme3.math.FastMath;
import com.jme3.math.Ray;
import com.jme3.math.Vector3f;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.texture.Image;
import dev.lodestone.DebugView;
import dev.lodestone.drawing.Warnings;
import dev.lodestone.internal.bean.Property;
import dev.lodestone.terrain.CabttControl;
import dev.lodestone.terrain.EndlessTerrainControl;
import dev.lodestone.testing.Controls;
import dev.lodestone.testing.Fields;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.Scenes;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where scattered copies stand. None of it needs a renderer. */
class ScatterControlTest {
    /** Level in the west, and rising at 45 degrees in the east. It is 128 wide. */
    private final CabttControl terrain = new CabttControl(Fields.of(129, 129, (x, z) -> Math.max(0, x - 64)));

    private final ScatterLand land = new ScatterLand(terrain);
    private final ScatterControl scatter = land.scatter;

    ScatterControlTest() {
        scatter.setDensity(0.1f);
    }

    @Test
    void copiesStandUprightOnTheGroundAtTheirDensityHoweverTheTerrainIsScaled() {
        land.node.scale(2, 0.5f, -1.5f).rotate(0, 0.7f, 0).move(300, 20, -100);
        scatter.setTintTo(new ColorRGBA(0.5f, 1, 2, 1));

        List<ScatteredCopy> all = land.all();

        assertThat((double) all.size()).isCloseTo(0.1 * 256 * 192, within(25.0));
        for (ScatteredCopy copy : all) {
            Placement at = copy.placement();
            assertThat(at.position().y)
                    .isCloseTo(terrain.getWorldHeight(at.position().x, at.position().z), within(1e-3f));
            assertThat(at.rotation().mult(Vector3f.UNIT_Y).y).isCloseTo(1, within(1e-5f));
            assertThat(at.scale().x).isBetween(0.8f, 1.2f).isEqualTo(at.scale().y);
            assertThat(at.tint().b).isCloseTo(3 - 2 * at.tint().r, within(1e-5f));
        }
        assertThat(all.stream().filter(copy -> copy.placement().rotation().mult(Vector3f.UNIT_X).x > 0))
                .hasSizeBetween(all.size() * 47 / 100, all.size() * 53 / 100);
    }

    @Test
    void slopeAndHeightLimitThemAndAlignmentTiltsThem() {
        scatter.setMaxSlope(44);
        assertThat(land.positions()).hasSizeBetween(800, 840).allMatch(at -> at.x <= 0);

        scatter.setMaxSlope(46);
        scatter.setMinSlope(44);
        scatter.setMinHeight(10);
        scatter.setMaxHeight(42);
        scatter.setSlopeAlignment(1);
        scatter.setHeightOffset(-0.5f);

        assertThat(land.all()).hasSizeBetween(395, 425).allSatisfy(copy -> {
            Vector3f at = copy.placement().position();
            assertThat(at.x).isBetween(10f, 42f).isCloseTo(at.y + 0.5f, within(1e-4f));
            Vector3f up = copy.placement().rotation().mult(Vector3f.UNIT_Y);
            assertThat(up.distance(new Vector3f(-1, 1, 0).normalizeLocal())).isLessThan(1e-5f);
        });
    }

    @Test
    void aMaskThinsThemWithoutMovingAny() {
        Set<Vector3f> whole = Set.copyOf(land.positions());
        // Green is full in the image's top right quarter, which is the north-east; blue is a quarter everywhere.
        Material material = new Material(GlContext.assets(), "Common/MatDefs/Terrain/TerrainLighting.j3md");
        material.setTexture("AlphaMap", ScatterLand.image(128, (u, v) -> (u >= 64 && v >= 64 ? 0xff0000 : 0) | 0x4000));
        terrain.setMaterial(material);
        scatter.setMaskParameter("AlphaMap");

        scatter.setMaskChannel(MaskChannel.GREEN);
        assertThat(land.positions()).hasSizeBetween(395, 425).allMatch(at -> at.x > -0.5f && at.z < 0.5f);
        scatter.setMaskChannel(MaskChannel.BLUE);
        assertThat(land.positions()).hasSizeBetween(395, 425).allMatch(whole::contains);
        scatter.setMaskFunction((x, z) -> z > 0 ? 0.5 : 0);
        assertThat(land.positions())
                .hasSizeBetween(90, 115)
                .allMatch(whole::contains)
                .allMatch(at -> at.z > 0);
    }

    @Test
    void modelsAreChosenByTheirWeights() {
        scatter.addModel(ScatterLand.post(ColorRGBA.Blue), 3);

        List<ScatteredCopy> all = land.all();

        assertThat(all.stream().mapToInt(ScatteredCopy::model).average().orElseThrow())
                .isCloseTo(0.75, within(0.03));
    }

    @Test
    void theyFollowEditsAndHolesAndCanBeRemoved() {
        ScatteredCopy copy = scatter.copies().near(new Vector3f(-30, 0, 0), 4).get(0);
        float[] rises = new float[20 * 20];
        Arrays.fill(rises, 7);

        terrain.adjustSamples(24, 54, 20, 20, rises);
        assertThat(scatter.copies().get(copy.id()).placement().position())
                .isEqualTo(copy.placement().position().add(0, 7, 0));
        assertThat(scatter.copies().remove(copy.id())).isTrue();
        assertThat(scatter.copies().remove(copy.id())).isFalse();
        scatter.copies().restoreAll();
        assertThat(scatter.copies().get(copy.id())).isNotNull();
        terrain.holes().cut(24, 54, 20, 20);
        assertThat(scatter.copies().get(copy.id())).isNull();
        assertThat(scatter.copies().get(Long.MAX_VALUE)).isNull();
    }

    @Test
    void aRayPicksTheNearestCopyFarOutOnEndlessGroundThatNobodyHasSeen() {
        ScatterLand endless = new ScatterLand(new EndlessTerrainControl((x, z) -> 5));
        endless.scatter.setDensity(0.1f);
        endless.scatter.setRandomTurn(0);
        Vector3f from = new Vector3f(150_000, 6, -170_000);
        ScatteredCopy first = endless.scatter.copies().near(from, 300).stream()
                .filter(copy -> copy.placement().position().x > from.x + 1
                        && Math.abs(copy.placement().position().z - from.z)
                                < copy.placement().scale().z / 2)
                .min((one, other) -> Float.compare(
                        one.placement().position().x, other.placement().position().x))
                .orElseThrow();
        Ray ray = new Ray(from, Vector3f.UNIT_X);

        CrowdHit hit = endless.scatter.pick(ray);

        assertThat(endless.scatter.copies().of(hit).id()).isEqualTo(first.id());
        assertThat(hit.point().x)
                .isCloseTo(first.placement().position().x - first.placement().scale().x / 2, within(0.05f));
        ray.setLimit(hit.distance() - 0.1f);
        assertThat(endless.scatter.pick(ray)).isNull();
        assertThat(endless.scatter.pick(new Ray(from.add(0, 9, 0), Vector3f.UNIT_Y)))
                .isNull();
        assertThat(endless.scatter.pick(new Ray(first.placement().position().add(0, 50, 0), new Vector3f(0, -1, 0))))
                .isNotNull();
    }

    @Test
    void aCloneAndASavedSceneHaveTheSameSettingsAndCopies() {
        makeUnusual(land);
        List<ScatteredCopy> all = land.all();
        assertThat(all).hasSizeGreaterThan(50);

        for (Spatial twin : List.of(land.root.clone(), Scenes.load(Scenes.save(land.root)))) {
            Node node = (Node) ((Node) twin).getChild("land");
            ScatterControl other = node.getControl(ScatterControl.class);
            twin.updateLogicalState(0);
            assertThat(Controls.settingsOf(other)).isEqualTo(Controls.settingsOf(scatter));
            assertThat(other.copies().near(Vector3f.ZERO, 2000)).isEqualTo(all);
            assertThat(other.getTerrain()).isSameAs(node);
            assertThat(node.getChildren()).hasSameSizeAs(land.node.getChildren());
            other.copies().remove(all.get(0).id());
        }
        assertThat(land.all()).isEqualTo(all);
    }

    /** A saved scene holds no placements, so the pattern must stay as it is, on every machine. */
    @Test
    void aFileOfFormat1HasTheCopiesThatItWasSavedWith() {
        Node root = (Node) GlContext.assets().loadModel("dev/lodestone/crowd/scatter-v1.j3o");
        ScatterControl loaded = root.getChild("land").getControl(ScatterControl.class);

        List<ScatteredCopy> all = loaded.copies().near(Vector3f.ZERO, 2000);

        assertThat(List.of(all.size(), all.hashCode())).containsExactly(149, 1083735123);
        assertThat(loaded.getDrawDistance()).isEqualTo(500);
    }

    @Test
    void aFunctionThatCannotBeSavedIsRefused() {
        scatter.setMaskFunction((x, z) -> 1);

        assertThatThrownBy(() -> new BinaryExporter().save(land.root, new ByteArrayOutputStream()))
                .hasMessageContaining("maskFunction is not Savable");
    }

    @Test
    void theSdkFindsAFieldForEachNumberSwitchAndPath() throws NoSuchFieldException {
        for (Property property : Property.of(ScatterControl.class)) {
            if (!List.of("enabled", "mask", "maskFunction", "terrain").contains(property.name())) {
                assertThat(ScatterControl.class
                                .getDeclaredField(property.name())
                                .getType())
                        .isEqualTo(property.type());
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "density, -1",
        "density, NaN",
        "density, Infinity",
        "maxSlope, 91",
        "minSlope, -1",
        "minHeight, NaN",
        "minScale, 0",
        "maxScale, Infinity",
        "randomTurn, 361",
        "slopeAlignment, 2",
        "heightOffset, NaN",
        "drawDistance, -1",
        "pixelError, -1",
        "maxCopies, 100",
        "maxCopies, 20000000"
    })
    void aBadValueIsRefusedByName(String name, float value) {
        Property property = Property.of(ScatterControl.class).stream()
                .filter(one -> one.name().equals(name))
                .findFirst()
                .orElseThrow();
        Object before = property.get(scatter);

        assertThatIllegalArgumentException()
                .isThrownBy(() -> property.set(scatter, before instanceof Integer ? (Object) (int) value : value))
                .withMessageContaining(name);
        assertThat(property.get(scatter)).isEqualTo(before);
    }

    @Test
    void whatLeavesItWithoutCopiesIsNotedAndLoggedOnce() {
        assertNoted("finds no terrain", other -> other.setTerrain(new Node()));
        assertNoted("has no model", ScatterControl::clearModels);
        assertNoted("cannot read its modelFile", other -> other.setModelFile("absent.j3o"));
        assertNoted("cannot read its maskFile", other -> other.setMaskFile("absent.png"));
        assertNoted("maskParameter names no texture", other -> other.setMaskParameter("Absent"));
        assertNoted("minHeight above its maxHeight", other -> {
            other.setMinHeight(2);
            other.setMaxHeight(1);
        });
        assertNoted("its format is DXT1", other -> {
            other.setMask(ScatterLand.image(4, (u, v) -> -1));
            other.getMask().getImage().setFormat(Image.Format.DXT1);
        });
        assertNoted("maskFunction returns NaN", other -> other.setMaskFunction((x, z) -> Double.NaN));
        assertNoted("maskFunction throws", other -> other.setMaskFunction((x, z) -> Integer.parseInt("")));
    }

    @Test
    void twoThatShareTheirPlacesSaySo() {
        ScatterControl second = new ScatterControl(ScatterLand.post(ColorRGBA.Blue));
        second.setDensity(scatter.getDensity());
        land.node.addControl(second);
        land.update();
        assertThat(second.getStats().notes()).singleElement().asString().contains("change its seed");

        second.setSeed(1);
        land.update();

        assertThat(scatter.getStats().notes()).isEmpty();
    }

    private static void assertNoted(String note, Consumer<ScatterControl> change) {
        try (Warnings warnings = new Warnings()) {
            ScatterLand small = new ScatterLand(new CabttControl(Fields.of(33, 33, (x, z) -> 0)));
            change.accept(small.scatter);
            small.all();
            for (int frame = 0; frame < 30; frame++) {
                small.update();
            }
            assertThat(small.scatter.getStats().notes())
                    .singleElement()
                    .asString()
                    .contains("\"land\"", note);
            assertThat(warnings.messages()).singleElement().asString().contains(note);
        }
    }

    /** The small saved file was made with this. */
    static void makeUnusual(ScatterLand land) {
        ScatterControl scatter = land.scatter;
        scatter.addModel(ScatterLand.post(ColorRGBA.Blue), 2);
        scatter.setTerrain(land.node);
        scatter.setSeed(-5);
        scatter.setDensity(0.3f);
        scatter.setMask(ScatterLand.image(4, (u, v) -> 60 * u + 20 * v));
        scatter.setMaskChannel(MaskChannel.ALPHA);
        scatter.setMinSlope(1);
        scatter.setMaxSlope(80);
        scatter.setMinHeight(-500);
        scatter.setMaxHeight(500);
        scatter.setMinScale(0.5f);
        scatter.setMaxScale(2);
        scatter.setTintFrom(ColorRGBA.Gray);
        scatter.setTintTo(ColorRGBA.Orange);
        scatter.setRandomTurn(FastMath.RAD_TO_DEG);
        scatter.setSlopeAlignment(0.5f);
        scatter.setHeightOffset(-0.25f);
        scatter.setDrawDistance(500);
        scatter.setMaxCopies(50_000);
        scatter.setPixelError(2);
        scatter.setTriangleBudget(1234);
        scatter.setDebugView(DebugView.LEVEL);
        scatter.setWireframe(true);
        scatter.setPixelNormals(false);
        scatter.copies().remove(land.all().get(3).id());
    }
}
