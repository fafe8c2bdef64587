package dev.lodestone.physics;

import com.jme3.bullet.PhysicsSpace;
import com.jme3.bullet.collision.PhysicsCollisionObject;
import com.jme3.bullet.collision.shapes.CollisionShape;
import com.jme3.bullet.control.PhysicsControl;
import com.jme3.export.InputCapsule;
import com.jme3.export.JmeExporter;
import com.jme3.export.JmeImporter;
import com.jme3.export.OutputCapsule;
import com.jme3.export.Savable;
import com.jme3.renderer.RenderManager;
import com.jme3.renderer.ViewPort;
import com.jme3.scene.Spatial;
import com.jme3.scene.control.AbstractControl;
import com.jme3.util.clone.Cloner;
import dev.lodestone.crowd.AbstractCrowdControl;
import dev.lodestone.internal.access.CopyFinder;
import dev.lodestone.internal.access.CrowdAccess;
import dev.lodestone.internal.saving.FormatVersion;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Makes the copies of a {@code CrowdControl} or a {@code ScatterControl} solid near the dynamic and kinematic bodies
 * and the characters of a Minie space. It goes on the same spatial as that control:
 *
 * <pre>{@code
 * node.addControl(new CrowdPhysicsControl());
 * physicsSpace.add(node);
 * }</pre>
 *
 * <p>Each such copy has a static body, whose user object is the spatial; {@link #copyOf} tells which copy. Nothing
 * depends on what is drawn. A setter refuses a value outside its range with an IllegalArgumentException.
 */
public final class CrowdPhysicsControl extends AbstractControl implements PhysicsControl {
    private static final Logger LOG = Logger.getLogger(CrowdPhysicsControl.class.getName());
    private static final int FORMAT_VERSION = 1;
    private static final int MOST_MODELS = 1 << 16;

    // The SDK's property sheet shows only fields that the concrete class declares, under the names of their accessors.
    private float shapeError = 0.05f;
    private float reach = 2;
    private int maxBodies = 4096;
    private float friction = 0.5f;
    private float restitution;
    private int collisionGroup = PhysicsCollisionObject.COLLISION_GROUP_01;
    private int collideWithGroups = PhysicsCollisionObject.COLLISION_GROUP_01;

    private @Nullable AbstractCrowdControl crowd;

    /** By model. It is replaced when it changes, since clones share it. */
    private @Nullable CollisionShape[] givenShapes = {};

    /** The shapes in use, and the models that they are for. */
    private List<@Nullable CopyShapes> shapes = List.of();

    private @Nullable List<Spatial> shapedModels;
    private @Nullable PhysicsSpace space;
    private @Nullable SolidCopies solid;
    private @Nullable Thread sceneThread;
    private StepListener steps = new StepListener(this::prepareStep);
    private Set<String> warnings = new HashSet<>();

    /** A control for the first crowd of its spatial. */
    public CrowdPhysicsControl() {}

    /** A control for one of several crowds on its spatial. */
    public CrowdPhysicsControl(AbstractCrowdControl crowd) {
        this.crowd = Objects.requireNonNull(crowd, "crowd must not be null");
    }

    /** The shape that was given for a model; null if it is made from the model. */
    public @Nullable CollisionShape getShape(int model) {
        return model >= 0 && model < givenShapes.length ? givenShapes[model] : null;
    }

    /**
     * Gives the copies of a model a shape, such as a cylinder for a trunk. It is read now and then, and never changed.
     *
     * @param model its index among a scatter control's; 0 for a {@code CrowdControl}
     * @param shape in the space that a placement applies to; null, the default, has one made from the model
     */
    public void setShape(int model, @Nullable CollisionShape shape) {
        if (model < 0 || model >= MOST_MODELS) {
            throw new IllegalArgumentException("model must be the index of a model, but is " + model);
        }
        givenShapes = Arrays.copyOf(givenShapes, Math.max(givenShapes.length, model + 1));
        givenShapes[model] = shape;
        shapedModels = null;
        syncWithScene();
    }

    public float getShapeError() {
        return shapeError;
    }

    /** The error of {@link CollisionShapes#createMeshShape} for shapes made from a model, by default 0.05. */
    public void setShapeError(float units) {
        shapeError = BodyValues.notNegative("shapeError", units);
        shapedModels = null;
    }

    public float getReach() {
        return reach;
    }

    /** How far from a moving body copies are solid, for its wheels and its rays: 0 or more, and 2 by default. */
    public void setReach(float units) {
        reach = BodyValues.notNegative("reach", units);
    }

    public int getMaxBodies() {
        return maxBodies;
    }

    /** The most copies that are solid at once, by default 4,096. Any more that are needed are not, with a warning. */
    public void setMaxBodies(int bodies) {
        if (bodies < 1) {
            throw new IllegalArgumentException("maxBodies must be at least 1, but is " + bodies);
        }
        maxBodies = bodies;
        release();
        syncWithScene();
    }

    public float getFriction() {
        return friction;
    }

    /** The copies' coefficient of friction: 0 or more, and 0.5 by default. */
    public void setFriction(float coefficient) {
        friction = BodyValues.notNegative("friction", coefficient);
        applySettings();
    }

    public float getRestitution() {
        return restitution;
    }

    /** How much the copies bounce: 0 or more, and 0 by default. */
    public void setRestitution(float coefficient) {
        restitution = BodyValues.notNegative("restitution", coefficient);
        applySettings();
    }

    public int getCollisionGroup() {
        return collisionGroup;
    }

    /** As {@link TerrainPhysicsControl#setCollisionGroup}. */
    public void setCollisionGroup(int group) {
        collisionGroup = BodyValues.collisionGroup(group);
        applySettings();
    }

    public int getCollideWithGroups() {
        return collideWithGroups;
    }

    /** As {@link TerrainPhysicsControl#setCollideWithGroups}. */
    public void setCollideWithGroups(int groups) {
        collideWithGroups = BodyValues.collideWithGroups(groups);
        applySettings();
    }

    /** The id, in its control, of the copy that a body of this control stands for; -1 for any other object. */
    @SuppressWarnings("ReferenceEquality") // The same owner, not an equal one.
    public long copyOf(@Nullable PhysicsCollisionObject object) {
        return object instanceof TileBody body && body.owner == solid ? body.copy : -1;
    }

    /** The copies that are solid now. */
    public int countBodies() {
        return solid == null ? 0 : solid.size();
    }

    @Override
    public @Nullable PhysicsSpace getPhysicsSpace() {
        return space;
    }

    /** Shapes that are made from models are made now, on this thread. */
    @Override
    public void setPhysicsSpace(@Nullable PhysicsSpace newSpace) {
        space = newSpace;
        restart();
    }

    @Override
    public void setSpatial(@Nullable Spatial target) {
        super.setSpatial(target);
        restart();
    }

    /** A disabled control takes the copies out of the space. */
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

    /** A clone is in no space, and shares the shapes that were given. */
    @Override
    public void cloneFields(Cloner cloner, Object original) {
        super.cloneFields(cloner, original);
        crowd = cloner.clone(crowd);
        shapes = List.of();
        shapedModels = null;
        solid = null;
        space = null;
        steps = new StepListener(this::prepareStep);
        warnings = new HashSet<>();
    }

    @Override
    public void write(JmeExporter exporter) throws IOException {
        super.write(exporter);
        OutputCapsule capsule = exporter.getCapsule(this);
        FormatVersion.write(capsule, FORMAT_VERSION);
        capsule.write(crowd, "crowd", null);
        capsule.write(givenShapes, "shapes", null);
        capsule.write(shapeError, "shapeError", -1);
        capsule.write(reach, "reach", -1);
        capsule.write(maxBodies, "maxBodies", -1);
        capsule.write(friction, "friction", -1);
        capsule.write(restitution, "restitution", -1);
        capsule.write(collisionGroup, "collisionGroup", -1);
        capsule.write(collideWithGroups, "collideWithGroups", -1);
    }

    @Override
    public void read(JmeImporter importer) throws IOException {
        super.read(importer);
        InputCapsule capsule = importer.getCapsule(this);
        FormatVersion.readSettings(capsule, FORMAT_VERSION, CrowdPhysicsControl.class, () -> {
            crowd = (AbstractCrowdControl) capsule.readSavable("crowd", null);
            Savable[] saved = capsule.readSavableArray("shapes", new Savable[0]);
            for (int model = 0; model < saved.length; model++) {
                setShape(model, (CollisionShape) saved[model]);
            }
            setShapeError(capsule.readFloat("shapeError", shapeError));
            setReach(capsule.readFloat("reach", reach));
            setMaxBodies(capsule.readInt("maxBodies", maxBodies));
            setFriction(capsule.readFloat("friction", friction));
            setRestitution(capsule.readFloat("restitution", restitution));
            setCollisionGroup(capsule.readInt("collisionGroup", collisionGroup));
            setCollideWithGroups(capsule.readInt("collideWithGroups", collideWithGroups));
        });
    }

    private void restart() {
        release();
        steps.listenTo(spatial == null ? null : space);
        syncWithScene();
    }

    @SuppressWarnings("ReferenceEquality") // The list of models is replaced when it changes.
    private void syncWithScene() {
        sceneThread = Thread.currentThread();
        AbstractCrowdControl source = space == null ? null : source();
        if (space == null || source == null) {
            release();
            return;
        }
        CopyFinder finder = CrowdAccess.of(source).finder();
        if (shapedModels != finder.models()) {
            release();
            shapedModels = finder.models();
            shapes = shapesOf(shapedModels);
        }
        if (solid == null || solid.finder != finder) {
            release();
            solid = new SolidCopies(space, finder, shapes, this::applySettings, this::warn);
        }
        solid.update(reach, maxBodies);
    }

    private @Nullable AbstractCrowdControl source() {
        if (spatial == null || !enabled) {
            return null;
        }
        return crowd == null
                ? spatial.getControl(AbstractCrowdControl.class)
                : crowd.getSpatial() == null ? null : crowd;
    }

    private List<@Nullable CopyShapes> shapesOf(List<Spatial> models) {
        List<@Nullable CopyShapes> made = new ArrayList<>();
        for (int model = 0; model < models.size(); model++) {
            CollisionShape given = getShape(model);
            try {
                made.add(new CopyShapes(given == null ? CopyShapes.madeFrom(models.get(model), shapeError) : given));
            } catch (IllegalArgumentException e) {
                warn("has a model that is not solid: " + e.getMessage());
                made.add(null);
            }
        }
        return made;
    }

    private void prepareStep() {
        // A space that is stepped in parallel with drawing has to make do with what the last update saw.
        if (Thread.currentThread().equals(sceneThread)) {
            syncWithScene();
        }
        if (solid == null && enabled) {
            warn("is not solid: CrowdPhysicsControl needs a CrowdControl or ScatterControl on the same spatial");
        }
    }

    private void release() {
        if (solid != null) {
            solid.release();
            solid = null;
        }
    }

    private void applySettings() {
        if (solid != null) {
            solid.applySettings();
        }
    }

    private void applySettings(TileBody body) {
        body.configure(spatial, friction, restitution, collisionGroup, collideWithGroups);
    }

    private void warn(String predicate) {
        if (warnings.add(predicate)) {
            LOG.warning("Crowd \"" + spatial.getName() + "\" " + predicate);
        }
    }
}
