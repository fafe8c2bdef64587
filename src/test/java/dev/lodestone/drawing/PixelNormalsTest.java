package dev.lodestone.drawing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.jme3.material.Material;
import com.jme3.material.Materials;
import com.jme3.material.TechniqueDef.LightMode;
import com.jme3.math.FastMath;
import com.jme3.math.Quaternion;
import com.jme3.math.Vector3f;
import com.jme3.renderer.Camera;
import com.jme3.renderer.opengl.GLRenderer;
import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.scene.control.Control;
import com.jme3.scene.instancing.InstancedNode;
import dev.lodestone.LodestoneControl;
import dev.lodestone.mesh.DrawMode;
import dev.lodestone.mesh.MeshLodControl;
import dev.lodestone.patch.PatchLodControl;
import dev.lodestone.testing.Controls;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.LitTwins;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Shape;
import dev.lodestone.testing.Stage;
import dev.lodestone.testing.WithoutLwjgl;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Models keep their relief in the lit picture, in every kind of material, though their triangles lose it. */
class PixelNormalsTest {
    private static final int SIZE = 256;
    private static final float RADII = 3;
    private static final double MOST_OFF = 0.013;
    private static final String PACKED = "dev/lodestone/drawing/PackedNormal.j3md";
    private static final Mesh PLAIN = Reliefs.PLATE.mesh();
    private static final Mesh MAPPED = Reliefs.mappedPlate();

    /** Holding a control keeps its bake for the next test. */
    private static final List<LodestoneControl> KEPT = new ArrayList<>();

    private final SoftAssertions softly = new SoftAssertions();

    @AfterEach
    void report() {
        softly.assertAll();
    }

    @AfterAll
    static void dropTheBakes() {
        KEPT.clear();
    }

    @ParameterizedTest
    @EnumSource(names = {"MESH", "PATCH"})
    void inEveryLitMaterialAndInTheNormalPass(Controls kind) {
        try (LitTwins twins = twins(kind, PLAIN)) {
            softly.assertThat(twins.compareWithoutPixelNormals().offShare()).isGreaterThan(0.3);
            long triangles = twins.control.getStats().drawnTriangles();
            Material asking = Reliefs.material(PACKED);
            asking.setBoolean("Asks", true);

            assertAlike(twins, "Lighting");
            assertAlike(wearing(twins, Reliefs.material(Materials.PBR)), "PBR");
            assertAlike(wearing(twins, Reliefs.material(Props.LIT_NODES)), "Lit.j3md");
            assertAlike(wearing(twins, Reliefs.material("dev/lodestone/drawing/nodes/PixelLit.j3md")), "the node");
            assertAlike(wearing(twins, asking), "the function");
            twins.both(stage -> stage.renderManager().setPreferredLightMode(LightMode.SinglePass));
            assertAlike(wearing(twins, Reliefs.material(Materials.LIGHTING)), "Lighting in a single pass");
            softly.assertThat(twins.control.getStats().drawnTriangles()).isEqualTo(triangles);

            twins.both(stage -> stage.renderManager().setForcedTechnique("PreNormalPass"));
            assertAlike(twins, "the normal pass");
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"MESH", "PATCH"})
    void beneathANormalMapAndUnderMirroredUnevenScale(Controls kind) {
        try (LitTwins twins = twins(kind, MAPPED)) {
            // Textured meshes keep more triangles for their normals.
            twins.control.setPixelError(1.5f);
            twins.both(stage -> stage.root().getChild(0).setLocalScale(-1, 0.7f, 1.3f));
            assertAlike(twins.from(RADII), "no map");
            assertAlike(wearing(twins, Reliefs.normalMapped(Materials.PBR)), "PBR");
            assertAlike(wearing(twins, Reliefs.normalMapped(Materials.LIGHTING)), "Lighting");
            twins.both(stage -> stage.renderManager().setPreferredLightMode(LightMode.SinglePass));
            assertAlike(wearing(twins, Reliefs.normalMapped(Materials.LIGHTING)), "Lighting in a single pass");

            softly.assertThat(twins.compareWithoutPixelNormals().offShare()).isGreaterThan(0.04);
        }
    }

    @Test
    void everyInstanceOfAnInstancedNodeHasThemTurnedItsOwnWay() {
        for (String definition : List.of(Materials.LIGHTING, Materials.PBR, Props.LIT_NODES)) {
            Node crowd = instanced(definition);
            crowd.addControl(new MeshLodControl());
            try (LitTwins twins = new LitTwins(SIZE, SIZE, crowd, instanced(definition))) {
                KEPT.add(twins.control);
                assertAlike(twins.from(2), definition);
                assertThat(twins.compareWithoutPixelNormals().offShare()).isGreaterThan(0.1);
            }
        }
    }

    @Test
    void inEveryDrawMode() {
        try (LitTwins twins = twins(Controls.MESH, PLAIN)) {
            for (DrawMode mode : List.of(DrawMode.SINGLE_PASS, DrawMode.FILTERED, DrawMode.STREAM_OUTPUT)) {
                ((MeshLodControl) twins.control).setDrawMode(mode);
                assertAlike(twins, mode.name());
            }
            assertThat(twins.control.getStats().path()).isEqualTo("stream output");
        }
    }

