package dev.lodestone.drawing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.jme3.material.Material;
import com.jme3.material.Materials;
import com.jme3.math.Vector3f;
import com.jme3.renderer.Caps;
import com.jme3.renderer.queue.RenderQueue.ShadowMode;
import com.jme3.scene.Mesh;
import com.jme3.scene.Node;
import dev.lodestone.DebugView;
import dev.lodestone.LodStats;
import dev.lodestone.LodestoneControl;
import dev.lodestone.crowd.CrowdContextCheck;
import dev.lodestone.height.HeightField;
import dev.lodestone.terrain.CabttControl;
import dev.lodestone.terrain.EndlessTerrainControl;
import dev.lodestone.terrain.NssControl;
import dev.lodestone.terrain.TerrainControl;
import dev.lodestone.testing.ContextKind;
import dev.lodestone.testing.Controls;
import dev.lodestone.testing.Fields;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Shapes;
import dev.lodestone.testing.Stage;
import dev.lodestone.testing.TerrainViews;
import java.util.List;
import java.util.Set;
import org.lwjgl.opengl.GL;

/**
 * A program that draws every control, with shadows, in its process's context, and fails unless all is as promised
 * there.
 */
final class ContextCheck {
    private static final ContextKind CONTEXT = ContextKind.current();
    private static final int MOST_TERRAIN_CALLS = 30;
    private static final Mesh ROCK = Props.painted(Shapes.bumpySphere(4).mesh());
    private static final HeightField FIELD = Fields.mountains(129, 129);

    private ContextCheck() {}

    public static void main(String[] arguments) {
        assertThat(GlContext.engineVersion()).startsWith(arguments[0]);
        assertIsTheContextMeant(GlContext.get().renderer().getCaps());
        for (Controls kind : Controls.values()) {
            check(kind, Materials.LIGHTING);
            check(kind, kind.isTerrain() ? "MatDefs/Lodestone/Terrain.j3md" : Props.LIT_NODES);
            // On OpenGL ES, engine 3.10 itself can compile GLSL 1.00 only with its GLSLCompat library.
            boolean needsCompat = CONTEXT == ContextKind.ES_30 && arguments[0].equals("3.10");
            check(kind, "dev/lodestone/drawing/" + (needsCompat ? "Glsl100Compat" : "Glsl100") + ".j3md");
            if (arguments[0].equals("3.10")) {
                checkLogicalPixels(kind);
            }
        }
        checkCopies(Materials.LIGHTING);
        checkCopies(Props.LIT_NODES);
        checkNeighbours();
        checkEndless();
        if (CONTEXT == ContextKind.ES_30 || CONTEXT == ContextKind.OPENGL_21 || Boolean.getBoolean("lodestone.long")) {
            CrowdContextCheck.run();
        }
        // Last, so that the controls have had to make the definitions compile by themselves.
        if (!hasGeometryShaders()) {
            ReadyDefinitionsCheck.run();
        }
    }

    private static void assertIsTheContextMeant(Set<Caps> caps) {
        assertThat(
                        switch (CONTEXT) {
                            case DEFAULT -> caps.contains(Caps.CoreProfile);
                            case CORE_32 -> caps.contains(Caps.OpenGL32) && !caps.contains(Caps.GLSL330);
                            case MACOS -> caps.contains(Caps.OpenGL41) && !GL.getCapabilities().GL_ARB_draw_instanced;
                            case COMPATIBILITY -> caps.contains(Caps.OpenGL32) && !caps.contains(Caps.CoreProfile);
                            case OPENGL_21 -> !caps.contains(Caps.OpenGL30);
                            case ES_30 -> caps.contains(Caps.OpenGLES30) && !caps.contains(Caps.OpenGLES31);
                        })
                .as("%s with %s", CONTEXT, caps)
                .isTrue();
    }

