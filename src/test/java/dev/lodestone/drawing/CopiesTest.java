package dev.lodestone.drawing;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.bounding.BoundingBox;
import com.jme3.light.AmbientLight;
import com.jme3.light.PointLight;
import com.jme3.material.MatParamOverride;
import com.jme3.material.Materials;
import com.jme3.material.RenderState;
import com.jme3.material.TechniqueDef;
import com.jme3.math.ColorRGBA;
import com.jme3.math.Vector3f;
import com.jme3.post.SceneProcessor;
import com.jme3.post.ssao.SSAOFilter;
import com.jme3.profile.AppProfiler;
import com.jme3.renderer.RenderManager;
import com.jme3.renderer.ViewPort;
import com.jme3.renderer.queue.NullComparator;
import com.jme3.renderer.queue.RenderQueue;
import com.jme3.renderer.queue.RenderQueue.Bucket;
import com.jme3.renderer.queue.RenderQueue.ShadowMode;
import com.jme3.scene.Geometry;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.scene.instancing.InstancedNode;
import com.jme3.shader.VarType;
import com.jme3.texture.FrameBuffer;
import dev.lodestone.DebugView;
import dev.lodestone.LodStats;
import dev.lodestone.mesh.DrawMode;
import dev.lodestone.mesh.MeshLodControl;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.Scenes;
import java.util.Arrays;
import java.util.List;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Copies that are drawn together look as they do when each is drawn alone. */
class CopiesTest {
    /** The levels that the rows of a {@link CopyScene} have. */
    private static final int LEVELS = 14;

    @ParameterizedTest
    @ValueSource(
            strings = {
                Materials.LIGHTING,
                Materials.PBR,
                Materials.UNSHADED,
                Props.LIT_NODES,
                "dev/lodestone/drawing/Glsl100.j3md",
                "dev/lodestone/drawing/EveryMatrix.j3md"
            })
    void anyMaterialDrawsThemInACallForEachLevel(String definition) {
        try (CopyScene scene = new CopyScene(Props.material(definition))) {
            scene.assertBatchedAsDrawnAlone(LEVELS);
        }
    }

    @Test
    void theStatisticsAreWhatTheDriverGetsAndEachCopyKeepsItsLevel() {
        try (CopyScene scene = new CopyScene()) {
            scene.settled();
            LodStats stats = scene.control.getStats();
            assertThat(scene.callsOfFrame()).isEqualTo(stats.drawCalls());
            long uploaded = GlContext.get().uploadedBytes();
            long together = scene.stage.view().submittedTriangles();
            assertThat(stats.drawnTriangles()).isEqualTo(together);
            assertThat(GlContext.get().uploadedBytes()).isEqualTo(uploaded);
            assertThat(stats.path()).isEqualTo("instanced");

            scene.forest.addMatParamOverride(new MatParamOverride(VarType.Boolean, "LodInstancing", false));
            scene.settled();
            assertThat(stats.drawCalls()).isEqualTo(CopyScene.COUNT);
            assertThat(together).isBetween(stats.drawnTriangles(), stats.drawnTriangles() * 11 / 10);
        }
    }

    @Test
    void mirroredCopiesAreABatchOfTheirOwn() {
        try (CopyScene scene = new CopyScene()) {
            for (int i = 0; i < CopyScene.COUNT; i += 2) {
                scene.copies.get(i).scale(-1, 1, i % 4 == 0 ? 1 : -1);
            }
            scene.copies.get(1).setLocalScale(0);
            scene.assertBatchedAsDrawnAlone(2 * LEVELS);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"MultiPass", "SinglePass"})
    void eachCopyKeepsItsLights(TechniqueDef.LightMode mode) {
        try (CopyScene scene = new CopyScene()) {
            scene.stage.renderManager().setPreferredLightMode(mode);
            scene.stage.root().addLight(new PointLight(new Vector3f(-5, 2, 2), ColorRGBA.Red.mult(3), 6));
            scene.copies.get(4).addLight(new AmbientLight(ColorRGBA.Blue));
            scene.assertBatchedAsDrawnAlone(2 * LEVELS);
        }
    }

