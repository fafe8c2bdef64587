package dev.lodestone.drawing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.jme3.material.Material;
import com.jme3.math.Vector3f;
import com.jme3.renderer.Limits;
import com.jme3.renderer.opengl.GLRenderer;
import com.jme3.renderer.queue.RenderQueue.ShadowMode;
import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import com.jme3.scene.Spatial;
import com.jme3.scene.control.Control;
import com.jme3.shadow.DirectionalLightShadowRenderer;
import com.jme3.terrain.geomipmap.TerrainQuad;
import com.jme3.util.mikktspace.MikktspaceTangentGenerator;
import dev.lodestone.DebugView;
import dev.lodestone.LodestoneControl;
import dev.lodestone.patch.PatchLodControl;
import dev.lodestone.terrain.TerrainControl;
import dev.lodestone.testing.Controls;
import dev.lodestone.testing.Fields;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Shapes;
import dev.lodestone.testing.Stage;
import dev.lodestone.testing.WithoutLwjgl;
import java.net.URLClassLoader;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Drivers and materials that leave no room: in texture units, in texture size, or for more shader code. */
class DriverLimitsTest {
    /** The default technique reads none of these, but the engine gives each a unit. */
    private static final List<String> IDLE_MAPS =
            List.of("ShadowMap0", "ShadowMap1", "ShadowMap2", "ShadowMap3", "ShadowMap4");

    /** All that OpenGL 3.3 promises. */
    private static final int SMALLEST_TEXTURE_LIMIT = 1024;

    private final Map<Limits, Integer> limits = GlContext.get().renderer().getLimits();
    private final int textureLimit = limits.get(Limits.TextureSize);
    private final Logger rendererLog = Logger.getLogger(GLRenderer.class.getName());
    private final Warnings warnings = new Warnings();
    private final Stage stage = new Stage(128, 96);

    @AfterEach
    void close() {
        limits.put(Limits.TextureSize, textureLimit);
        rendererLog.setLevel(null);
        stage.close();
        warnings.close();
    }

