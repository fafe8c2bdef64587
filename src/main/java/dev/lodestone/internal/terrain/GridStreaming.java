package dev.lodestone.internal.terrain;

import com.jme3.collision.CollisionResults;
import com.jme3.math.Ray;
import com.jme3.math.Vector3f;
import com.jme3.renderer.Camera;
import com.jme3.renderer.RenderManager;
import com.jme3.renderer.ViewPort;
import com.jme3.scene.control.UpdateControl;
import com.jme3.terrain.geomipmap.TerrainGrid;
import com.jme3.terrain.geomipmap.TerrainGridLodControl;
import com.jme3.terrain.geomipmap.TerrainLodControl;
import com.jme3.terrain.geomipmap.TerrainQuad;
import com.jme3.terrain.geomipmap.lodcalc.LodCalculator;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a {@link TerrainGrid} streaming while its tiles are taken over. The engine loads tiles from its LOD control, so
 * that stays enabled, and only its work on the hidden patches is turned off. A grid that has none gets a stand-in.
 */
public final class GridStreaming {
    private static final int TILES = 4;

    private final TerrainGrid grid;
    private @Nullable TerrainLodControl quietened;
    private @Nullable TerrainGridLodControl standIn;
    private boolean followsMainView;

    /** It loads tiles and works out no detail. It is not added to the grid, so it is neither saved nor cloned. */
    private static final class LoadingOnly extends TerrainGridLodControl {
        LoadingOnly(TerrainGrid grid, Camera camera) {
            super(grid, camera);
        }

        @Override
        protected boolean updateLodOffCount(LodCalculator calculator) {
            return true;
        }
    }

    public GridStreaming(TerrainGrid grid) {
        this.grid = grid;
        QuadPicker.install(grid, this::pick);
    }

    public void update(float tpf) {
        TerrainLodControl stock = grid.getControl(TerrainLodControl.class);
        LodCalculator calculator = stock == null ? null : stock.getLodCalculator();
        if (calculator != null && !calculator.isLodOff()) {
            calculator.turnOffLod();
            quietened = stock;
        }
        if (standIn != null && needsStandIn()) {
            standIn.update(tpf);
        }
    }

    /** A grid without a control of the engine's follows the first main view that draws it, or else any view. */
    public void seenFrom(RenderManager renderManager, ViewPort viewer) {
        if (!followsMainView
                && needsStandIn()
                && (standIn == null || renderManager.getMainViews().contains(viewer))) {
            followsMainView = renderManager.getMainViews().contains(viewer);
            standIn = new LoadingOnly(grid, viewer.getCamera());
            standIn.setSpatial(grid);
        }
    }

    /** Whether the four tiles round the camera have yet to arrive. */
    public boolean isLoading() {
        TerrainGridLodControl stock = grid.getControl(TerrainGridLodControl.class);
        if (!canStream() || (stock != null && !stock.isEnabled())) {
            return false;
        }
        Vector3f cell = grid.getCurrentCell();
        float side = (grid.getTerrainSize() - 1) / 2f;
        int inPlace = 0;
        for (int i = 0; i < grid.getQuantity(); i++) {
            Vector3f middle = grid.getChild(i).getLocalTranslation();
            boolean beside = Math.abs(middle.x / side - cell.x) < 1 && Math.abs(middle.z / side - cell.z) < 1;
            inPlace += beside && grid.getChild(i) instanceof TerrainQuad ? 1 : 0;
        }
        return inPlace < TILES;
    }

    public void end() {
        QuadPicker.remove(grid);
        if (quietened != null && quietened.getLodCalculator() != null) {
            quietened.getLodCalculator().turnOnLod();
            quietened.forceUpdate();
        }
    }

    private boolean canStream() {
        return grid.getGridTileLoader() != null && grid.getControl(UpdateControl.class) != null;
    }

    private boolean needsStandIn() {
        return canStream() && grid.getControl(TerrainGridLodControl.class) == null;
    }

    /** The grid's own picker would go to the patches, past the tiles' controls. */
    private int pick(Ray ray, CollisionResults results, boolean all) {
        CollisionResults found = new CollisionResults();
        for (int i = 0; i < grid.getQuantity(); i++) {
            if (grid.getChild(i) instanceof TerrainQuad tile) {
                tile.collideWith(ray, found);
            }
        }
        int count = all ? found.size() : Math.min(found.size(), 1);
        for (int i = 0; i < count; i++) {
            results.addCollision(found.getCollision(i));
        }
        return count;
    }
}
