package dev.lodestone.drawing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.InstanceOfAssertFactories.STRING;

import com.jme3.material.Material;
import com.jme3.scene.Geometry;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Shapes;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Materials that would look wrong on a reduced mesh get the whole one. */
class FullDetailMaterialsTest {
    private final Warnings warnings = new Warnings();
    private final Geometry model =
            Scenes.geometry("statue", Shapes.bumpySphere(3).mesh());

    @AfterEach
    void close() {
        warnings.close();
    }

    @ParameterizedTest
    @CsvSource({"GlobalInitialiser, inPosition", "MacroAttribute, inNormal"})
    void anAttributeThatCannotBeRedirectedIsNamed(String definition, String attribute) {
        model.setMaterial(new Material(GlContext.assets(), "dev/lodestone/drawing/" + definition + ".j3md"));
        try (LodScene scene = new LodScene(model)) {
            assertFullDetailBecauseOf(attribute, scene);
        }
    }

    private void assertFullDetailBecauseOf(String cause, LodScene scene) {
        scene.from(24).assertSameAsFullDetail();
        assertThat(scene.submitted()).isEqualTo(model.getTriangleCount());
        assertThat(warnings.messages()).singleElement(STRING).contains("statue", cause);
        assertThat(scene.control.getStats().notes()).isEqualTo(warnings.messages());
    }
}
