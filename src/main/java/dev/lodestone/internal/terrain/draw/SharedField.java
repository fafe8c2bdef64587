package dev.lodestone.internal.terrain.draw;

import com.jme3.texture.Image;
import com.jme3.texture.Texture2D;
import dev.lodestone.internal.render.DataTextures;
import dev.lodestone.internal.terrain.bintree.BintreeField;
import dev.lodestone.internal.terrain.field.Grid;
import dev.lodestone.internal.terrain.query.EditableHeights;
import dev.lodestone.internal.work.BakeRegistry;

/**
 * What all the instances of one height field share, for as long as any of them is in use. It is of the field before any
 * edit, so an instance that has been edited goes on sharing all but the places that it changed.
 */
public final class SharedField {
    final BintreeField ground;

    /** Over the field's own samples, so it takes no memory here, and none on the GPU unless a material reads it. */
    final Texture2D texture;

    @SuppressWarnings("UnusedVariable") // The registry keeps an entry only while its key is held.
    private final Key key;

    private record Key(Grid grid, float cellX, float cellZ) implements BakeRegistry.Key<SharedField> {}

    private SharedField(Key key) {
        this.key = key;
        Grid grid = key.grid();
        ground = new BintreeField(grid, key.cellX(), key.cellZ());
        texture = DataTextures.over(
                grid.data, grid.floats ? Image.Format.R32F : Image.Format.R16UI, grid.width, grid.depth);
    }

    public static SharedField of(EditableHeights heights) {
        Key key = new Key(heights.snapshot().origin, heights.cellSizeX(), heights.cellSizeZ());
        return BakeRegistry.obtain(key, () -> new SharedField(key));
    }
}
