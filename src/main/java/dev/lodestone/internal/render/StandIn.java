package dev.lodestone.internal.render;

import com.jme3.bounding.BoundingVolume;
import com.jme3.material.Material;
import com.jme3.math.Matrix4f;
import com.jme3.math.Transform;
import com.jme3.math.Vector3f;
import com.jme3.renderer.Renderer;
import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import org.jspecify.annotations.Nullable;

/**
 * What a technique's logic is given in place of the real Geometry.
 *
 * <p>The logic sets lights and blending and then draws exactly one mesh, while clusters need several draw calls in that
 * same state. It asks for the level of detail at the moment it draws, so the calls are made then, and the mesh that it
 * goes on to draw is empty.
 */
final class StandIn extends Geometry {
    private @Nullable Geometry real;
    private @Nullable Substitute substitute;
    private final Renderer renderer;
    private final UniformBinder uniforms;

    StandIn(Renderer renderer, UniformBinder uniforms) {
        super("Lodestone stand-in", new IndexedMesh(Mesh.Mode.Triangles));
        this.renderer = renderer;
        this.uniforms = uniforms;
    }

    void standFor(Geometry geometry, Substitute with) {
        real = geometry;
        substitute = with;
    }

    void clear() {
        real = null;
        substitute = null;
    }

    @Override
    public int getLodLevel() {
        if (substitute != null) {
            substitute.draw(renderer, uniforms);
        }
        return 0;
    }

    @Override
    public Material getMaterial() {
        return real == null ? super.getMaterial() : real.getMaterial();
    }

    @Override
    public Matrix4f getWorldMatrix() {
        return real == null ? super.getWorldMatrix() : real.getWorldMatrix();
    }

    @Override
    public Transform getWorldTransform() {
        return real == null ? super.getWorldTransform() : real.getWorldTransform();
    }

    @Override
    public Vector3f getWorldTranslation() {
        return getWorldTransform().getTranslation();
    }

    @Override
    public BoundingVolume getWorldBound() {
        return real == null ? super.getWorldBound() : real.getWorldBound();
    }
}