    @Test
    void theyTurnWithTheBonesAndSkinningOnTheCpuGetsFinerTriangles() {
        Node model = twisted();
        model.addControl(new MeshLodControl());
        try (LitTwins twins = new LitTwins(SIZE, SIZE, model, twisted())) {
            twins.control.setPixelError(1.5f);
            assertAlike(twins.from(RADII), "skinned on the GPU");
            long triangles = twins.control.getStats().drawnTriangles();
            softly.assertThat(twins.compareWithoutPixelNormals().offShare()).isGreaterThan(0.1);

            Rigs.skinning(model).setHardwareSkinningPreferred(false);
            twins.compare();
            softly.assertThat(twins.control.getStats().drawnTriangles()).isGreaterThan(triangles * 2);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"MESH", "PATCH"})
    void aLitMaterialThatCannotTakeThemGetsFinerTrianglesAndANote(Controls kind) {
        try (LitTwins twins = wearing(twins(kind, PLAIN), Reliefs.material(PACKED))) {
            twins.from(1.5f);
            double coarse = twins.compareWithoutPixelNormals().offShare();
            assertThat(twins.control.getStats().notes()).isEmpty();

            softly.assertThat(twins.compare().offShare()).isLessThan(coarse / 2);
            assertThat(twins.control.getStats().notes())
                    .singleElement()
                    .asString()
                    .contains("finer triangles");
        }
    }

    @Test
    void aDriverThatRefusesTheLookupStillDrawsTheModelReduced() {
        Logger log = Logger.getLogger(GLRenderer.class.getName());
        log.setLevel(Level.OFF);
        try (LitTwins twins = twins(Controls.MESH, PLAIN)) {
            GlContext.get()
                    .editingShaders(
                            text -> text.contains("g_LodestoneBricks") ? text + "\n#error too much\n" : text,
                            () -> assertThat(twins.compare().coveredPixels()).isPositive());

            assertThat(twins.control.getStats().path()).isNotEqualTo("full detail");
            assertThat(twins.control.getStats().notes())
                    .singleElement()
                    .asString()
                    .contains("finer triangles");
        } finally {
            log.setLevel(null);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"MESH", "PATCH"})
    void withNoTextureUnitLeftForThemTheModelStillReduces(Controls kind) throws Exception {
        Material material = Reliefs.material(Materials.PBR);
        FullMaterials.textured(material, FullMaterials.METAL_MAPS);
        FullMaterials.textured(
                material, List.of("ShadowMap0", "ShadowMap1", "ShadowMap2", "ShadowMap3", "ShadowMap4", "ShadowMap5"));
        Geometry model = Props.geometry(MAPPED, material);
        try (URLClassLoader loader = WithoutLwjgl.library();
                Stage stage = new Stage(64, 64)) {
            Control control =
                    (Control) loader.loadClass(kind.create().getClass().getName())
                            .getConstructor()
                            .newInstance();
            model.addControl(control);
            Scenes.light(stage.root());
            stage.show(model);
            stage.view().lookAt(model, 12);

            stage.frameUntil(() -> WithoutLwjgl.call(control, "isSettled").equals(true));

            assertThat(stage.view().submittedTriangles()).isBetween(1L, model.getTriangleCount() / 2L);
            assertThat(WithoutLwjgl.call(WithoutLwjgl.call(control, "getStats"), "notes")
                            .toString())
                    .contains("finer triangles");
            model.removeControl(control);
        }
    }

    @Test
    void anUnlitMaterialPaysNothing() {
        try (LitTwins twins = wearing(twins(Controls.MESH, PLAIN), Reliefs.material(Materials.UNSHADED))) {
            twins.compareWithoutPixelNormals();
            long triangles = twins.control.getStats().drawnTriangles();
            List<String> compiled = new ArrayList<>();

            GlContext.get().editingShaders(text -> compiled.add(text) ? text : "", twins::compare);

            assertThat(compiled).noneMatch(text -> text.contains("lodestoneRest"));
            softly.assertThat(twins.control.getStats().drawnTriangles()).isEqualTo(triangles);
        }
    }

    @Test
    void aThinSheetKeepsBothSidesAndAFoldItsHardEdge() {
        Shape back = Reliefs.PLATE.moved(p -> p.set(-p.x, p.y, -p.z - 0.5f * p.x * p.x - 0.035f));
        Shape flap = Reliefs.PLATE.moved(p -> {
            float down = (1 - p.y) * 0.3f;
            return p.set(
                    p.x, -1 - down, 0.011f * FastMath.sin(31 * p.x) * FastMath.sin(-27) - 0.25f * p.x * p.x + down);
        });
        try (LitTwins twins =
                twins(Controls.MESH, Reliefs.PLATE.plus(back).plus(flap).mesh())) {
            assertAlike(twins, "the front");
            twins.both(stage -> stage.root().getChild(0).rotate(0, FastMath.PI, 0));
            assertAlike(twins.from(RADII), "the back");
        }
    }

