package dev.lodestone.drawing.terrain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import com.jme3.bounding.BoundingBox;
import com.jme3.bounding.BoundingSphere;
import com.jme3.collision.Collidable;
import com.jme3.collision.CollisionResults;
import com.jme3.math.Ray;
import com.jme3.math.Vector2f;
import com.jme3.math.Vector3f;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.terrain.geomipmap.TerrainQuad;
import com.jme3.texture.Image;
import com.jme3.texture.image.ColorSpace;
import com.jme3.util.BufferUtils;
import dev.lodestone.height.HeightField;
import dev.lodestone.terrain.CabttControl;
import dev.lodestone.terrain.TerrainControl;
import dev.lodestone.terrain.TerrainHoles;
import dev.lodestone.testing.Fields;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Cutting holes, and what queries then find. */
class HoleQueriesTest {
    private static final Vector3f DOWN = new Vector3f(0, -1, 0);

    private final Node flat = TerrainScene.node(Fields.of(41, 21, (x, z) -> 2));
    private final TerrainControl control = flat.getControl(TerrainControl.class);
    private final TerrainHoles holes = control.holes();

    @ParameterizedTest
    @EnumSource(names = {"CABTT", "NSS_WORLD"})
    void raysAndHeightsFindNothingInAHoleAndAllElseAsBefore(Setup setup) {
        Node node = setup.node(Fields.mountains(40, 30).withCellSize(2, 3));
        Spatial whole = node.clone();
        TerrainControl terrain = node.getControl(TerrainControl.class);
        terrain.holes().set((x, z) -> (x / 2 + z) % 3 == 0);
        Random random = new Random(5);
        for (float tilt : new float[] {0, 0.3f}) {
            node.rotate(tilt, 1, 0).updateGeometricState();
            whole.rotate(tilt, 1, 0).updateGeometricState();
            for (int round = 0; round < 200; round++) {
                Vector3f from = new Vector3f(40 * random.nextFloat() - 20, 90, 40 * random.nextFloat() - 20);
                CollisionResults before = hits(whole, new Ray(from, DOWN));
                Vector2f at = terrain.worldToSample(before.getClosestCollision().getContactPoint(), null);
                boolean hole = terrain.holes().contains((int) at.x, (int) at.y);

                assertThat(hits(node, new Ray(from, DOWN)).size()).isEqualTo(hole ? 0 : 1);
                assertThat(terrain.getWorldNormal(from.x, from.z, null) == null).isEqualTo(hole);
                float height = whole.getControl(TerrainControl.class).getWorldHeight(from.x, from.z);
                assertThat((Float) terrain.getWorldHeight(from.x, from.z))
                        .isEqualTo((Float) (hole ? Float.NaN : height));
            }
        }
    }

    @Test
    void theRimIsGroundAndTheSamplesStay() {
        holes.cut(20, 10, 4, 4);
        flat.updateGeometricState();

        assertThat(control.getHeight(new Vector2f(2, 2))).isNaN();
        assertThat(control.getNormal(new Vector2f(2, 2))).isNull();
        assertThat(control.getHeightmapHeight(new Vector2f(2, 2))).isEqualTo(2);
        for (Vector2f rim : new Vector2f[] {new Vector2f(0, 0), new Vector2f(4, 1.5f), new Vector2f(2, 0)}) {
            assertThat(control.getHeight(rim)).isEqualTo(2);
            assertThat(hits(flat, new Ray(new Vector3f(rim.x, 9, rim.y), DOWN)).size())
                    .isEqualTo(1);
        }
        assertThat(hits(flat, new BoundingSphere(1.9f, new Vector3f(2, 2, 2))).size())
                .isZero();
        assertThat(hits(flat, new BoundingBox(new Vector3f(2, 2, 2), 1.9f, 1, 1.9f))
                        .size())
                .isZero();
        assertThat(hits(flat, new BoundingSphere(2.1f, new Vector3f(2, 2, 2))).size())
                .isPositive();
    }

