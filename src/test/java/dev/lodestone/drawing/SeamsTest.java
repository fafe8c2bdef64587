package dev.lodestone.drawing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.jme3.math.ColorRGBA;
import com.jme3.math.Vector3f;
import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import com.jme3.scene.Node;
import com.jme3.scene.VertexBuffer.Type;
import dev.lodestone.patch.PatchLodControl;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.PixelReport;
import dev.lodestone.testing.Probe;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Shape;
import dev.lodestone.testing.Shapes;
import java.nio.FloatBuffer;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Meshes whose vertices are split, or which come in pieces. */
class SeamsTest {
    @Test
    void aSphereReducesAlikeIndexedAsSoupAndWithSignedZeros() {
        Shape sphere = Shapes.cube(20).moved(Vector3f::normalizeLocal);
        Mesh signed = sphere.soup();
        FloatBuffer positions = signed.getFloatBuffer(Type.Position);
        int[] zeros = IntStream.range(0, positions.limit())
                .filter(i -> positions.get(i) == 0)
                .toArray();
        assertThat(zeros).hasSizeGreaterThan(100);
        for (int i = 0; i < zeros.length; i += 2) {
            positions.put(zeros[i], -0f);
        }

        int indexed = liveFromAfar(sphere.mesh());

        assertThat(indexed).isLessThan(sphere.triangleCount() / 4);
        assertThat(liveFromAfar(sphere.soup())).isCloseTo(indexed, withinPercentage(15));
        assertThat(liveFromAfar(signed)).isCloseTo(indexed, withinPercentage(15));
    }

    static Stream<Named<Mesh>> hardEdged() {
        return Stream.of(
                Named.of("flat-shaded icosphere", Shapes.icosphere(4).flatShaded()),
                Named.of("flat-shaded cube", Shapes.cube(8).flatShaded()),
                Named.of("flat-shaded bevelled box", Shapes.bevelledBox(24).flatShaded()),
                Named.of("smooth bevelled box", Shapes.bevelledBox(24).mesh()));
    }

