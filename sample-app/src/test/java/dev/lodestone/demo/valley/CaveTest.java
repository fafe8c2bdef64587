package dev.lodestone.demo.valley;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.bullet.PhysicsSpace;
import com.jme3.bullet.collision.shapes.CapsuleCollisionShape;
import com.jme3.bullet.objects.PhysicsCharacter;
import com.jme3.bullet.util.NativeLibrary;
import com.jme3.collision.CollisionResults;
import com.jme3.material.Material;
import com.jme3.math.Ray;
import com.jme3.math.Vector3f;
import com.jme3.system.NativeLibraryLoader;
import dev.lodestone.demo.land.Land;
import dev.lodestone.height.HeightField;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The cave in its knoll, on a strip of level ground that is as long as the valley needs to be to have it. */
class CaveTest {
    private static final int WIDTH = 129;
    private static final int DEPTH = 769;

    static {
        NativeLibraryLoader.loadNativeLibrary("bulletjme", true);
        NativeLibrary.setStartupMessageEnabled(false);
    }

    @Test
    void itIsClosedAllRoundAndOneCanWalkToItsChamber() {
        float[] heights = new float[WIDTH * DEPTH];
        for (int i = 0; i < heights.length; i++) {
            int row = i / WIDTH;
            heights[i] = Cave.withKnoll(6, 2f * (i % WIDTH) - (WIDTH - 1), 2f * row - (DEPTH - 1));
        }
        HeightField field = Cave.withHole(HeightField.of(heights, WIDTH, DEPTH, 2));
        Land land = new Land(field, false);
        PhysicsSpace space = new PhysicsSpace(PhysicsSpace.BroadphaseType.DBVT);
        space.addAll(land.node());
        new Cave(field).build(land.node(), new Material(), space);
        land.node().updateLogicalState(0);
        land.node().updateGeometricState();

        Random random = new Random(1);
        for (int i = 0; i < 400; i++) {
            Vector3f above = Cave.MOUTH.add(random.nextFloat(-1, 9), 40, random.nextFloat(-5, 5));
            assertThat(land.node().collideWith(new Ray(above, Vector3f.UNIT_Y.negate()), new CollisionResults()))
                    .isPositive();
        }

        PhysicsCharacter walker = new PhysicsCharacter(new CapsuleCollisionShape(0.4f, 1), 0.5f);
        walker.warp(Cave.MOUTH.add(-12, 2, 0));
        space.add(walker);
        Vector3f chamber = Cave.MOUTH.add(42, 0, -5);
        for (int step = 0; step < 620; step++) {
            Vector3f at = walker.getPhysicsLocation(null);
            Vector3f goal = at.x < Cave.MOUTH.x + 20 ? Cave.MOUTH.add(21, 0, 0) : chamber;
            walker.setWalkDirection(goal.subtract(at).setY(0).normalizeLocal().multLocal(0.1f));
            space.update(1 / 60f, 0);
        }
        assertThat(walker.getPhysicsLocation(null).distance(chamber)).isLessThan(1.5f);
        assertThat(land.heightAt(chamber)).isGreaterThan(chamber.y + 12);
    }
}
