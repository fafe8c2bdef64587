package dev.lodestone.internal.terrain;

import com.jme3.collision.CollisionResults;
import com.jme3.math.Ray;
import com.jme3.terrain.geomipmap.TerrainQuad;
import com.jme3.terrain.geomipmap.picking.BresenhamTerrainPicker;
import dev.lodestone.internal.bean.PrivateField;

/**
 * Takes the place of a quad's own picker, which cuts cells along other diagonals than the ones drawn. It extends that
 * class because the quad insists on it.
 */
final class QuadPicker extends BresenhamTerrainPicker {
    private static final PrivateField PICKER = new PrivateField(TerrainQuad.class, "picker");

    /** What answers in the stock picker's place. */
    interface Ground {
        /** Adds every hit, or else the nearest, and returns their number. */
        int collide(Ray ray, CollisionResults results, boolean all);
    }

    private final Ground ground;
    private final BresenhamTerrainPicker stock;

    private QuadPicker(TerrainQuad quad, Ground ground, BresenhamTerrainPicker stock) {
        super(quad);
        this.ground = ground;
        this.stock = stock;
        setSupportMultipleCollisions(stock.isSupportingMultipleCollisions());
    }

    /** Does nothing if one is there already. */
    static void install(TerrainQuad quad, Ground ground) {
        if (PICKER.get(quad) instanceof BresenhamTerrainPicker stock && !(stock instanceof QuadPicker)) {
            PICKER.set(quad, new QuadPicker(quad, ground, stock));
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
        return ground.collide(ray, results, isSupportingMultipleCollisions());
    }
}
