package dev.lodestone.demo.land;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.jme3.asset.DesktopAssetManager;
import com.jme3.bullet.PhysicsSpace;
import com.jme3.bullet.util.NativeLibrary;
import com.jme3.collision.CollisionResults;
import com.jme3.input.InputManager;
import com.jme3.input.KeyInput;
import com.jme3.input.dummy.DummyKeyInput;
import com.jme3.input.dummy.DummyMouseInput;
import com.jme3.input.event.KeyInputEvent;
import com.jme3.math.Ray;
import com.jme3.math.Vector3f;
import com.jme3.renderer.Camera;
import com.jme3.scene.Spatial;
import com.jme3.system.NativeLibraryLoader;
import dev.lodestone.height.HeightField;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Playing on a level field, 200 by 120 units and 10 high, with no window. */
class LandTest {
    private static final float STEP = 1 / 60f;
    private static final float GROUND = 10;

    static {
        NativeLibraryLoader.loadNativeLibrary("bulletjme", true);
        NativeLibrary.setStartupMessageEnabled(false);
    }

    private final Land land =
            new Land(HeightField.of(new float[101 * 61], 101, 61, 2).withVerticalScale(1, GROUND), false);
    private final PhysicsSpace space = new PhysicsSpace(PhysicsSpace.BroadphaseType.DBVT);
    private final Camera camera = new Camera(1280, 720);

    LandTest() {
        space.addAll(land.node());
        camera.setFrustumPerspective(45, 16 / 9f, 1, 1000);
    }

    private static Ray down(float x, float z) {
        return new Ray(new Vector3f(x, 50, z), new Vector3f(0, -1, 0));
    }

    private void step() {
        land.node().updateLogicalState(STEP);
        land.node().updateGeometricState();
        space.update(STEP, 0);
    }

    @Test
    void cratersStayThroughEveryTechnique() {
        for (int technique = 0; technique < 3; technique++) {
            land.node().updateGeometricState();
            assertThat(land.dig(down(30 * technique, 20))).isNotNull();
            assertThat(land.isStock()).isEqualTo(technique == 2);
            land.node().updateGeometricState();
            for (int dug = 0; dug <= technique; dug++) {
                CollisionResults hits = new CollisionResults();
                land.node().collideWith(down(30 * dug + 0.01f, 20.02f), hits);
                // With the stock terrain there are two grounds, which must agree.
                assertThat(hits)
                        .hasSizeGreaterThan(land.isStock() ? 1 : 0)
                        .allSatisfy(hit -> assertThat(hit.getContactPoint().y).isCloseTo(GROUND - 2.2f, within(0.05f)));
            }
            land.nextTechnique(camera);
        }
        assertThat(land.control()).isSameAs(land.cabtt());
        assertThat(land.dig(down(500, 0))).isNull();
    }

    @Test
    void aBallThrownFromOnHighEndsUpInTheCrater() {
        land.node().updateGeometricState();
        land.dig(down(0, 0));
        Spatial ball = new Balls(new DesktopAssetManager(true), land.node(), space, 1)
                .toss(new Vector3f(1, 200, 0), new Vector3f(0, -1, 0));

        for (int i = 0; i < 1200; i++) {
            step();
        }

        assertThat(ball.getWorldTranslation().y).isBetween(GROUND - 2, GROUND - 1);
    }

    @Test
    void theWalkerLandsOnTheGroundAndStopsAtItsBorder() {
        List<KeyInputEvent> presses = new ArrayList<>(List.of(new KeyInputEvent(KeyInput.KEY_W, 'w', true, false)));
        InputManager[] input = new InputManager[1];
        DummyMouseInput mouse = new DummyMouseInput();
        DummyKeyInput keys = new DummyKeyInput() {
            @Override
            public void update() {
                presses.forEach(input[0]::onKeyEvent);
                presses.clear();
            }
        };
        mouse.initialize();
        keys.initialize();
        input[0] = new InputManager(mouse, keys, null, null);
        camera.setLocation(new Vector3f(0, 300, -900));
        Walker walker = new Walker(camera, input[0], land, space, 1);

        walker.setEnabled(true);
        for (int i = 0; i < 1500; i++) {
            input[0].update(STEP);
            step();
            walker.update(STEP);
        }

        assertThat(camera.getLocation().z).isBetween(58f, 60f);
        assertThat(camera.getLocation().y).isCloseTo(GROUND + 1.7f, within(0.1f));
    }
}
