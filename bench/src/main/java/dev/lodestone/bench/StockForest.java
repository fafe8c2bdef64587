package dev.lodestone.bench;

import com.jme3.material.Material;
import com.jme3.math.Transform;
import com.jme3.renderer.RenderManager;
import com.jme3.renderer.ViewPort;
import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.scene.control.AbstractControl;
import com.jme3.scene.instancing.InstancedGeometry;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Trees as the stock engine can draw them, in square areas that it culls whole. */
final class StockForest {
    /** In metres. Smaller areas take more draw calls, and larger ones fit their level and the frustum worse. */
    private static final float AREA_SIDE = 50;

    private StockForest() {}

    /** A Geometry for each part of each tree, with shared materials. */
    static Node ofClones(Spatial tree, List<Transform> places) {
        Node forest = new Node("forest");
        List<Geometry> parts = placedParts(tree);
        for (List<Transform> inArea : byArea(places)) {
            Node area = new Node("area");
            for (Geometry part : parts) {
                inArea.forEach(place -> area.attachChild(placed(part, place)));
            }
            forest.attachChild(area);
        }
        return forest;
    }

    /**
     * One draw for each part in each area. The transforms are written once, where an InstancedNode's are each frame.
     */
    static Node instanced(Spatial tree, List<Transform> places, AreaLevels levels) {
        Node forest = new Node("forest");
        for (Geometry part : placedParts(tree)) {
            Material material = part.getMaterial().clone();
            material.setBoolean("UseInstancing", true);
            for (List<Transform> inArea : byArea(places)) {
                InstancedGeometry area = new InstancedGeometry("area");
                area.setMesh(part.getMesh());
                area.setMaterial(material);
                inArea.forEach(place -> area.addInstance(placed(part, place)));
                area.updateInstances(null);
                forest.attachChild(area);
                levels.areas.add(area);
            }
        }
        forest.addControl(levels);
        return forest;
    }

    private static List<Geometry> placedParts(Spatial tree) {
        tree.updateGeometricState();
        return SceneModels.partsOf(tree);
    }

    private static Geometry placed(Geometry part, Transform place) {
        Geometry copy = new Geometry(part.getName(), part.getMesh());
        copy.setMaterial(part.getMaterial());
        copy.setLocalTransform(part.getWorldTransform().clone().combineWithParent(place));
        copy.updateGeometricState();
        return copy;
    }

    private static Collection<List<Transform>> byArea(List<Transform> places) {
        Map<List<Double>, List<Transform>> areas = new LinkedHashMap<>();
        for (Transform place : places) {
            List<Double> area = List.of(
                    Math.floor(place.getTranslation().x / AREA_SIDE), Math.floor(place.getTranslation().z / AREA_SIDE));
            areas.computeIfAbsent(area, first -> new ArrayList<>()).add(place);
        }
        return areas.values();
    }

    /** Gives each area the finest level within some triangles a pixel, as {@code LodControl} gives a Geometry. */
    static final class AreaLevels extends AbstractControl {
        /** About the area that {@code LodControl} gives a tree one metre away. Tuning makes up for the rest. */
        private static final double PIXELS_AT_A_METRE = 1e9;

        double density = 1;
        long nanos;

        private final List<Geometry> areas = new ArrayList<>();

        @Override
        protected void controlUpdate(float tpf) {}

        @Override
        protected void controlRender(RenderManager manager, ViewPort view) {
            nanos -= System.nanoTime();
            for (int i = 0; i < areas.size(); i++) {
                Geometry area = areas.get(i);
                Mesh mesh = area.getMesh();
                double distance =
                        area.getWorldBound().distanceTo(view.getCamera().getLocation());
                double allowed = density * PIXELS_AT_A_METRE / (distance * distance);
                int level = 0;
                while (level + 1 < mesh.getNumLodLevels() && mesh.getTriangleCount(level) > allowed) {
                    level++;
                }
                if (level != area.getLodLevel()) {
                    area.setLodLevel(level);
                }
            }
            nanos += System.nanoTime();
        }
    }
}