    private static void check(Controls kind, String definition) {
        String what = kind + " in " + definition;
        try (Stage stage = new Stage(240, 160);
                Warnings ignored = new Warnings()) {
            LodestoneControl control = kind.create();
            Node subject = subject(control, Props.material(definition));
            Scenes.light(stage.root());
            stage.show(subject);
            stage.view().lookAt(subject, kind.isTerrain() ? 1.3f : 2.5f);
            stage.view().camera().setFrustumFar(4 * stage.view().camera().getFrustumFar());
            if (definition.equals(Materials.LIGHTING)) {
                subject.setShadowMode(ShadowMode.CastAndReceive);
                Props.addSunShadows(stage, 512);
            }
            stage.frameUntil(control::isSettled);
            Picture reduced = stage.view().picture();
            LodStats stats = control.getStats();

            assertThat(reduced.drawnPixels()).as(what).isGreaterThan(3000);
            assertThat(stats.notes()).as(what).hasSize(fallsBack(kind) ? 1 : 0);
            assertThat(stats.drawCalls()).as(what).isBetween(1, MOST_TERRAIN_CALLS);
            if (kind.isTerrain() || !fallsBack(kind)) {
                assertThat(stats.drawnTriangles()).as(what).isLessThan(stats.sourceTriangles() * 2 / 3);
                assertThat(stats.path()).as(what).startsWith(pathOf(kind));
            }
            if (definition.equals(Materials.LIGHTING) && hasGeometryShaders()) {
                control.setDebugView(DebugView.WIREFRAME);
                stage.frameUntil(control::isSettled);
                assertThat(stage.view().picture().mismatchShare(reduced))
                        .as("wireframe of %s", what)
                        .isGreaterThan(0.05);
                control.setDebugView(DebugView.NONE);
            }
            control.setPixelError(0);
            stage.frameUntil(control::isSettled);
            assertThat(reduced.mismatchShare(stage.view().picture()))
                    .as(what)
                    .isLessThan(kind == Controls.PATCH ? 0.04 : 0.006);
            if (control instanceof TerrainControl terrain && !definition.equals(Materials.LIGHTING)) {
                checkHoles(stage, terrain, what);
            }
        }
    }

    /** Two tiles show nothing of the background between them, and their normals need no note. */
    private static void checkNeighbours() {
        try (Stage stage = new Stage(240, 160);
                Warnings ignored = new Warnings()) {
            Material material = Props.material(Materials.LIGHTING);
            material.setBoolean("VertexLighting", true);
            List<TerrainControl> tiles = List.of(new CabttControl(), new NssControl());
            for (int i = 0; i < 2; i++) {
                int first = 64 * i;
                Node tile = subject(tiles.get(i), i == 0 ? material : Props.material(Materials.LIGHTING));
                tiles.get(i).setHeightField(Fields.of(65, 129, (x, z) -> FIELD.sample(first + (int) x, (int) z)));
                tiles.get(i).setPixelError(1 + 9 * i);
                stage.root().attachChild(tile.move(first - 32, 0, 0));
            }
            Scenes.light(stage.root());
            TerrainViews.look(stage.view().camera(), FIELD, new Vector3f(15, 50, 0), Vector3f.ZERO);
            stage.frameUntil(() -> tiles.stream().allMatch(TerrainControl::isSettled));
            assertThat(stage.view().picture().drawnPixels()).as("neighbours").isEqualTo(240 * 160);
            tiles.forEach(tile -> assertThat(tile.getStats().notes()).noneMatch(note -> note.contains("meets")));
        }
    }

    /** A chessboard of holes takes about half of the picture away, and adds no note. */
    private static void checkHoles(Stage stage, TerrainControl terrain, String what) {
        Picture whole = stage.view().picture();
        int notes = terrain.getStats().notes().size();
        terrain.holes().set((x, z) -> (x / 3 + z / 3) % 2 == 0);
        stage.frameUntil(terrain::isSettled);
        assertThat((double) stage.view().picture().drawnPixels() / (double) whole.drawnPixels())
                .as("holes of %s", what)
                .isBetween(0.45, 0.62);
        assertThat(terrain.getStats().notes()).as("holes of %s", what).hasSize(notes);
    }

