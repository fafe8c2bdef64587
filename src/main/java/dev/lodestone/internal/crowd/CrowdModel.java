package dev.lodestone.internal.crowd;

import com.jme3.bounding.BoundingBox;
import com.jme3.material.MatParamOverride;
import com.jme3.math.Matrix4f;
import com.jme3.math.Transform;
import com.jme3.math.Vector3f;
import com.jme3.renderer.queue.RenderQueue.Bucket;
import com.jme3.renderer.queue.RenderQueue.ShadowMode;
import com.jme3.scene.Geometry;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.scene.UserData;
import com.jme3.scene.VertexBuffer;
import dev.lodestone.internal.control.ControlledGeometries;
import dev.lodestone.internal.math.Boxes;
import dev.lodestone.internal.math.Vectors;
import dev.lodestone.internal.source.BufferValues;
import dev.lodestone.mesh.MeshLodControl;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/**
 * The model that a crowd has copies of, as it was when it was given: its parts side by side under a Node that is in no
 * scene. They share their meshes and materials with the original. A {@code MeshLodControl} of its own bakes them, so
 * the bake is shared with every other control of those meshes, and saved with the Node.
 */
public final class CrowdModel {
    /** Copies are drawn in the pose that their meshes rest in. */
    private static final Set<String> ANIMATION_PARAMETERS = Set.of("NumberOfBones", "BoneMatrices");

    /** What to save, and to give to {@link #restore} after loading. It must not be changed. */
    public final Node root;

    /** The world matrix of each leads to the model's space, which a copy's transform applies to. */
    public final List<Geometry> parts = new ArrayList<>();

    /** No vertex is further than this from the origin of the model's space. */
    public final float reach;

    /** The box of all vertices, in the model's space. */
    public final BoundingBox box = new BoundingBox();

    /** No vertex is further than this from the centre of that box. */
    public final float radius;

    public final long triangles;

    final MeshLodControl baker;

    private CrowdModel(Node root, MeshLodControl baker) {
        this.root = root;
        this.baker = baker;
        root.updateGeometricState();
        ControlledGeometries.collect(root, parts);
        triangles = parts.stream()
                .mapToLong(part -> Math.max(0, part.getTriangleCount()))
                .sum();
        float[] points = points();
        if (points.length > 0) {
            float[] around = Boxes.around(points);
            box.setMinMax(new Vector3f(around[0], around[1], around[2]), new Vector3f(around[3], around[4], around[5]));
        }
        reach = furthest(points, Vector3f.ZERO);
        radius = furthest(points, box.getCenter());
        // A control that was loaded or cloned finds its Geometries only in its first update.
        baker.update(0);
    }

    /** Takes the parts of a model as they are now, and starts their bake. The model's own transform applies. */
    public static CrowdModel of(Spatial model) {
        Node root = new Node(model.getName());
        root.setLocalTransform(model.getLocalTransform());
        addParts(model, model, root);
        MeshLodControl given = model.getControl(MeshLodControl.class);
        MeshLodControl baker = new MeshLodControl();
        if (given != null) {
            baker.setBakeEffort(given.getBakeEffort());
            baker.setSavingBakes(given.isSavingBakes());
        }
        root.addControl(baker);
        return new CrowdModel(root, baker);
    }

    /** Takes over a {@link #root} that was loaded or cloned, with the bake that it has. */
    public static CrowdModel restore(Spatial saved) {
        MeshLodControl baker = saved.getControl(MeshLodControl.class);
        return baker != null && saved instanceof Node root ? new CrowdModel(root, baker) : of(saved);
    }

    /** For the clone of a control. It shares the meshes, the materials and the bake. */
    public CrowdModel copy() {
        return restore(root.clone(false));
    }

    private static void addParts(Spatial model, Spatial at, Node root) {
        if (at.getLocalCullHint() == Spatial.CullHint.Always && at != model) {
            return;
        }
        if (at instanceof Node node) {
            node.getChildren().forEach(child -> addParts(model, child, root));
        } else if (at instanceof Geometry geometry
                && geometry.getMaterial() != null
                && ControlledGeometries.isControllable(geometry)) {
            root.attachChild(flattened(model, geometry));
        }
    }

    /** What the model leaves to be inherited stays so, and comes from the control's Node. */
    private static Geometry flattened(Spatial model, Geometry source) {
        Geometry part = new Geometry(source.getName(), source.getMesh());
        part.setMaterial(source.getMaterial());
        Transform relative = new Transform();
        List<MatParamOverride> overrides = new ArrayList<>();
        for (Spatial at = source; at != null; at = at == model ? null : at.getParent()) {
            if (at != model) {
                relative.combineWithParent(at.getLocalTransform());
            }
            if (part.getLocalQueueBucket() == Bucket.Inherit) {
                part.setQueueBucket(at.getLocalQueueBucket());
            }
            if (part.getLocalShadowMode() == ShadowMode.Inherit) {
                part.setShadowMode(at.getLocalShadowMode());
            }
            if (at != model && Boolean.TRUE.equals(at.getUserData(UserData.JME_PHYSICSIGNORE))) {
                part.setUserData(UserData.JME_PHYSICSIGNORE, true);
            }
            overrides.addAll(0, at.getLocalMatParamOverrides());
        }
        part.setLocalTransform(relative);
        overrides.stream()
                .filter(override -> !ANIMATION_PARAMETERS.contains(override.getName()))
                .forEach(part::addMatParamOverride);
        return part;
    }

    /** All finite vertices, in the model's space. */
    private float[] points() {
        float[] points = {};
        int length = 0;
        Vector3f point = new Vector3f();
        for (Geometry part : parts) {
            VertexBuffer buffer = part.getMesh().getBuffer(VertexBuffer.Type.Position);
            if (buffer == null || buffer.getData() == null || buffer.getNumComponents() < 2) {
                continue;
            }
            float[] values = BufferValues.floats(buffer);
            int size = buffer.getNumComponents();
            points = Arrays.copyOf(points, length + values.length / size * 3);
            Matrix4f toModel = part.getWorldMatrix();
            for (int at = 0; at + size <= values.length; at += size) {
                toModel.mult(point.set(values[at], values[at + 1], size > 2 ? values[at + 2] : 0), point);
                for (int axis = 0; axis < 3 && Float.isFinite(point.length()); axis++) {
                    points[length++] = point.get(axis);
                }
            }
        }
        return Arrays.copyOf(points, length);
    }

    private static float furthest(float[] points, Vector3f from) {
        float furthest = 0;
        for (int at = 0; at < points.length; at += 3) {
            furthest = Math.max(
                    furthest, Vectors.length(points[at] - from.x, points[at + 1] - from.y, points[at + 2] - from.z));
        }
        return furthest;
    }
}
