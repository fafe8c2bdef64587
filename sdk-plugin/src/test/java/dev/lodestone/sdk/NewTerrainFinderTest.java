package dev.lodestone.sdk;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.bounding.BoundingSphere;
import com.jme3.math.Vector3f;
import com.jme3.renderer.Camera;
import com.jme3.scene.Node;
import dev.lodestone.sdk.standin.EditorSession;
import dev.lodestone.terrain.TerrainControl;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.xml.sax.SAXException;

/** A terrain that was added to a plain Node. */
class NewTerrainFinderTest {
    private final Node land = new Node("land");

    @TempDir
    Path project;

    private EditorSession sdk;
    private TerrainControl terrain;
    private Camera camera;

    @BeforeEach
    void addTerrain() throws SAXException {
        sdk = Fixtures.session(project);
        sdk.choose(sdk.show(land), "Lodestone CabttControl");
        terrain = land.getControl(TerrainControl.class);
        camera = sdk.application.getCamera();
    }

    @Test
    void theUserIsToldToGiveItHeights() {
        assertThat(sdk.dialogs()).singleElement().asString().contains("\"land\" has no heights yet", "heightFile");
    }

    /** Small, larger than the far plane, and a valley whose side is steeper than the view. */
    @ParameterizedTest
    @CsvSource({"2, 0", "300, 0", "50, 50"})
    void theCameraLooksDownOnItOnceItHasHeights(int cellSize, int risePerRow) throws IOException {
        Fixtures.writeHeights(project.resolve("alps.asc"), cellSize, (x, z) -> 2000 + risePerRow * Math.abs(z - 16));
        land.setLocalTranslation(5000, 30, -700);

        sdk.enter(terrain, "heightFile", String.class, "alps.asc");

        Vector3f middle = new Vector3f(5000, 2030, -700);
        Vector3f eye = camera.getLocation();
        assertThat(sdk.application.getActiveCameraController().focus.distance(middle))
                .isLessThan(0.1f);
        assertThat(camera.contains(new BoundingSphere(1, middle))).isEqualTo(Camera.FrustumIntersect.Inside);
        assertThat(eye.y).isGreaterThan(2030 + risePerRow * Math.abs(eye.z - middle.z) / cellSize);
    }

    @Test
    void theCameraMovesOnlyForTheFirstFileThatIsFound() throws IOException {
        Fixtures.writeHeights(project.resolve("alps.asc"), 2, (x, z) -> 2000);
        Vector3f home = camera.getLocation().clone();

        sdk.enter(terrain, "heightFile", String.class, "misspelt.asc");
        assertThat(camera.getLocation()).isEqualTo(home);

        sdk.enter(terrain, "heightFile", String.class, "alps.asc");
        assertThat(camera.getLocation()).isNotEqualTo(home);

        camera.setLocation(home);
        sdk.application.frame();
        assertThat(camera.getLocation()).isEqualTo(home);
    }
}