    /** Without the extension, the engine draws the first copy at each level and the library the rest. */
    private static void checkCopies(String definition) {
        try (CopyScene scene = new CopyScene(Props.material(definition));
                Warnings ignored = new Warnings()) {
            if (definition.equals(Materials.LIGHTING)) {
                scene.forest.setShadowMode(ShadowMode.CastAndReceive);
                Props.addSunShadows(scene.stage, 512);
            }
            scene.settled();
            assertThat(scene.control.getStats().notes()).hasSize(fallsBack(Controls.MESH) ? 1 : 0);
            int most =
                    fallsBack(Controls.MESH) ? CopyScene.COUNT : GL.getCapabilities().GL_ARB_draw_instanced ? 14 : 28;
            assertThat(scene.assertNextFrameIsAsDrawnAlone()).as(definition).isBetween(1, most);
        }
    }

    /** A ridge, far out, that runs away from the camera and is lit on one side. */
    private static void checkEndless() {
        try (Stage stage = new Stage(48, 32)) {
            EndlessTerrainControl control = new EndlessTerrainControl((x, z) -> -Math.min(Math.abs(x - 50_000), 20));
            Node land = new Node("land");
            land.addControl(control);
            Scenes.light(stage.root());
            stage.show(land);
            stage.view().camera().setFrustumFar(100);
            stage.view().camera().setLocation(new Vector3f(50_000, 20, 0));
            stage.view().camera().lookAtDirection(new Vector3f(0, -1, 0), new Vector3f(0, 0, -1));
            stage.frameUntil(control::isSettled);
            Picture picture = stage.view().picture();

            assertThat(control.getStats().notes()).isEmpty();
            assertThat(picture.drawnPixels()).isEqualTo(48 * 32);
            assertThat(picture.argb(30, 16) & 0xff).isGreaterThan(2 * (picture.argb(18, 16) & 0xff));
        }
    }

    /** A camera of half the size of its frame buffer, as on a dense display, gets no less detail. */
    private static void checkLogicalPixels(Controls kind) {
        assertThat(trianglesFor(kind, 2))
                .as("%s with logical pixels", kind)
                .isCloseTo(trianglesFor(kind, 1), withinPercentage(2));
    }

    private static long trianglesFor(Controls kind, int pixelsPerCameraPixel) {
        try (Stage stage = new Stage(240, 160)) {
            LodestoneControl control = kind.create();
            Node subject = subject(control, Props.material(Materials.LIGHTING));
            stage.show(subject);
            stage.view().camera().resize(240 / pixelsPerCameraPixel, 160 / pixelsPerCameraPixel, false);
            stage.view().lookAt(subject, 2.5f);
            stage.frameUntil(control::isSettled);
            stage.frame();
            return control.getStats().drawnTriangles();
        }
    }

    private static Node subject(LodestoneControl control, Material material) {
        Node node = new Node("subject");
        if (control instanceof TerrainControl terrain) {
            terrain.setHeightField(FIELD);
            terrain.setMaterial(material);
        } else {
            node.attachChild(Props.geometry(ROCK, material));
        }
        node.addControl(control);
        return node;
    }

    /** Before 3.10 the engine offers no integer textures on OpenGL ES. */
    private static boolean fallsBack(Controls kind) {
        boolean lacksIntegerTextures =
                CONTEXT == ContextKind.ES_30 && !GlContext.engineVersion().startsWith("3.10");
        return kind != Controls.CABTT
                && (CONTEXT == ContextKind.OPENGL_21 || (lacksIntegerTextures && kind != Controls.MESH));
    }

    private static boolean hasGeometryShaders() {
        return CONTEXT != ContextKind.OPENGL_21 && CONTEXT != ContextKind.ES_30;
    }

    private static String pathOf(Controls kind) {
        return switch (kind) {
            case MESH -> hasGeometryShaders() ? "stream output" : "single pass";
            case PATCH -> "tiles";
            case CABTT -> "aggregates";
            case NSS -> fallsBack(kind) ? "aggregates" : "morphed fans";
        };
    }
}
