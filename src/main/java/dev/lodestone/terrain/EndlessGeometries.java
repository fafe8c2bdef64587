package dev.lodestone.terrain;

import com.jme3.bounding.BoundingBox;
import com.jme3.export.InputCapsule;
import com.jme3.export.OutputCapsule;
import com.jme3.material.Material;
import com.jme3.math.Vector3f;
import com.jme3.renderer.queue.RenderQueue;
import com.jme3.scene.Geometry;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.util.clone.Cloner;
import dev.lodestone.internal.terrain.DefaultMaterial;
import dev.lodestone.internal.terrain.EndlessState;
import dev.lodestone.internal.terrain.endless.EndlessSnapshot;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The two Geometries that stand for endless terrain in the scene graph. The <i>surface</i> is drawn, and its bound
 * follows the eyes. The <i>extent</i> never is: its bound holds all of the ground, so that the engine culls no Node
 * above it for a camera that turns up somewhere else.
 */
final class EndlessGeometries {
    private final EndlessState state;
    private Geometry extent = TerrainGeometries.create(null, null);

    EndlessGeometries(EndlessState state) {
        this.state = state;
        state.setSurface(TerrainGeometries.create(null, state));
        state.surface().setCullHint(Spatial.CullHint.Never);
        extent.setName("Lodestone terrain extent");
        extent.setCullHint(Spatial.CullHint.Always);
        extent.setShadowMode(RenderQueue.ShadowMode.Off);
    }

    Material material() {
        if (state.surface().getMaterial() == null) {
            setMaterial(null);
        }
        return state.surface().getMaterial();
    }

    void setMaterial(@Nullable Material material) {
        if (material != state.surface().getMaterial()) {
            state.notes.clear();
        }
        state.surface().setMaterial(material == null ? DefaultMaterial.create() : material);
        // The engine refuses to preload a scene in which a Geometry has none.
        extent.setMaterial(state.surface().getMaterial());
        state.unsettle();
    }

    void attachTo(@Nullable Spatial target, float cellSize) {
        state.surface().removeFromParent();
        extent.removeFromParent();
        state.redraw();
        if (target instanceof Node node) {
            extent.setMaterial(material());
            fitExtent(cellSize);
            node.attachChild(state.surface());
            node.attachChild(extent);
        } else if (target != null) {
            state.notes.log(String.valueOf(state.obstacle()));
        }
    }

    void fitExtent(float cellSize) {
        float half = EndlessSnapshot.EDGE * cellSize;
        extent.setMesh(new GroundMesh(null, new BoundingBox(Vector3f.ZERO, half, half, half)));
    }

    EndlessGeometries copy(Cloner cloner, EndlessState forState) {
        EndlessGeometries copy = new EndlessGeometries(forState);
        copy.adopt(cloner.clone(state.surface()), cloner.clone(extent));
        return copy;
    }

    void write(OutputCapsule capsule) throws IOException {
        capsule.write(state.surface(), "surface", null);
        capsule.write(extent, "extent", null);
    }

    void read(InputCapsule capsule) throws IOException {
        adopt((Geometry) capsule.readSavable("surface", state.surface()), (Geometry)
                capsule.readSavable("extent", extent));
    }

    private void adopt(Geometry surface, Geometry whole) {
        surface.setMesh(new GroundMesh(state, new BoundingBox()));
        state.setSurface(surface);
        extent = whole;
    }
}
