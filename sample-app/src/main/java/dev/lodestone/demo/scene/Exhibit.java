package dev.lodestone.demo.scene;

import com.jme3.bounding.BoundingBox;
import com.jme3.material.RenderState;
import com.jme3.material.RenderState.FaceCullMode;
import com.jme3.math.FastMath;
import com.jme3.math.Vector3f;
import com.jme3.renderer.queue.RenderQueue.ShadowMode;
import com.jme3.scene.Geometry;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.scene.VertexBuffer.Type;
import com.jme3.util.BufferUtils;
import java.nio.FloatBuffer;
import java.util.IdentityHashMap;
import java.util.function.Consumer;

/** What is on show. Its subject is centred on the origin with a bounding radius of 1, so one stage fits all. */
public final class Exhibit {
    private final Node model;
    private final float floor;
    private final IdentityHashMap<RenderState, FaceCullMode> solidCulling = new IdentityHashMap<>();
    private boolean wireframe;

    private Exhibit(Node model, float floor) {
        this.model = model;
        this.floor = floor;
        model.setShadowMode(ShadowMode.CastAndReceive);
    }

    /** Frames a model of any size and place, and turns it upright if its vertical axis is Z. */
    public static Exhibit of(Spatial subject, boolean zUp) {
        Node frame = new Node("exhibit");
        frame.attachChild(subject);
        if (zUp) {
            frame.rotate(-FastMath.HALF_PI, 0, 0);
        }
        Vector3f min = Vector3f.POSITIVE_INFINITY.clone();
        Vector3f max = Vector3f.NEGATIVE_INFINITY.clone();
        forEachVertex(frame, point -> BoundingBox.checkMinMax(min, max, point));
        Vector3f centre = min.add(max).multLocal(0.5f);
        float[] radius = {0};
        forEachVertex(frame, point -> radius[0] = Math.max(radius[0], point.distance(centre)));

        float scale = radius[0] > 0 ? 1 / radius[0] : 1;
        frame.setLocalScale(scale);
        frame.setLocalTranslation(centre.mult(-scale));
        return new Exhibit(frame, (min.y - centre.y) * scale);
    }

    private static void forEachVertex(Spatial root, Consumer<Vector3f> action) {
        Vector3f point = new Vector3f();
        root.depthFirstTraversal(spatial -> {
            if (spatial instanceof Geometry geometry) {
                FloatBuffer positions = geometry.getMesh().getFloatBuffer(Type.Position);
                for (int vertex = 0; vertex < geometry.getVertexCount(); vertex++) {
                    BufferUtils.populateFromBuffer(point, positions, vertex);
                    action.accept(geometry.localToWorld(point, point));
                }
            }
        });
    }

    /** The node to attach to the scene. */
    public Node model() {
        return model;
    }

    /** The height of the ground in world units, from -1 to 0 for a framed model. */
    public float floor() {
        return floor;
    }

    /** Whether edges are drawn instead of faces; default false. */
    public boolean isWireframe() {
        return wireframe;
    }

    /** Draws the edges of front faces only. They receive no shadows, which would fill the faces in again. */
    public void setWireframe(boolean wireframe) {
        this.wireframe = wireframe;
        model.setShadowMode(wireframe ? ShadowMode.Cast : ShadowMode.CastAndReceive);
        model.depthFirstTraversal(spatial -> {
            if (spatial instanceof Geometry geometry) {
                RenderState state = geometry.getMaterial().getAdditionalRenderState();
                FaceCullMode solid = solidCulling.computeIfAbsent(state, RenderState::getFaceCullMode);
                state.setWireframe(wireframe);
                state.setFaceCullMode(wireframe && solid == FaceCullMode.Off ? FaceCullMode.Back : solid);
            }
        });
    }
}