    @Test
    void aChangeToOneCopyShowsInTheNextFrame() {
        try (CopyScene scene = new CopyScene()) {
            scene.settled();
            List<Geometry> copies = scene.copies;
            copies.get(0).getMaterial().setColor("Diffuse", ColorRGBA.Red.clone());
            copies.get(1).addMatParamOverride(new MatParamOverride(VarType.Vector4, "Diffuse", ColorRGBA.Green));
            copies.get(2).getMaterial().getAdditionalRenderState().setFaceCullMode(RenderState.FaceCullMode.Front);
            copies.get(3).move(0, 3, 0);
            copies.get(4).setCullHint(Spatial.CullHint.Always);
            copies.get(5).removeFromParent();
            copies.get(6).getMaterial().getAdditionalRenderState().setBlendMode(RenderState.BlendMode.Additive);
            copies.get(7).setQueueBucket(Bucket.Sky);
            assertThat(scene.assertNextFrameIsAsDrawnAlone()).isBetween(5, LEVELS + 4);

            ((ColorRGBA) copies.get(0).getMaterial().getParamValue("Diffuse")).set(ColorRGBA.Blue);
            scene.assertNextFrameIsAsDrawnAlone();
        }
    }

    @Test
    void shadowsAndThePreNormalPassAreBatchedAndKeepEachShadowMode() {
        try (CopyScene scene = new CopyScene()) {
            scene.forest.setShadowMode(ShadowMode.CastAndReceive);
            scene.copies.get(2).setShadowMode(ShadowMode.Off);
            scene.copies.get(3).setShadowMode(ShadowMode.Receive);
            // Out of view, with its shadow in it.
            scene.copies.get(5).setLocalTranslation(19, 16, 16);
            Props.addFloor(scene.stage, new BoundingBox(new Vector3f(), 12, 1.5f, 12));
            Props.addSunShadows(scene.stage, 512);
            Props.addFilter(scene.stage, new SSAOFilter(1, 4, 0.3f, 0.1f));
            scene.assertBatchedAsDrawnAlone(LEVELS);
            assertThat(scene.callsOfFrame()).isLessThan(4 * LEVELS + 8);
        }
    }

    @Test
    void aForcedMaterialAndTheViewsOfAControlApply() {
        try (CopyScene scene = new CopyScene()) {
            scene.stage.renderManager().setForcedMaterial(Props.material("Common/MatDefs/Misc/ShowNormals.j3md"));
            scene.assertBatchedAsDrawnAlone(LEVELS);
            scene.stage.renderManager().setForcedMaterial(null);
            scene.control.setDebugView(DebugView.LEVEL);
            scene.control.setSilhouetteWeight(1);
            scene.assertBatchedAsDrawnAlone(LEVELS);
            scene.stage.view().makeParallel(20);
            scene.assertBatchedAsDrawnAlone(LEVELS);
            scene.control.setUniformLevel(0.1f);
            scene.assertBatchedAsDrawnAlone(1);
        }
    }

    @Test
    void aUsersFilterHearsOfEachCopyAndAProcessorFindsThemAllInTheQueue() {
        try (CopyScene scene = new CopyScene()) {
            scene.stage.renderManager().setRenderFilter(geometry -> scene.copies.indexOf(geometry) % 2 == 0);
            ViewPort viewPort = scene.stage.view().viewPort();
            RenderQueue before = viewPort.getQueue();
            int[] queued = new int[1];
            viewPort.addProcessor(new SceneProcessorAdapter() {
                @Override
                public void postQueue(RenderQueue queue) {
                    scene.stage.renderManager().renderViewPortQueues(viewPort, false);
                    queued[0] = before.getList(Bucket.Opaque).size();
                }
            });
            scene.assertBatchedAsDrawnAlone(LEVELS);
            scene.stage.frame();
            assertThat(queued[0]).isEqualTo(CopyScene.COUNT);
        }
    }

    @Test
    void whatCannotBeBatchedIsDrawnAlone() {
        try (CopyScene scene = new CopyScene();
                Warnings warnings = new Warnings()) {
            scene.forest.setQueueBucket(Bucket.Transparent);
            scene.settled();
            assertThat(scene.control.getStats().drawCalls()).isEqualTo(CopyScene.COUNT);
            assertThat(warnings.messages()).isEmpty();

            scene.forest.setQueueBucket(Bucket.Opaque);
            scene.stage.view().viewPort().getQueue().setGeometryComparator(Bucket.Opaque, new NullComparator());
            scene.settled();
            assertThat(scene.control.getStats().drawCalls()).isEqualTo(CopyScene.COUNT);
            assertThat(warnings.messages()).singleElement().asString().contains("GeometryComparator");
        }
    }

