package dev.lodestone.demo.scene;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.jme3.bounding.BoundingBox;
import com.jme3.scene.Geometry;
import com.jme3.scene.Spatial;
import com.jme3.scene.shape.Box;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExhibitTest {
    @ParameterizedTest
    @CsvSource({"false, 3", "true, 6"})
    void framesAModelOfAnySizeAndPlace(boolean zUp, float halfHeight) {
        float radius = 7;
        Spatial box = new Geometry("box", new Box(2, 3, 6)).scale(100).move(5000, -300, 20);

        Exhibit exhibit = Exhibit.of(box, zUp);

        BoundingBox bound = (BoundingBox) exhibit.model().getWorldBound();
        assertThat(bound.getCenter().length()).isCloseTo(0, within(1e-5f));
        assertThat(bound.getExtent(null).length()).isCloseTo(1, within(1e-5f));
        assertThat(exhibit.floor()).isCloseTo(-halfHeight / radius, within(1e-5f));
    }
}