    @ParameterizedTest
    @EnumSource(names = {"MESH", "PATCH", "NSS"})
    void aMaterialWhoseMapsProbesOrShadowsTakeEveryUnitIsDrawnTheSame(Controls kind) {
        LodestoneControl control = kind.create();
        Spatial subject = show(kind.isTerrain() ? kind.subject(control) : paintedRock());
        if (!kind.isTerrain()) {
            subject.addControl(control);
        }
        Material material = FullMaterials.unlitPbr();
        subject.setMaterial(material);
        FullMaterials.addProbes(stage.root(), FullMaterials.MOST_PROBES);
        Picture expected = settled(control);
        assertThat(expected.distinctColours()).isGreaterThan(3);

        for (String map : IDLE_MAPS) {
            FullMaterials.textured(material, List.of(map));
            assertThat(settled(control).differingPixels(expected)).as(map).isZero();
        }
        GlContext.get().restart();
        assertThat(stage.view().picture().mismatchShare(expected)).isLessThan(0.01);

        IDLE_MAPS.forEach(material::clearParam);
        FullMaterials.textured(material, FullMaterials.GLOSS_MAPS);
        DirectionalLightShadowRenderer shadows = new DirectionalLightShadowRenderer(GlContext.assets(), 32, 4);
        shadows.setLight(Props.sun(stage));
        stage.view().viewPort().addProcessor(shadows);
        subject.setShadowMode(ShadowMode.Receive);
        assertThat(settled(control).drawnPixels()).isEqualTo(expected.drawnPixels());
        assertThat(control.getStats().path()).isNotEqualTo("full detail");
        assertThat(warnings.messages()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(names = {"MESH", "PATCH"})
    void withoutLwjgl3SuchAMaterialGetsFullDetail(Controls kind) throws Exception {
        Geometry rock = paintedRock();
        rock.setMaterial(FullMaterials.textured(FullMaterials.unlitPbr(), IDLE_MAPS));
        FullMaterials.addProbes(stage.root(), FullMaterials.MOST_PROBES);
        show(rock);
        Picture expected = stage.view().picture();
        try (URLClassLoader loader = WithoutLwjgl.library()) {
            Control control =
                    (Control) loader.loadClass(kind.create().getClass().getName())
                            .getConstructor()
                            .newInstance();

            rock.addControl(control);
            stage.frameUntil(() -> WithoutLwjgl.call(control, "isSettled").equals(true));

            assertThat(stage.view().picture().differingPixels(expected)).isZero();
            assertThat(warnings.messages()).singleElement().asString().contains("texture unit");
            rock.removeControl(control);
        }
    }

    @Test
    void withoutLwjgl3SuchAMaterialHasItsHolesClosedAndSaysSo() throws Exception {
        TerrainQuad quad = Fields.quad(Fields.of(129, 129, (x, z) -> 0));
        quad.setMaterial(FullMaterials.textured(FullMaterials.unlitPbr(), IDLE_MAPS));
        FullMaterials.addProbes(stage.root(), FullMaterials.MOST_PROBES);
        show(quad);
        long whole = stage.view().picture().drawnPixels();
        try (URLClassLoader loader = WithoutLwjgl.library()) {
            Control control = (Control)
                    loader.loadClass(Controls.CABTT.create().getClass().getName())
                            .getConstructor()
                            .newInstance();
            quad.addControl(control);
            Object holes = WithoutLwjgl.call(control, "holes");
            holes.getClass().getMethod("cutCircle", Vector3f.class, float.class).invoke(holes, Vector3f.ZERO, 20f);
            stage.frameUntil(() -> WithoutLwjgl.call(control, "isSettled").equals(true));

            assertThat(stage.view().picture().drawnPixels()).isCloseTo(whole, withinPercentage(1));
            assertThat(warnings.messages())
                    .anyMatch(message -> message.contains("holes closed") && message.contains("texture unit"));
            quad.removeControl(control);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"MESH", "PATCH", "CABTT"})
    void theSmallestTextureLimitStillGivesTheShapeAlsoAfterAnEdit(Controls kind) {
        LodestoneControl roomy = kind.create();
        show(kind.subject(roomy));
        dent(roomy);
        Picture expected = settled(roomy);
        limits.put(Limits.TextureSize, SMALLEST_TEXTURE_LIMIT);

        LodestoneControl control = kind.create();
        stage.show(kind.subject(control));
        settled(control);
        dent(control);

        assertThat(settled(control).drawnPixels()).isCloseTo(expected.drawnPixels(), withinPercentage(5));
    }

    @Test
    void aMorphingTerrainThatHasNoRoomForItsEditsIsDrawnAsAggregates() {
        limits.put(Limits.TextureSize, SMALLEST_TEXTURE_LIMIT);
        LodestoneControl control = Controls.NSS.create();
        show(Controls.NSS.subject(control));
        long before = settled(control).drawnPixels();

        dent(control);

        assertThat(settled(control).drawnPixels()).isPositive().isCloseTo(before, withinPercentage(5));

        assertThat(warnings.messages()).singleElement().asString().contains("as a CabttControl would");
    }

    @Test
    void patchesThatOutgrowTheTallestTextureAreDrawnInTurns() {
        DryRun run = new DryRun();
        run.getLimits().put(Limits.TextureSize, 65);
        PatchLodControl control = new PatchLodControl();
        control.setPixelError(0.01f);

        run.settle(Controls.PATCH.subject(control));

        assertThat(control.getStats().path()).contains("streamed");
        assertThat(run.tallestTexture).isBetween(1, 65);
    }

    @Test
    void aFieldBeyondEveryTextureIsDrawnAsAggregates() {
        limits.put(Limits.TextureSize, SMALLEST_TEXTURE_LIMIT);
        for (Controls kind : List.of(Controls.CABTT, Controls.NSS)) {
            TerrainControl control = (TerrainControl) kind.create();
            Spatial subject = kind.subject(control);
            control.setHeightField(Fields.mountains(1100, 40));
            show(subject);

            assertThat(settled(control).drawnPixels()).isPositive();
            assertThat(control.getStats().path()).startsWith("aggregates");
        }
        assertThat(warnings.messages()).singleElement().asString().contains("as a CabttControl would");
    }

    @ParameterizedTest
    @EnumSource
    void aDebugViewThatTheDriverRefusesLeavesThePicture(Controls kind) {
        LodestoneControl control = kind.create();
        show(kind.subject(control));
        Picture expected = settled(control);

        for (DebugView view : List.of(DebugView.WIREFRAME, DebugView.LEVEL)) {
            control.setDebugView(view);
            assertThat(refusing("LODESTONE_OVERLAY_LIBRARY", control).mismatchShare(expected))
                    .isLessThan(0.001);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"MESH", "PATCH"})
    void aSpliceThatTheDriverRefusesGivesFullDetailAndOneWarning(Controls kind) {
        Geometry rock = Scenes.geometry("rock", Shapes.bumpySphere(2).mesh());
        show(rock);
        Picture expected = stage.view().picture();
        LodestoneControl control = kind.create();

        rock.addControl(control);

        assertThat(refusing("lodestone_materialMain", control).differingPixels(expected))
                .isZero();
        assertThat(warnings.messages()).singleElement().asString().contains("cannot be spliced");
    }

    private Picture refusing(String word, LodestoneControl control) {
        // The engine would print each shader whole.
        rendererLog.setLevel(Level.OFF);
        GlContext.get()
                .editingShaders(
                        text -> text.contains(word) ? text + "\n#error too much for this driver\n" : text,
                        () -> stage.frameUntil(control::isSettled));
        return stage.view().picture();
    }

    private static Geometry paintedRock() {
        Mesh mesh = Props.painted(Shapes.bumpySphere(3).mesh());
        MikktspaceTangentGenerator.generate(mesh);
        return Scenes.geometry("rock", mesh);
    }

    private static void dent(LodestoneControl control) {
        if (control instanceof TerrainControl terrain) {
            terrain.adjustSamples(30, 30, 2, 2, new float[] {25, 25, 25, 25});
        }
    }

    private Spatial show(Spatial subject) {
        Scenes.light(stage.root());
        stage.show(subject);
        stage.view().lookAt(subject.getWorldBound(), 2.5f, new Vector3f(0.3f, 0.7f, 0.8f));
        return subject;
    }

    private Picture settled(LodestoneControl control) {
        stage.frameUntil(control::isSettled);
        return stage.view().picture();
    }
}
