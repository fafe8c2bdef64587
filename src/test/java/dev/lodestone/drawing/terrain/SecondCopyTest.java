package dev.lodestone.drawing.terrain;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.scene.Node;
import com.jme3.scene.control.Control;
import com.jme3.terrain.geomipmap.TerrainQuad;
import dev.lodestone.terrain.CabttControl;
import dev.lodestone.terrain.TerrainControl;
import dev.lodestone.testing.Fields;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import org.junit.jupiter.api.Test;

/** A control from a second copy of the library, as an editor makes from the jars of a project. */
class SecondCopyTest {
    @Test
    void theFirstCopyGoesOnDrawingAndTheRenderFilterDoesNotGrow() throws IOException, ReflectiveOperationException {
        ClassLoader engine = new ClassLoader(getClass().getClassLoader()) {
            @Override
            protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
                if (name.startsWith("dev.lodestone.")) {
                    throw new ClassNotFoundException(name);
                }
                return super.loadClass(name, resolve);
            }
        };
        URL library = CabttControl.class.getProtectionDomain().getCodeSource().getLocation();
        Node land = Setup.CABTT.node(Fields.mountains(65, 65));
        try (URLClassLoader project = new URLClassLoader(new URL[] {library}, engine);
                ControlledScene<TerrainControl> scene = Setup.show(land).fromAbove()) {
            long drawn = scene.view.picture().drawnPixels();
            TerrainQuad other = new TerrainQuad("other", 5, 9, null);
            other.addControl((Control) project.loadClass(CabttControl.class.getName())
                    .getConstructor()
                    .newInstance());
            scene.stage.root().attachChild(other);
            scene.stage.frame();
            Object filter = scene.stage.renderManager().getRenderFilter();

            assertThat(scene.view.picture().drawnPixels()).isGreaterThanOrEqualTo(drawn);
            assertThat(scene.stage.renderManager().getRenderFilter()).isSameAs(filter);
        }
    }
}
