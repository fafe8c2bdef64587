package dev.lodestone.internal.terrain;

import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.terrain.geomipmap.MultiTerrainLodControl;
import com.jme3.terrain.geomipmap.TerrainQuad;
import dev.lodestone.internal.access.TerrainAccess;
import dev.lodestone.internal.bean.PrivateField;
import java.util.List;

/** Finds the stock terrains that one control takes over as its tiles. Nothing allocates. */
public final class StockTiles {
    private static final PrivateField TERRAINS = new PrivateField(MultiTerrainLodControl.class, "terrains");
    private static final PrivateField ADDED = new PrivateField(MultiTerrainLodControl.class, "addedTerrains");
    private static final PrivateField REMOVED = new PrivateField(MultiTerrainLodControl.class, "removedTerrains");

    private StockTiles() {}

    /** Adds the tops of the stock terrains below a node, but none from under another terrain control. */
    public static void addBelow(Node node, List<TerrainQuad> into) {
        for (int i = 0; i < node.getQuantity(); i++) {
            Spatial child = node.getChild(i);
            if (child instanceof TerrainQuad quad) {
                into.add(quad);
            } else if (child instanceof Node inner && TerrainAccess.terrainOf(inner) == null) {
                addBelow(inner, into);
            }
        }
    }

    /** Adds the quads of a stock control that are not in the list yet, other than the one that it is on. */
    @SuppressWarnings("unchecked") // The engine declares them as lists of quads.
    public static void addListed(MultiTerrainLodControl stock, List<TerrainQuad> into) {
        if (!(TERRAINS.get(stock) instanceof List<?> listed
                && ADDED.get(stock) instanceof List<?> added
                && REMOVED.get(stock) instanceof List<?> removed)) {
            return;
        }
        // It takes changes in only while it runs, and a quad that left and came back meanwhile would stay out.
        List<TerrainQuad> quads = (List<TerrainQuad>) listed;
        for (int i = 0; i < added.size(); i++) {
            if (!quads.contains((TerrainQuad) added.get(i))) {
                quads.add((TerrainQuad) added.get(i));
            }
        }
        for (int i = 0; i < removed.size(); i++) {
            quads.remove((TerrainQuad) removed.get(i));
        }
        added.clear();
        removed.clear();
        for (int i = 0; i < quads.size(); i++) {
            TerrainQuad quad = quads.get(i);
            boolean below = stock.getSpatial() instanceof Node node && quad.hasAncestor(node);
            if (quad != stock.getSpatial() && !(below && into.contains(quad))) {
                into.add(quad);
            }
        }
    }
}
