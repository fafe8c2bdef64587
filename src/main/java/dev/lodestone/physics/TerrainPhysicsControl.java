package dev.lodestone.physics;

import com.jme3.bullet.PhysicsSpace;
import com.jme3.bullet.RayTestFlag;
import com.jme3.bullet.collision.PhysicsCollisionObject;
import com.jme3.bullet.control.PhysicsControl;
import com.jme3.export.InputCapsule;
import com.jme3.export.JmeExporter;
import com.jme3.export.JmeImporter;
import com.jme3.export.OutputCapsule;
import com.jme3.renderer.RenderManager;
import com.jme3.renderer.ViewPort;
import com.jme3.scene.Spatial;
import com.jme3.scene.control.AbstractControl;
import com.jme3.util.clone.Cloner;
import dev.lodestone.internal.access.TerrainAccess;
import dev.lodestone.internal.saving.FormatVersion;
import dev.lodestone.internal.terrain.field.LiveHeights;
import dev.lodestone.terrain.TerrainControl;
import java.io.IOException;
import java.util.HashSet;
import java.util.Set;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Makes a terrain solid in a Minie physics space. It goes on the same spatial as the terrain control:
 *
 * <pre>{@code
 * node.addControl(new TerrainPhysicsControl());
 * physicsSpace.add(node);
 * }</pre>
 *
 * <p>Bodies, rays and sweeps meet the triangles of the finest drawn terrain, under the spatial's world transform. Edits
 * and moves take effect at the next update. The ground is made of static bodies whose user object is the spatial.
 *
 * <p>A terrain that fits {@link #setCacheBytes the budget} is solid everywhere as soon as it is added. A larger
 * one is solid around every dynamic or kinematic body and every character.
 *
 * <p>It sets {@link RayTestFlag#DisableHeightfieldAccelerator} on the space, because Bullet's accelerator cuts each
 * cell along the other diagonal. A setter refuses a value outside its range with an IllegalArgumentException.
 */
public final class TerrainPhysicsControl extends AbstractControl implements PhysicsControl {
    private static final Logger LOG = Logger.getLogger(TerrainPhysicsControl.class.getName());
    private static final int FORMAT_VERSION = 1;

    // The SDK's property sheet shows only fields that the concrete class declares, under the names of their accessors.
    private float friction = 0.5f;
    private float restitution;
    private int collisionGroup = PhysicsCollisionObject.COLLISION_GROUP_01;
    private int collideWithGroups = PhysicsCollisionObject.COLLISION_GROUP_01;
    private long cacheBytes = 64L << 20;

    private @Nullable PhysicsSpace space;
    private @Nullable SolidGround ground;
    private @Nullable Thread sceneThread;
    private StepListener tickListener = new StepListener(this::prepareStep);
    private Set<String> warnings = new HashSet<>();

    /** A control that is in no space yet. */
    public TerrainPhysicsControl() {}

    public float getFriction() {
        return friction;
    }

    /** The ground's coefficient of friction: 0 or more, and 0.5 by default. */
    public void setFriction(float coefficient) {
        friction = BodyValues.notNegative("friction", coefficient);
        applySettings();
    }

    public float getRestitution() {
        return restitution;
    }

    /** How much the ground bounces: 0 or more, and 0 by default. Minie multiplies it by the body's own. */
    public void setRestitution(float coefficient) {
        restitution = BodyValues.notNegative("restitution", coefficient);
        applySettings();
    }

    public int getCollisionGroup() {
        return collisionGroup;
    }

    /** One of the {@code COLLISION_GROUP} constants of {@link PhysicsCollisionObject}; the first by default. */
    public void setCollisionGroup(int group) {
        collisionGroup = BodyValues.collisionGroup(group);
        applySettings();
    }

    public int getCollideWithGroups() {
        return collideWithGroups;
    }

    /** The groups that the ground collides with, or-ed together; only the first by default. */
    public void setCollideWithGroups(int groups) {
        collideWithGroups = BodyValues.collideWithGroups(groups);
        applySettings();
    }

    public long getCacheBytes() {
        return cacheBytes;
    }

    /**
     * Sets the memory for collision tiles, which take about 10 bytes a sample, and 100 if they have holes. It is
     * exceeded, with a warning, only when the tiles right under the bodies need more.
     *
     * @param bytes not negative; the default of 64 MiB holds all of a terrain of 2,500 by 2,500 samples
     */
    public void setCacheBytes(long bytes) {
        if (bytes < 0) {
            throw new IllegalArgumentException("cacheBytes must not be negative, but is " + bytes);
        }
        cacheBytes = bytes;
        syncWithScene();
    }

    /** Whether the whole terrain is in the space now, rather than only the tiles near bodies, or nothing. */
    public boolean isSolidEverywhere() {
        return ground != null && ground.isWhole();
    }

    /** The tiles in the space now. Each is a static body of 64 by 64 cells. */
    public int countTiles() {
        return ground == null ? 0 : ground.tiles.solidCount();
    }

    @Override
    public @Nullable PhysicsSpace getPhysicsSpace() {
        return space;
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    public void setPhysicsSpace(@Nullable PhysicsSpace newSpace) {
        if (newSpace == space) {
            return;
        }
        release();
        space = newSpace;
        tickListener.listenTo(spatial == null ? null : space);
        syncWithScene();
    }

    @Override
    public void setSpatial(@Nullable Spatial target) {
        super.setSpatial(target);
        // Once off its spatial it is out of reach of space.remove(spatial), so the space must not hold on to it.
        tickListener.listenTo(target == null ? null : space);
        release();
        syncWithScene();
    }

    /** A disabled control takes the ground out of the space. */
    @Override
    public void setEnabled(boolean on) {
        super.setEnabled(on);
        syncWithScene();
    }

    @Override
    protected void controlUpdate(float tpf) {
        syncWithScene();
    }

    @Override
    protected void controlRender(RenderManager renderManager, ViewPort viewPort) {}

    /** A clone is in no space, like the clones of Minie's own controls. */
    @Override
    public void cloneFields(Cloner cloner, Object original) {
        super.cloneFields(cloner, original);
        space = null;
        ground = null;
        sceneThread = null;
        tickListener = new StepListener(this::prepareStep);
        warnings = new HashSet<>();
    }

    @Override
    public void write(JmeExporter exporter) throws IOException {
        super.write(exporter);
        OutputCapsule capsule = exporter.getCapsule(this);
        FormatVersion.write(capsule, FORMAT_VERSION);
        capsule.write(friction, "friction", -1);
        capsule.write(restitution, "restitution", -1);
        capsule.write(collisionGroup, "collisionGroup", -1);
        capsule.write(collideWithGroups, "collideWithGroups", -1);
        capsule.write(cacheBytes, "cacheBytes", -1);
    }

    @Override
    public void read(JmeImporter importer) throws IOException {
        super.read(importer);
        InputCapsule capsule = importer.getCapsule(this);
        FormatVersion.readSettings(capsule, FORMAT_VERSION, TerrainPhysicsControl.class, () -> {
            setFriction(capsule.readFloat("friction", friction));
            setRestitution(capsule.readFloat("restitution", restitution));
            setCollisionGroup(capsule.readInt("collisionGroup", collisionGroup));
            setCollideWithGroups(capsule.readInt("collideWithGroups", collideWithGroups));
            setCacheBytes(capsule.readLong("cacheBytes", cacheBytes));
        });
    }

    private void syncWithScene() {
        sceneThread = Thread.currentThread();
        PhysicsSpace target = space;
        LiveHeights heights = target == null ? null : heights();
        if (target == null || heights == null || !TilePlacement.hasExtent(spatial.getWorldTransform())) {
            release();
            return;
        }
        if (ground == null || ground.heights != heights) {
            release();
            ground = new SolidGround(target, heights, spatial.getWorldTransform(), this::applySettings);
        }
        target.setRayTestFlags(target.getRayTestFlags() | RayTestFlag.DisableHeightfieldAccelerator);
        ground.syncWithScene(
                spatial.getWorldTransform(), (int) Math.min(cacheBytes / CollisionTile.BYTES, Integer.MAX_VALUE));
    }

    private boolean hasOnlyTiles() {
        return spatial != null
                && TerrainAccess.terrainOf(spatial) instanceof TerrainControl terrain
                && heights() == null
                && terrain.getStats().sourceTriangles() > 0;
    }

    private @Nullable LiveHeights heights() {
        return spatial == null || !enabled ? null : TerrainAccess.heightsOf(TerrainAccess.terrainOf(spatial));
    }

    private void release() {
        if (ground != null) {
            ground.release();
            ground = null;
        }
    }

    private void applySettings() {
        if (ground != null) {
            ground.applySettings();
        }
    }

    private void applySettings(TileBody body) {
        body.configure(spatial, friction, restitution, collisionGroup, collideWithGroups);
    }

    private void warn(String predicate) {
        if (warnings.add(predicate)) {
            LOG.warning("Terrain \"" + spatial.getName() + "\" " + predicate);
        }
    }

    private void prepareStep() {
        // A space that is stepped in parallel with drawing has to make do with what the last update saw.
        if (Thread.currentThread().equals(sceneThread)) {
            syncWithScene();
        }
        if (ground == null) {
            if (enabled && spatial != null && TerrainAccess.terrainOf(spatial) == null) {
                warn("is not solid: TerrainPhysicsControl needs a CabttControl or NssControl on the same spatial,"
                        + " or an EndlessTerrainControl");
            } else if (enabled && Thread.currentThread().equals(sceneThread) && hasOnlyTiles()) {
                warn("is not solid: its heights are in its tiles, and each needs its own TerrainPhysicsControl");
            }
        } else if (ground.prepareStep()) {
            warn("has bodies on more tiles than fit its budget, which is exceeded; raise cacheBytes");
        }
    }
}
