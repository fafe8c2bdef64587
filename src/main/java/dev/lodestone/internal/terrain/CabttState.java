package dev.lodestone.internal.terrain;

import dev.lodestone.LodestoneControl;
import dev.lodestone.internal.control.ControlProperties;
import dev.lodestone.internal.control.Setting;
import dev.lodestone.internal.terrain.draw.CabttDrawer;
import dev.lodestone.internal.terrain.draw.TerrainContext;
import dev.lodestone.internal.terrain.draw.TerrainDrawer;
import java.util.function.Consumer;

/** The running state of a {@code CabttControl}, which has no bake. */
public final class CabttState extends TerrainState {
    private static final Setting[] SETTINGS = {
        Setting.PIXEL_ERROR,
        Setting.ERROR_SCALE,
        Setting.DEBUG_VIEW,
        Setting.WIREFRAME,
        Setting.PIXEL_NORMALS,
        Setting.OCCLUSION_CULLING,
        Setting.AGGREGATION_LEVEL,
        Setting.ADAPTIVE_INTERIOR,
        Setting.SPLIT_BUDGET,
        Setting.AGGREGATE_CACHE_BYTES
    };

    public CabttState(LodestoneControl control, ControlProperties properties, Consumer<String> onFileNamed) {
        super(control, SETTINGS, properties, onFileNamed);
    }

    @Override
    protected TerrainDrawer<?> createDrawer(TerrainContext context) {
        return new CabttDrawer(context);
    }
}
