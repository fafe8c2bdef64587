package dev.lodestone.demo;

import com.jme3.app.SimpleApplication;
import com.jme3.asset.AssetManager;
import com.jme3.scene.Node;
import dev.lodestone.BakeState;
import dev.lodestone.LodestoneControl;
import dev.lodestone.demo.land.Land;
import dev.lodestone.demo.valley.Valley;
import dev.lodestone.mesh.MeshLodControl;
import dev.lodestone.patch.PatchLodControl;
import dev.lodestone.terrain.NssControl;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The built-in scene, with a control of every kind. */
final class ValleyShow implements Show {
    private final ViewFlags flags;
    private final Valley valley;
    private final Land land;
    private final NssControl ranges;
    private final MeshLodControl crowd = new MeshLodControl();
    private final PatchLodControl colossus = new PatchLodControl();
    private @Nullable Outdoors outdoors;

    ValleyShow(AssetManager assets, ViewFlags flags) {
        this.flags = flags;
        valley = new Valley(assets);
        land = flags.land(valley.field());
        land.setMaterial(valley.groundMaterial());
        ranges = new NssControl(valley.distantField());
        ranges.setMaterial(valley.distantMaterial());
        new Node("distant ranges").addControl(ranges);
        valley.crowd().addControl(crowd);
        valley.colossus().addControl(colossus);
        for (LodestoneControl control : others()) {
            flags.applyTo(control);
            control.setDebugView(flags.debugView());
        }
    }

    @Override
    public List<LodestoneControl> controls() {
        return Stream.concat(Stream.of(land.control()), others().stream()).toList();
    }

    /** All but the control of the valley's ground. */
    private List<LodestoneControl> others() {
        return Stream.concat(Stream.of(ranges, crowd, colossus), valley.forest().controls().stream())
                .toList();
    }

    @Override
    public void open(SimpleApplication app, boolean unattended) {
        outdoors = new Outdoors(
                app,
                land,
                flags.cave ? valley.cave().route() : valley.route(flags.distance),
                !unattended,
                crater -> valley.scar(crater, land.craterRadius()));
        valley.build(app, land.node(), ranges.getSpatial(), outdoors.space());
        valley.forest().plantOn(land.control().getSpatial(), outdoors.space());
        if (unattended) {
            // On a software rasteriser, plants are most of a frame, and the rest takes many frames to settle.
            valley.forest().hideUntil(app, () -> controls().stream().allMatch(Capture::isDone));
        }
        outdoors.setWalking(flags.walk);
        TerrainKeys.bind(app.getInputManager(), land, others());
    }

    @Override
    public String status() {
        // The panel has the rest, once it is baked.
        StringBuilder status = new StringBuilder(Hud.describe(land));
        for (LodestoneControl statues : List.of(crowd, colossus)) {
            if (statues.getStats().bakeState() == BakeState.BAKING) {
                status.append('\n').append(Hud.describe(statues));
            }
        }
        return status.toString();
    }

    @Override
    public String keyHelp() {
        return outdoors == null ? Outdoors.FLYING : outdoors.help();
    }
}
