package dev.lodestone.demo.land;

import com.jme3.collision.CollisionResults;
import com.jme3.material.Material;
import com.jme3.math.Ray;
import com.jme3.math.Vector2f;
import com.jme3.math.Vector3f;
import com.jme3.renderer.Camera;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial.CullHint;
import dev.lodestone.height.HeightField;
import dev.lodestone.physics.TerrainPhysicsControl;
import dev.lodestone.terrain.CabttControl;
import dev.lodestone.terrain.NssControl;
import dev.lodestone.terrain.TerrainControl;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Solid terrain at the origin, drawn by either control or by the engine's own {@code TerrainQuad}. */
public final class Land {
    /** The radius and the depth of a crater, in cells. */
    private static final float CRATER_RADIUS = 3;

    private static final float CRATER_DEPTH = 1.1f;

    /** In crater radii. */
    private static final float LIP_REACH = 1.6f;

    private final Node node = new Node("land");
    private final Node solid = new Node("terrain");
    private final CabttControl cabtt = new CabttControl();
    private final NssControl nss = new NssControl();
    private final float cell;
    private TerrainControl control;
    private @Nullable StockTerrain stock;

    /** Starts with {@link CabttControl}, or with {@link NssControl} if {@code morphing}. */
    public Land(HeightField field, boolean morphing) {
        cell = Math.max(field.cellSizeX(), field.cellSizeZ());
        control = morphing ? nss : cabtt;
        control.setHeightField(field);
        solid.addControl(control);
        solid.addControl(new TerrainPhysicsControl());
        node.attachChild(solid);
    }

    public Node node() {
        return node;
    }

    public CabttControl cabtt() {
        return cabtt;
    }

    public NssControl nss() {
        return nss;
    }

    /** The control that holds the heights. While the stock terrain shows, it draws nothing. */
    public TerrainControl control() {
        return control;
    }

    public boolean isStock() {
        return stock != null;
    }

    /** The larger side of a cell. */
    public float cell() {
        return cell;
    }

    public void setMaterial(Material material) {
        cabtt.setMaterial(material);
        nss.setMaterial(material);
    }

    /** Goes from CABTT to NSS to the stock terrain, which is left out where it could not hold the field. */
    public void nextTechnique(Camera camera) {
        HeightField field = Objects.requireNonNull(control.getHeightField());
        if (stock != null) {
            stock.remove();
            stock = null;
            solid.setCullHint(CullHint.Inherit);
            handOver(cabtt, field);
        } else if (control.equals(cabtt)) {
            handOver(nss, field);
        } else if (StockTerrain.canHold(field)) {
            stock = new StockTerrain(field, control.getMaterial(), camera, node);
            solid.setCullHint(CullHint.Always);
        } else {
            handOver(cabtt, field);
        }
    }

    private void handOver(TerrainControl next, HeightField field) {
        solid.removeControl(control);
        control = next;
        next.setHeightField(field);
        solid.addControl(next);
    }

    /** Says what the stock terrain draws; null while a control is drawing. */
    public @Nullable String describeStock() {
        return stock == null ? null : stock.describe();
    }

    /** Whether a place lies within the border, over ground or over a hole. */
    public boolean spans(Vector3f place) {
        HeightField field = Objects.requireNonNull(control.getHeightField());
        return Math.abs(place.x) <= (field.width() - 1) * field.cellSizeX() / 2
                && Math.abs(place.z) <= (field.depth() - 1) * field.cellSizeZ() / 2;
    }

    /** NaN beyond the border, and in a hole. */
    public float heightAt(Vector3f place) {
        return control.getWorldHeight(place.x, place.z);
    }

    /** The radius of the craters that {@link #dig} makes. */
    public float craterRadius() {
        return CRATER_RADIUS * cell;
    }

    /** Digs a bowl with a raised lip where a ray meets the ground, and returns that point; null if it does not. */
    public @Nullable Vector3f dig(Ray ray) {
        CollisionResults hits = new CollisionResults();
        if (solid.collideWith(ray, hits) == 0) {
            return null;
        }
        Vector3f centre = hits.getClosestCollision().getContactPoint();
        HeightField field = Objects.requireNonNull(control.getHeightField());
        Vector2f middle = control.worldToSample(centre, null);
        float reach = LIP_REACH * craterRadius();
        int west = Math.max(0, Math.round(middle.x - reach / field.cellSizeX()));
        int north = Math.max(0, Math.round(middle.y - reach / field.cellSizeZ()));
        int columns = Math.min(field.width() - 1, Math.round(middle.x + reach / field.cellSizeX())) - west + 1;
        int rows = Math.min(field.depth() - 1, Math.round(middle.y + reach / field.cellSizeZ())) - north + 1;
        float[] rises = new float[columns * rows];
        for (int z = 0; z < rows; z++) {
            for (int x = 0; x < columns; x++) {
                double out = Math.hypot(
                                (west + x - middle.x) * field.cellSizeX(), (north + z - middle.y) * field.cellSizeZ())
                        / craterRadius();
                double profile = 0.22 * Math.exp(-14 * (out - 1) * (out - 1)) - Math.max(0, 1 - out * out);
                rises[z * columns + x] = (float) (CRATER_DEPTH * cell * profile);
            }
        }
        control.adjustSamples(west, north, columns, rows, rises);
        if (stock != null) {
            stock.adjustSamples(west, north, columns, rises);
        }
        return centre;
    }
}
