package dev.lodestone.terrain;

import com.jme3.renderer.Renderer;
import com.jme3.texture.Image;
import com.jme3.texture.Texture2D;
import dev.lodestone.internal.render.DataTextures;
import dev.lodestone.internal.terrain.bintree.BintreeField;
import dev.lodestone.internal.terrain.field.Grid;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;

/**
 * What all the instances of one height field share, for as long as any of them is in use. It is of the field before any
 * edit, so an instance that has been edited goes on sharing all but the places that it changed.
 */
final class SharedField {
    /** For each grid, one for each size of cell. */
    private static final Map<Grid, List<WeakReference<SharedField>>> IN_USE = new WeakHashMap<>();

    final BintreeField ground;

    /** Over the field's own samples, so it takes no memory here, and none on the GPU unless a material reads it. */
    final Texture2D texture;

    /** Splitting spaces by metric and subdivision, for as long as a control uses them. */
    final Map<List<Object>, WeakReference<SpacesBake>> spaces = new HashMap<>();

    private final Map<List<Object>, WeakReference<AggregateCache>> caches = new HashMap<>();

    private SharedField(Grid grid, float cellX, float cellZ) {
        ground = new BintreeField(grid, cellX, cellZ);
        texture = DataTextures.over(
                grid.data, grid.floats ? Image.Format.R32F : Image.Format.R16UI, grid.width, grid.depth);
    }

    static SharedField of(Heights heights) {
        Grid grid = heights.snapshot().origin;
        synchronized (IN_USE) {
            List<WeakReference<SharedField>> known = IN_USE.computeIfAbsent(grid, key -> new ArrayList<>());
            for (int i = known.size() - 1; i >= 0; i--) {
                SharedField shared = known.get(i).get();
                if (shared == null) {
                    known.remove(i);
                } else if (shared.ground.cellX == heights.cellSizeX() && shared.ground.cellZ == heights.cellSizeZ()) {
                    return shared;
                }
            }
            SharedField shared = new SharedField(grid, heights.cellSizeX(), heights.cellSizeZ());
            known.add(new WeakReference<>(shared));
            return shared;
        }
    }

    /** The cache of one kind of aggregate. */
    AggregateCache cache(int level, boolean adaptive, Renderer renderer) {
        List<Object> key = List.of(level, adaptive);
        WeakReference<AggregateCache> known = caches.get(key);
        AggregateCache cache = known == null ? null : known.get();
        if (cache == null) {
            cache = new AggregateCache(level, adaptive, ground.grid.world != null, renderer);
            caches.put(key, new WeakReference<>(cache));
        }
        return cache;
    }
}