    @Test
    void aShaderThatTheDriverRefusesForCopiesStillReducesThem() {
        try (CopyScene scene = new CopyScene();
                Warnings warnings = new Warnings()) {
            Logger renderer = Logger.getLogger("com.jme3.renderer.opengl.GLRenderer");
            renderer.setUseParentHandlers(false);
            try {
                GlContext.get().editingShaders(code -> code.replace("gl_InstanceID", "undeclared"), scene::settled);
            } finally {
                renderer.setUseParentHandlers(true);
            }
            LodStats stats = scene.control.getStats();
            assertThat(stats.drawCalls()).isEqualTo(CopyScene.COUNT);
            assertThat(stats.drawnTriangles()).isLessThan(stats.sourceTriangles() / 2);
            assertThat(warnings.messages()).singleElement().asString().contains("not together with its copies");
        }
    }

    @Test
    void clonesWithAControlEachShareTheirCallsAndKeepTheirSettings() {
        Geometry original = Scenes.geometry("lump", CopyScene.LUMP);
        original.addControl(new MeshLodControl());
        try (CopyScene scene = new CopyScene(new Node(), original)) {
            List<MeshLodControl> controls = scene.copies.stream()
                    .map(copy -> copy.getControl(MeshLodControl.class))
                    .toList();
            controls.get(2).setPixelError(20);
            controls.get(3).setMorphRange(4);
            scene.stage.frameUntil(() -> controls.stream().allMatch(MeshLodControl::isSettled));
            Picture together = scene.stage.view().picture();
            assertThat(scene.callsOfFrame())
                    .isBetween(3L, LEVELS + 2L)
                    .isEqualTo(controls.stream()
                            .mapToInt(control -> control.getStats().drawCalls())
                            .sum());

            controls.forEach(control -> {
                control.setInstancing(false);
                control.setDrawMode(DrawMode.SINGLE_PASS);
            });
            scene.stage.frameUntil(() -> controls.stream().allMatch(MeshLodControl::isSettled));
            assertThat(together.mismatchShare(scene.stage.view().picture())).isLessThan(0.001);
        }
    }

    @Test
    void anInstancedNodeHasALevelAndCullingForEachInstance() {
        Geometry original = Scenes.geometry("lump", CopyScene.LUMP);
        original.getMaterial().setBoolean("UseInstancing", true);
        try (CopyScene scene = new CopyScene(new InstancedNode("forest"), original)) {
            scene.settled();
            LodStats stats = scene.control.getStats();
            long each = scene.stage.view().submittedTriangles();
            assertThat(stats.drawnTriangles()).isEqualTo(each);
            assertThat(scene.callsOfFrame()).isEqualTo(stats.drawCalls()).isLessThanOrEqualTo(LEVELS);
            Picture picture = scene.stage.view().picture();

            scene.stage.view().camera().lookAt(new Vector3f(-14, 0, 0), Vector3f.UNIT_Y);
            assertThat(scene.stage.view().submittedTriangles()).isBetween(1L, each / 2);
            scene.stage.view().camera().lookAt(new Vector3f(0, 0, -4), Vector3f.UNIT_Y);

            scene.control.setInstancing(false);
            assertThat(picture.mismatchShare(scene.settled())).isLessThan(0.01);
            assertThat(each).isLessThan(stats.drawnTriangles() * 2 / 3);
        }
    }

    @Test
    void aSteadyFrameAllocatesNoMoreThanWithoutTheControl() {
        try (CopyScene scene = new CopyScene()) {
            scene.stage.view().camera().resize(24, 16, true);
            scene.settled();
            long[][] bytes = new long[2][21];
            for (long[] frames : bytes) {
                Arrays.setAll(frames, frame -> SteadyFrameTest.bytesAllocatedByFrame(scene.stage, 1.5f));
                scene.forest.removeControl(scene.control);
                scene.copies.subList(1, CopyScene.COUNT).forEach(Spatial::removeFromParent);
            }
            // The engine allocates a little for each draw, so the copies are held to what one of them takes.
            assertThat(SteadyFrameTest.median(bytes[0])).isLessThanOrEqualTo(SteadyFrameTest.median(bytes[1]));
        }
    }

    private abstract static class SceneProcessorAdapter implements SceneProcessor {
        @Override
        public void initialize(RenderManager manager, ViewPort viewPort) {}

        @Override
        public void reshape(ViewPort viewPort, int width, int height) {}

        @Override
        public boolean isInitialized() {
            return true;
        }

        @Override
        public void preFrame(float tpf) {}

        @Override
        public void postFrame(FrameBuffer out) {}

        @Override
        public void cleanup() {}

        @Override
        public void setProfiler(AppProfiler profiler) {}
    }
}
