package dev.lodestone.internal.crowd;

import com.jme3.bounding.BoundingBox;
import com.jme3.material.Material;
import com.jme3.math.Quaternion;
import com.jme3.math.Transform;
import com.jme3.math.Vector3f;
import com.jme3.renderer.queue.RenderQueue.ShadowMode;
import com.jme3.scene.Geometry;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.scene.UserData;
import com.jme3.scene.control.Control;
import dev.lodestone.internal.access.TerrainAccess;
import dev.lodestone.internal.crowd.scatter.ScatterSite.Ground;
import dev.lodestone.internal.terrain.field.GridSnapshot;
import dev.lodestone.internal.terrain.field.GroundSnapshot;
import dev.lodestone.internal.terrain.field.LiveHeights;
import org.jspecify.annotations.Nullable;

/** The terrain that copies are scattered over, and its <i>frame</i>: its origin and axes, with the world's units. */
public final class ScatterTerrain {
    /** The spatial that has the terrain control; null for the nearest one at or above the scatter control's. */
    public @Nullable Spatial given;

    /** From the frame to the world, as {@link #find} last saw it. */
    final Transform frame = new Transform();

    /** Counts the changes of the frame. */
    long moves;

    /** Null while there is no terrain, or it has no heights or no size. It is replaced when it changes. */
    @Nullable
    Ground ground;

    @Nullable
    Control control;

    /**
     * Never drawn. Its bound holds all that could be scattered, since the engine tells a control of a camera only if
     * that sees the bound of its Node, and the copies are made for the cameras.
     */
    private final Geometry extent = new Geometry("Lodestone scatter extent", new CopiesMesh());

    private final Transform nodeWorld = new Transform();
    private long fittedMoves = -1;
    private @Nullable Ground fittedGround;

    ScatterTerrain() {
        extent.setCullHint(Spatial.CullHint.Always);
        extent.setShadowMode(ShadowMode.Off);
        extent.setBatchHint(Spatial.BatchHint.Never);
        extent.setUserData(UserData.JME_PHYSICSIGNORE, true);
    }

    /** Looks at the scene and changes nothing in it. If nothing has changed there, it allocates nothing. */
    @SuppressWarnings("ReferenceEquality") // A snapshot is replaced when it changes.
    void find(@Nullable Spatial from) {
        Spatial at = given == null ? from : given;
        while (given == null && at != null && TerrainAccess.terrainOf(at) == null) {
            at = at.getParent();
        }
        control = at == null ? null : TerrainAccess.terrainOf(at);
        LiveHeights heights = TerrainAccess.heightsOf(control);
        if (at == null || heights == null || !hasSize(at.getWorldTransform())) {
            ground = null;
            return;
        }
        Transform world = at.getWorldTransform();
        if (!frame.getTranslation().equals(world.getTranslation())
                || !frame.getRotation().equals(world.getRotation())) {
            frame.setTranslation(world.getTranslation()).setRotation(world.getRotation());
            moves++;
        }
        GroundSnapshot now = heights.ground();
        Vector3f scale = world.getScale();
        double stepX = (double) now.cellSizeX * scale.x;
        double stepZ = (double) now.cellSizeZ * scale.z;
        if (ground == null
                || ground.snapshot() != now
                || ground.stepX() != stepX
                || ground.stepY() != scale.y
                || ground.stepZ() != stepZ) {
            ground = new Ground(heights, now, stepX, scale.y, stepZ);
        }
    }

    /**
     * Puts the Node of the placeholders into the frame, and gives it the terrain's bounds.
     *
     * @param material any; the engine refuses to preload a scene in which a Geometry has none
     * @param margin how far a copy can reach from the ground
     */
    @SuppressWarnings("ReferenceEquality") // The ground is replaced when it changes.
    void fit(Node holder, @Nullable Material material, float margin) {
        Node node = holder.getParent();
        if (ground == null || node == null || material == null) {
            extent.removeFromParent();
            return;
        }
        if (extent.getParent() != holder || fittedGround != ground) {
            fittedGround = ground;
            extent.setMaterial(material);
            extent.setModelBound(boundOf(ground, margin));
            holder.attachChild(extent);
        }
        Transform world = node.getWorldTransform();
        if ((fittedMoves != moves || !nodeWorld.equals(world)) && hasSize(world)) {
            fittedMoves = moves;
            nodeWorld.set(world);
            Quaternion back = world.getRotation().inverse();
            holder.setLocalTranslation(world.transformInverseVector(frame.getTranslation(), null));
            holder.setLocalRotation(back.multLocal(frame.getRotation()));
            holder.setLocalScale(Vector3f.UNIT_XYZ.divide(world.getScale()));
        }
    }

    /** Has the next {@link #fit} start afresh. */
    void refit() {
        fittedGround = null;
        fittedMoves = -1;
    }

    private static BoundingBox boundOf(Ground ground, float margin) {
        float halfWidth = (float) ground.halfWidth() + margin;
        float halfDepth = (float) ground.halfDepth() + margin;
        if (ground.snapshot() instanceof GridSnapshot finite) {
            float middle = (float) ground.stepY() * (finite.grid.min() + finite.grid.max()) / 2;
            float halfHeight = (float) Math.abs(ground.stepY()) * (finite.grid.max() - finite.grid.min()) / 2 + margin;
            return new BoundingBox(new Vector3f(0, middle, 0), halfWidth, halfHeight, halfDepth);
        }
        return new BoundingBox(Vector3f.ZERO, halfWidth, halfWidth, halfDepth);
    }

    /** Games scale things to nothing to hide them. */
    private static boolean hasSize(Transform world) {
        Vector3f scale = world.getScale();
        return Vector3f.isValidVector(world.getTranslation())
                && Vector3f.isValidVector(scale)
                && scale.x != 0
                && scale.y != 0
                && scale.z != 0
                && world.getRotation().norm() > 0;
    }
}
