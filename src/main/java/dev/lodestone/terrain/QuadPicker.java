package dev.lodestone.terrain;

import com.jme3.collision.CollisionResults;
import com.jme3.math.Ray;
import com.jme3.terrain.geomipmap.TerrainQuad;
import com.jme3.terrain.geomipmap.picking.BresenhamTerrainPicker;

/**
 * Takes the place of a quad's own picker, which cuts cells along other diagonals than the ones drawn. It extends that
 * class because the quad insists on it.
 */
final class QuadPicker extends BresenhamTerrainPicker {
    private static final PrivateField PICKER = new PrivateField(TerrainQuad.class, "picker");

    private final TerrainControl control;
    private final BresenhamTerrainPicker stock;

    private QuadPicker(TerrainQuad quad, TerrainControl control, BresenhamTerrainPicker stock) {
        super(quad);
        this.control = control;
        this.stock = stock;
        setSupportMultipleCollisions(stock.isSupportingMultipleCollisions());
    }

    /** Does nothing if one is there already. */
    static void install(TerrainQuad quad, TerrainControl control) {
        if (PICKER.get(quad) instanceof BresenhamTerrainPicker stock && !(stock instanceof QuadPicker)) {
            PICKER.set(quad, new QuadPicker(quad, control, stock));
        }
    }

    static void remove(TerrainQuad quad) {
        if (PICKER.get(quad) instanceof QuadPicker ours) {
            ours.stock.setSupportMultipleCollisions(ours.isSupportingMultipleCollisions());
            PICKER.set(quad, ours.stock);
        }
    }

    @Override
    public int getTerrainIntersection(Ray ray, CollisionResults results) {
        return control.collide(ray, results, isSupportingMultipleCollisions());
    }
}
