package dev.lodestone.terrain;

import com.jme3.bounding.BoundingVolume;
import com.jme3.collision.Collidable;
import com.jme3.collision.CollisionResults;
import com.jme3.math.Matrix4f;
import com.jme3.scene.Mesh;
import com.jme3.scene.VertexBuffer;
import dev.lodestone.internal.control.PlaceholderMesh;
import dev.lodestone.internal.terrain.TerrainState;
import org.jspecify.annotations.Nullable;

/**
 * The mesh of a terrain's Geometry. It has no points at all, so the engine does not draw it and leaves its bound alone,
 * and it hands collisions to the control. Each control has its own.
 */
final class GroundMesh extends Mesh implements PlaceholderMesh {
    private final @Nullable TerrainState state;

    /** For the engine's importers. The control that is loaded with it puts another in its place. */
    GroundMesh() {
        state = null;
    }

    GroundMesh(@Nullable TerrainState state, BoundingVolume bound) {
        this.state = state;
        setMode(Mode.Points);
        setBuffer(VertexBuffer.Type.Position, 3, new float[0]);
        setBound(bound);
    }

    @Override
    public int collideWith(Collidable other, Matrix4f world, BoundingVolume worldBound, CollisionResults results) {
        return state == null ? 0 : state.collide(other, results, true);
    }
}