    @ParameterizedTest
    @MethodSource("hardEdged")
    void hardEdgesReduceAndStayShut(Mesh mesh) {
        try (LodScene scene = new LodScene(mesh)) {
            scene.assertPromisesAndReduction();
            assertWatertightAtEveryDistance(scene);
            scene.from(3).assertLooksLikeFullDetail();
            scene.from(8).assertLooksLikeFullDetail();
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theLargeFacesOfABevelledBoxKeepTheirShading(boolean flatShaded) {
        Shape box = Shapes.bevelledBox(24);
        try (LodScene scene = new LodScene(flatShaded ? box.flatShaded() : box.mesh())) {
            Picture drawn = scene.from(6).view.picture();
            Picture full = scene.fullDetailPicture();

            for (int i = 0; i < 25; i++) {
                Vector3f onFront = new Vector3f(0.25f * (i % 5 - 2), 0.25f * (i / 5 - 2), 1);
                Vector3f pixel = scene.view.camera().getScreenCoordinates(onFront);
                int green = drawn.argb((int) pixel.x, (int) pixel.y) >> 8 & 0xff;
                assertThat(green)
                        .as("green at %s", onFront)
                        .isCloseTo(full.argb((int) pixel.x, (int) pixel.y) >> 8 & 0xff, within(12));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(floats = {0, 2})
    void theRimBetweenTwoGeometriesStaysShut(float offsetOfOnePart) {
        // Multiples of 2^-16 survive the offset exactly, so the two rims coincide in the world.
        Shape sphere = Shapes.icosphere(4).moved(p -> p.set(snap(p.x), snap(p.y), snap(p.z)));
        Geometry top = Scenes.geometry(
                "top", sphere.keeping(t -> sphere.centre(t).y > 0.2f).welded().mesh());
        Shape rest = sphere.keeping(t -> sphere.centre(t).y <= 0.2f).welded();
        Geometry bottom = Scenes.geometry(
                "bottom", rest.moved(p -> p.addLocal(offsetOfOnePart, 0, 0)).mesh());
        bottom.setLocalTranslation(-offsetOfOnePart, 0, 0);
        bottom.setMaterial(Scenes.lighting(ColorRGBA.Red));
        Node model = new Node("halves");
        model.attachChild(top);
        model.attachChild(bottom);

        try (LodScene scene = new LodScene(model)) {
            scene.assertPromisesAndReduction();
            scene.from(4).assertLooksLikeFullDetail();
            if (offsetOfOnePart == 0) {
                assertWatertightAtEveryDistance(scene);
            }
        }
    }

    @Test
    void tinyLoosePartsGoAndTheWallsStay() {
        Shape cube = Shapes.cube(4);
        Shape room = cube.keeping(t -> cube.centre(t).z > -0.99f).moved(Vector3f::negateLocal);
        int wallTriangles = room.triangleCount();
        Random random = new Random(1);
        for (int part = 0; part < 500; part++) {
            Vector3f at = new Vector3f(
                    random.nextFloat(-0.9f, 0.9f), random.nextFloat(-0.9f, 0.9f), random.nextFloat(-0.9f, 0.9f));
            room = room.plus(Shapes.tetrahedron().moved(p -> p.multLocal(0.01f).addLocal(at)));
        }

        try (LodScene scene = new LodScene(room.mesh())) {
            assertThat(scene.from(1.2f).assertWithinError().liveTriangles()).isGreaterThan(4 * 500);

            PixelReport far = scene.from(30).measure(scene.view);

            assertThat(far.liveTriangles()).isLessThanOrEqualTo(wallTriangles);
            assertThat(far.toSource().percentile()).isLessThanOrEqualTo(1);
            assertThat(far.toSource().maximum()).isLessThanOrEqualTo(1 + PixelReport.RASTER_ALLOWANCE);
            assertThat(far.crackPixels()).isZero();
            assertThat(Probe.surface(scene.view).pixelsOffOutline(scene.fullDetailSurface(), 1))
                    .isZero();
        }
    }

    @Test
    void anIslandForEveryTwoTrianglesReducesOrSaysWhyNot() {
        Mesh mesh = hillsOfIslands();

        try (LodScene scene = new LodScene(mesh)) {
            scene.from(3).assertWithinError();
            scene.from(24).assertWithinError();

            if (scene.control.getStats().notes().isEmpty()) {
                scene.assertReduced();
            } else {
                assertThat(String.join(" ", scene.control.getStats().notes())).containsPattern("(?i)seam|UV|island");
            }
        }
    }

    @Test
    void underPatchesSuchIslandsGetANoteThatNamesTheBetterControl() throws InterruptedException {
        PatchLodControl islands = new PatchLodControl();
        PatchLodControl whole = new PatchLodControl();
        Scenes.geometry("islands", hillsOfIslands()).addControl(islands);
        Scenes.geometry("whole", Shapes.hills(41, 41).mesh()).addControl(whole);

        islands.awaitBake(share -> {});
        whole.awaitBake(share -> {});

        assertThat(islands.getStats().notes()).singleElement().asString().contains("texture seam", "MeshLodControl");
        assertThat(whole.getStats().notes()).isEmpty();
    }

    @Test
    void startingTheBakeShutsABorderThatWasMovedTogether() {
        Shape sphere = Shapes.bumpySphere(4);
        Geometry lid = Scenes.geometry(
                "lid", sphere.keeping(t -> sphere.centre(t).y > 0.1f).mesh());
        Node model = new Node("pot");
        model.attachChild(Scenes.geometry(
                "bowl", sphere.keeping(t -> sphere.centre(t).y <= 0.1f).mesh()));
        model.attachChild(lid.move(0, 5, 0));
        try (LodScene scene = new LodScene(model)) {
            scene.from(8);
            lid.move(0, -5, 0);
            assertThat(scene.from(8).triangles().openEdges()).isPositive();

            scene.control.startBake();

            assertThat(scene.from(8).triangles().openEdges()).isZero();
            scene.assertReduced();
        }
    }

    private static Mesh hillsOfIslands() {
        Mesh mesh = Shapes.hills(41, 41).soup();
        float[] quad = {0, 0, 1, 0, 0, 1, 1, 0, 1, 1, 0, 1};
        float[] uvs = new float[2 * mesh.getVertexCount()];
        for (int i = 0; i < uvs.length; i++) {
            int island = i / quad.length * 7 % 1600;
            uvs[i] = ((i % 2 == 0 ? island % 40 : island / 40) + 0.1f + 0.8f * quad[i % quad.length]) / 40;
        }
        mesh.setBuffer(Type.TexCoord, 2, uvs);
        return mesh;
    }

    private static float snap(float value) {
        return Math.round(value * 65_536) / 65_536f;
    }

    private static int liveFromAfar(Mesh mesh) {
        try (LodScene scene = new LodScene(mesh)) {
            assertThat(scene.from(6).triangles().openEdges()).isZero();
            return scene.assertWithinError().liveTriangles();
        }
    }

    /** The steps are shorter than a morph, so every collapse is caught on its way. */
    private static void assertWatertightAtEveryDistance(LodScene scene) {
        for (float radii = 1.5f; radii < 60; radii *= 1.2f) {
            assertThat(scene.from(radii).triangles().openEdges())
                    .as("open edges from %s radii", radii)
                    .isZero();
        }
    }
}