    @Test
    void aQuadItselfAgreesUntilTheControlGoes() {
        TerrainQuad quad = Fields.quad(Fields.of(129, 129, (x, z) -> 2));
        CabttControl taken = new CabttControl();
        quad.addControl(taken);
        quad.updateGeometricState();
        taken.holes().cutCircle(new Vector3f(1, 0, 20), 6);
        BoundingBox box = new BoundingBox(new Vector3f(1, 2, 20), 3, 1, 3);
        Ray ray = new Ray(new Vector3f(1.3f, 9, 20.1f), DOWN);

        assertThat(quad.getHeight(new Vector2f(1.3f, 20.1f))).isNaN();
        assertThat(quad.getHeight(new Vector2f(20.1f, 1.3f))).isEqualTo(2);
        assertThat(hits(quad, box).size() + hits(quad, ray).size()).isZero();

        quad.removeControl(taken);
        quad.updateGeometricState();
        assertThat(quad.getHeight(new Vector2f(1.3f, 20.1f))).isEqualTo(2);
        assertThat(hits(quad, box).size()).isPositive();
    }

    @Test
    void aCircleIsRoundInTheWorld() {
        flat.scale(2, 7, 4).rotate(0, 0.7f, 0).move(100, 5, -50);
        Vector3f centre = flat.localToWorld(new Vector3f(3.2f, 2, -1.1f), null);

        holes.cutCircle(centre.add(0, 30, 0), 17);

        for (int i = 0; i < 800; i++) {
            int row = i / 40;
            Vector3f middle = flat.localToWorld(new Vector3f(i % 40 - 19.5f, 2, row - 9.5f), null);
            assertThat(holes.contains(i % 40, row)).isEqualTo(middle.distance(centre) <= 17);
        }
        holes.restoreCircle(centre, 17);
        assertThat(holes.count()).isZero();
    }

    @Test
    void anImageLiesOnTheTerrainAsATextureDoes() {
        holes.cut(0, 19);
        // White, black; transparent, red. The first row is the south one.
        byte[] rgba = {-1, -1, -1, -1, 0, 0, 0, -1, -1, -1, -1, 0, -1, 0, 0, -1};

        holes.set(new Image(Image.Format.RGBA8, 2, 2, BufferUtils.createByteBuffer(rgba), ColorSpace.sRGB));

        assertThat(holes.count()).isEqualTo(400);
        assertThat(holes.contains(19, 9) && holes.contains(20, 10)).isTrue();
        assertThat(holes.contains(0, 19) || holes.contains(20, 9)).isFalse();
    }

    @Test
    void aFieldThatWasTakenKeepsItsHolesThroughLaterEdits() {
        holes.cut(3, 4);
        HeightField taken = control.getHeightField();
        holes.restore(3, 4);
        holes.cut(5, 6);
        control.setHeight(new Vector2f(), 9);

        assertThat(taken.withCellSize(2, 2).withVerticalScale(3, 1).isHole(3, 4))
                .isTrue();
        assertThat(taken.isHole(5, 6)).isFalse();
        assertThat(control.getHeightField().isHole(5, 6)).isTrue();
    }

    @Test
    void cellsBeyondTheTerrainAreSkippedAndBadInputIsNamed() {
        holes.cut(38, -5, Integer.MAX_VALUE, 7);
        holes.cut(Integer.MIN_VALUE, Integer.MAX_VALUE);
        assertThat(holes.count()).isEqualTo(4);
        assertThat(holes.contains(40, 0)).isFalse();

        assertThatIllegalArgumentException()
                .isThrownBy(() -> holes.cut(0, 0, -1, 2))
                .withMessageContaining("columns");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> holes.cutCircle(Vector3f.NAN, 1))
                .withMessageContaining("centre");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> holes.cutCircle(Vector3f.ZERO, Float.NaN))
                .withMessageContaining("radius");
        Image compressed = new Image(Image.Format.DXT1, 4, 4, BufferUtils.createByteBuffer(8), ColorSpace.Linear);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> holes.set(compressed))
                .withMessageContaining("DXT1");
        assertThatIllegalStateException()
                .isThrownBy(() -> new CabttControl().holes().cut(0, 0))
                .withMessageContaining("no heights");
        assertThat(holes.count()).isEqualTo(4);
    }

    private static CollisionResults hits(Spatial terrain, Collidable other) {
        CollisionResults results = new CollisionResults();
        terrain.collideWith(other, results);
        return results;
    }
}
