package dev.lodestone.drawing;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.material.Materials;
import com.jme3.math.ColorRGBA;
import com.jme3.math.Quaternion;
import com.jme3.math.Vector3f;
import com.jme3.renderer.Camera;
import com.jme3.renderer.queue.RenderQueue.ShadowMode;
import com.jme3.scene.Geometry;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.scene.instancing.InstancedNode;
import com.jme3.scene.shape.Box;
import dev.lodestone.LodStats;
import dev.lodestone.Preloader;
import dev.lodestone.scene.SceneLodControl;
import dev.lodestone.terrain.CabttControl;
import dev.lodestone.testing.Fields;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.Scenes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The models and scenes whose copies are drawn together. */
class CopyKindsTest {
    @Test
    void copiesGetTheNormalsOfEachPixelUnderANormalMap() {
        Geometry plate = Props.geometry(Reliefs.mappedPlate(), Reliefs.normalMapped(Materials.LIGHTING));
        try (CopyScene scene = new CopyScene(new Node(), plate)) {
            scene.copies.forEach(copy -> copy.setLocalRotation(new Quaternion().fromAngles(-0.3f, 0.2f, 1)));
            scene.copies.get(2).scale(-1, 1, 1);
            scene.stage.view().camera().setLocation(new Vector3f(0, 2, 6));
            scene.control.setPixelError(2);
            scene.assertBatchedAsDrawnAlone(22);
            Picture relief = scene.settled();
            scene.control.setPixelNormals(false);
            assertThat(scene.settled().differingPixels(relief)).isGreaterThan(relief.drawnPixels() / 2);
        }
    }

    @Test
    void aMeshWithNothingToLoseTakesOneCall() {
        Geometry crate = Scenes.geometry("crate", new Box(0.7f, 0.7f, 0.7f));
        try (CopyScene scene = new CopyScene(new Node(), crate)) {
            scene.assertBatchedAsDrawnAlone(1);
            scene.stage.frame();
            assertThat(scene.control.getStats().drawnTriangles()).isEqualTo(12L * CopyScene.COUNT);
        }
    }

    @Test
    void skinnedAndMorphingCopiesAreDrawnAlone() {
        try (CopyScene scene = new CopyScene()) {
            scene.forest.detachAllChildren();
            Node morphing = Rigs.morphingBall(Scenes.lighting(ColorRGBA.White), 2);
            Node skinned = Rigs.cylinder(Scenes.lighting(ColorRGBA.White));
            for (int i = 0; i < 10; i++) {
                scene.forest.attachChild(CopyScene.place((i % 2 == 0 ? morphing : skinned).clone(), i));
            }
            scene.settled();
            assertThat(scene.control.getStats().path()).isEqualTo("single pass");
            assertThat(scene.control.getStats().drawCalls()).isGreaterThanOrEqualTo(10);
        }
    }

    @Test
    void aSceneControlDrawsLargeAndSmallCopiesTogether() {
        try (CopyScene scene = new CopyScene()) {
            Geometry crate = Scenes.geometry("crate", new Box(0.3f, 0.3f, 0.3f));
            for (int i = 0; i < CopyScene.COUNT; i++) {
                scene.forest.attachChild(CopyScene.place(crate.clone(), i).move(0, 2, 0));
            }
            Picture underOne = scene.settled();
            int calls = scene.control.getStats().drawCalls();
            scene.forest.removeControl(scene.control);
            SceneLodControl lod = new SceneLodControl();
            scene.forest.addControl(lod);
            scene.stage.frameUntil(lod::isSettled);

            assertThat(scene.callsOfFrame())
                    .isEqualTo(calls)
                    .isEqualTo(lod.getStats().drawCalls());
            assertThat(scene.stage.view().picture().differingPixels(underOne)).isZero();
            assertThat(lod.getControls()).hasSize(CopyScene.COUNT + 1);

            while (scene.forest.detachChildNamed("crate") >= 0) {
                scene.stage.root().updateLogicalState(0);
            }
            assertThat(scene.callsOfFrame()).isEqualTo(calls - 1);
            assertThat(lod.getControls()).hasSize(CopyScene.COUNT);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void copiesBehindAHillAreLeftOutAndStillCastShadows(boolean instanced) {
        Geometry original = Scenes.geometry("lump", CopyScene.LUMP);
        original.getMaterial().setBoolean("UseInstancing", instanced);
        try (CopyScene scene = new CopyScene(instanced ? new InstancedNode("forest") : new Node(), original)) {
            // A wall of ground across the rows, behind the second.
            CabttControl terrain = new CabttControl();
            terrain.setHeightField(Fields.of(129, 129, (x, z) -> Math.abs(z - 55) < 3 ? 9 : -2));
            terrain.setMaterial(Scenes.lighting(ColorRGBA.Green));
            Node ground = new Node("ground");
            ground.addControl(terrain);
            ground.setShadowMode(ShadowMode.Receive);
            scene.stage.root().attachChild(ground);
            ground.move(ground.getWorldBound().getCenter().mult(-1).setY(0));
            scene.forest.setShadowMode(ShadowMode.Cast);
            Props.sun(scene.stage).setDirection(new Vector3f(0, -0.2f, 1).normalizeLocal());
            Props.addSunShadows(scene.stage, 256);
            scene.stage.frameUntil(terrain::isSettled);
            Picture picture = scene.settled();
            LodStats stats = scene.control.getStats();
            long drawn = stats.drawnTriangles();
            long hidden = stats.hiddenTriangles();

            terrain.setOcclusionCulling(false);
            assertThat(scene.settled().differingPixels(picture)).isZero();
            assertThat(stats.drawnTriangles()).isEqualTo(drawn + hidden);
            assertThat(hidden).isGreaterThan(drawn / 2);

            scene.copies.subList(3 * CopyScene.COLUMNS, CopyScene.COUNT).forEach(Spatial::removeFromParent);
            assertThat(scene.settled().differingPixels(picture)).isGreaterThan(100);
        }
    }

    @Test
    void preloadingLinksWhatCopiesOutOfViewWillNeed() throws InterruptedException {
        try (CopyScene scene = new CopyScene(Props.material(Materials.UNSHADED))) {
            scene.copies.get(0).move(0, 1000, 0);
            Camera camera = scene.stage.view().camera();
            camera.setLocation(camera.getLocation().add(0, 500, 0));
            Preloader.run(scene.stage.renderManager(), scene.stage.view().viewPort(), scene.stage.root(), share -> {});
            long links = GlContext.get().calls().links;

            camera.setLocation(camera.getLocation().add(0, -500, 0));
            scene.stage.frame();

            assertThat(scene.control.getStats().path()).isEqualTo("instanced");
            assertThat(GlContext.get().calls().links).isEqualTo(links);
        }
    }
}