    @Test
    void inFlightReliefDoesNotPopAndFarAwayItShimmersLessThanAtFullDetail() {
        try (LitTwins twins = twins(Controls.MESH, PLAIN)) {
            twins.from(2).compare();
            double last = twins.compareNextFrame().offShare();
            // The flight passes from each of the finest levels to the next.
            for (float radii = 2; radii < 12; radii *= 1.03f) {
                double off = twins.from(radii).compareNextFrame().offShare();
                softly.assertThat(off).as("share off at %s radii", radii).isLessThan(radii < 5 ? 0.03 : last + 0.03);
                last = off;
            }

            // Here a dimple is about a pixel wide.
            twins.from(64).compare();
            long[] flicker = new long[2];
            for (int frame = 0; frame < 20; frame++) {
                Picture lastReduced = twins.reduced.view().lastPicture();
                Picture lastFull = twins.full.view().lastPicture();
                Camera camera = twins.reduced.view().camera();
                camera.setLocation(camera.getLocation().add(0.07f, 0.05f, 0));
                twins.compareNextFrame();
                flicker[0] += flicker(twins.reduced.view().lastPicture(), lastReduced);
                flicker[1] += flicker(twins.full.view().lastPicture(), lastFull);
            }
            assertThat(flicker[0]).isLessThan(flicker[1] / 4);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"MESH", "PATCH"})
    void aBakeThatWasSavedWithoutThemGainsThem(Controls kind) {
        try (LitTwins twins = twins(kind, PLAIN)) {
            twins.compare();
            byte[] file = Scenes.save(twins.reduced.root().getChild(0));

            Spatial loaded = Scenes.load(withoutNormals(file));

            try (LitTwins opened = new LitTwins(SIZE, SIZE, loaded, Scenes.geometry("full", PLAIN))) {
                assertAlike(opened.from(RADII), "loaded");
                assertThat(Scenes.save(loaded).length).isCloseTo(file.length, withinPercentage(1));
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"MESH", "PATCH"})
    void theyAreSavedWithTheBake(Controls kind) {
        try (LitTwins twins = twins(kind, PLAIN)) {
            twins.compare();
            Spatial model = twins.reduced.root().getChild(0).clone();
            if (model.getControl(LodestoneControl.class) instanceof PatchLodControl patches) {
                twins.reduced.show(model);
                twins.reduced.frameUntil(patches::isSettled);
                patches.discardSource();
            }
            Spatial loaded = Scenes.load(Scenes.save(model));
            try (LitTwins opened = new LitTwins(SIZE, SIZE, loaded, Scenes.geometry("full", PLAIN))) {
                assertAlike(opened.from(RADII), "loaded");
            }
        }
    }

    /** The sum of the changes in green, over the pixels that both pictures cover. */
    private static long flicker(Picture now, Picture before) {
        long sum = 0;
        for (int pixel = 0; pixel < SIZE * SIZE; pixel++) {
            int first = now.argb(pixel % SIZE, pixel / SIZE);
            int second = before.argb(pixel % SIZE, pixel / SIZE);
            sum += first == 0 || second == 0 ? 0 : Math.abs((first >> 8 & 0xff) - (second >> 8 & 0xff));
        }
        return sum;
    }

    /** The engine passes over a field whose name it is not asked for. */
    private static byte[] withoutNormals(byte[] file) {
        String text = new String(file, StandardCharsets.ISO_8859_1);
        assertThat(text).contains("normals");
        return text.replace("normals", "unknown").getBytes(StandardCharsets.ISO_8859_1);
    }

    private static Node instanced(String definition) {
        Material material = Reliefs.material(definition);
        material.setBoolean("UseInstancing", true);
        InstancedNode crowd = new InstancedNode("crowd");
        for (int side = -1; side <= 1; side += 2) {
            crowd.attachChild(Props.geometry(PLAIN, material).rotate(0, 0, side).move(side * 1.4f, 0, 0));
        }
        crowd.instance();
        return crowd;
    }

    private static Node twisted() {
        Node model = Rigs.skinned(Reliefs.PLATE.mesh(), Reliefs.material(Materials.LIGHTING), vertex -> 1);
        Rigs.secondBone(model)
                .setLocalRotation(new Quaternion().fromAngleAxis(1.2f, new Vector3f(0.2f, 0.2f, 1).normalize()));
        return model;
    }

    private static LitTwins twins(Controls kind, Mesh mesh) {
        Geometry model = Props.geometry(mesh, Reliefs.material(Materials.LIGHTING));
        LodestoneControl keeper = kind.create();
        Scenes.geometry("keeper", mesh).addControl(keeper);
        KEPT.add(keeper);
        return LitTwins.of(SIZE, SIZE, model, kind.create()).from(RADII);
    }

    private static LitTwins wearing(LitTwins twins, Material material) {
        return twins.both(stage -> stage.root().getChild(0).setMaterial(material.clone()));
    }

    private void assertAlike(LitTwins twins, String what) {
        twins.assertAlike(softly, MOST_OFF, what);
    }
}
