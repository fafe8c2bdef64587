package dev.lodestone.terrain;

import com.jme3.renderer.Renderer;
import com.jme3.texture.Image;
import com.jme3.texture.Texture2D;
import dev.lodestone.height.HeightField;
import dev.lodestone.internal.bintree.Ground;
import dev.lodestone.internal.grid.Grid;
import dev.lodestone.internal.view.DataTextures;
import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;

/** What all the instances of one height field share, for as long as any of them is in use. */
final class SharedField {
    private static final Map<HeightField, WeakReference<SharedField>> IN_USE = new WeakHashMap<>();

    final HeightField field;
    final Grid grid;

    /** Over the field's own samples, so it takes no memory here, and none on the GPU unless a material reads it. */
    final Texture2D texture;

    final Ground ground;

    /** Splitting spaces by metric and subdivision, for as long as a control uses them. */
    final Map<List<Object>, WeakReference<SpacesBake>> spaces = new HashMap<>();

    private final Map<List<Object>, WeakReference<AggregateCache>> caches = new HashMap<>();

    private SharedField(HeightField field) {
        this.field = field;
        grid = Grid.of(field);
        ground = new Ground(grid, field.cellSizeX(), field.cellSizeZ());
        texture = DataTextures.over(
                grid.data, grid.floats ? Image.Format.R32F : Image.Format.R16UI, grid.width, grid.depth);
    }

    static SharedField of(HeightField field) {
        synchronized (IN_USE) {
            WeakReference<SharedField> known = IN_USE.get(field);
            SharedField shared = known == null ? null : known.get();
            if (shared == null) {
                shared = new SharedField(field);
                IN_USE.put(field, new WeakReference<>(shared));
            }
            return shared;
        }
    }

    /** The cache of one kind of aggregate. */
    AggregateCache cache(int level, boolean adaptive, Renderer renderer) {
        List<Object> key = List.of(level, adaptive);
        WeakReference<AggregateCache> known = caches.get(key);
        AggregateCache cache = known == null ? null : known.get();
        if (cache == null) {
            cache = new AggregateCache(ground, level, adaptive, renderer);
            caches.put(key, new WeakReference<>(cache));
        }
        return cache;
    }
}
