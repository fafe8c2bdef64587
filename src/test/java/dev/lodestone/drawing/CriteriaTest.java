package dev.lodestone.drawing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.jme3.math.Quaternion;
import com.jme3.renderer.Camera;
import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import dev.lodestone.mesh.BakeEffort;
import dev.lodestone.mesh.MeshLodControl;
import dev.lodestone.testing.DrawnTriangles;
import dev.lodestone.testing.Probe;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Shapes;
import dev.lodestone.testing.Surface;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The properties that choose the detail. */
class CriteriaTest {
    private static final Mesh LUMP = Shapes.bumpySphere(5).mesh();

    private final LodScene scene = new LodScene(LUMP);

    @AfterEach
    void close() {
        scene.close();
    }

    @Test
    void aLargerPixelErrorDrawsFewerTrianglesFromTheNextFrameOn() {
        scene.from(2);
        List<Integer> live = new ArrayList<>();
        for (float pixels : new float[] {0.25f, 1, 4}) {
            scene.control.setPixelError(pixels);
            live.add(scene.assertWithinError().liveTriangles());
        }

        assertThat(live).isSortedAccordingTo(Comparator.reverseOrder()).doesNotHaveDuplicates();
    }

    @Test
    void turningTheCameraChangesNothing() {
        DrawnTriangles ahead = scene.from(5).triangles();

        Camera camera = scene.view.camera();
        camera.setRotation(camera.getRotation().mult(new Quaternion().fromAngles(0.1f, 0.3f, 0.5f)));

        assertThat(scene.triangles().liveTriangleCounts().equals(ahead.liveTriangleCounts()))
                .isTrue();
    }

    @Test
    void aNarrowerFieldOfViewBringsDetailBack() {
        int wide = scene.from(12).triangles().live();

        scene.view.camera().setFov(10);

        assertThat(scene.assertWithinError().liveTriangles()).isGreaterThan(2 * wide);
    }

    @Test
    void holdsWithTheEyeAlmostOnTheSurface() {
        scene.from(0.7f).assertWithinError();

        assertThat(scene.triangles().openEdges()).isZero();
    }

    @ParameterizedTest
    @ValueSource(floats = {0.05f, 1})
    void holdsWithAnyMorphRange(float range) {
        scene.control.setMorphRange(range);

        scene.assertPromisesAndReduction();
    }

    @ParameterizedTest
    @EnumSource(names = {"FAST", "CAREFUL"})
    void holdsWithAnyBakeEffort(BakeEffort effort) {
        Geometry model = Scenes.geometry("model", Shapes.bumpySphere(4).mesh());
        MeshLodControl control = new MeshLodControl();
        control.setBakeEffort(effort);
        model.addControl(control);

        try (LodScene other = new LodScene(model)) {
            other.assertPromisesAndReduction();
        }
    }

    @ParameterizedTest
    @ValueSource(floats = {1, 0.5f, 0.25f, 0.02f})
    void aUniformLevelKeepsThatShareOfTheTrianglesAtAnyDistance(float level) {
        scene.control.setUniformLevel(level);

        DrawnTriangles near = scene.from(2).triangles();
        DrawnTriangles far = scene.from(40).triangles();

        assertThat((float) near.live()).isCloseTo(level * LUMP.getTriangleCount(), withinPercentage(10));
        assertThat(far.live()).isEqualTo(near.live());
        assertThat(near.submitted()).isLessThan(2 * near.live());
        assertThat(near.openEdges()).isZero();
    }

    @ParameterizedTest
    @ValueSource(floats = {1.5f, 3, 6})
    void theSilhouetteWeightSavesTrianglesAndKeepsTheOutline(float radii) {
        int unweighted = scene.from(radii).triangles().live();

        scene.control.setSilhouetteWeight(1);
        Surface weighted = Probe.surface(scene.view);

        assertThat(weighted.triangles().live()).isLessThan(unweighted);
        assertThat(weighted.triangles().openEdges()).isZero();
        assertThat(weighted.pixelsOffOutline(scene.fullDetailSurface(), 1)).isZero();
    }

    @Test
    void theSilhouetteWeightAlsoActsOnAUniformLevel() {
        scene.control.setUniformLevel(0.5f);
        int unweighted = scene.from(3).triangles().live();

        scene.control.setSilhouetteWeight(1);
        Surface weighted = Probe.surface(scene.view);

        assertThat(weighted.triangles().live()).isLessThan(unweighted * 9 / 10);
        assertThat(weighted.triangles().openEdges()).isZero();
        assertThat(weighted.pixelsOffOutline(scene.fullDetailSurface(), 1)).isZero();
    }
}
