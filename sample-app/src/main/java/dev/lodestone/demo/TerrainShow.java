package dev.lodestone.demo;

import com.jme3.app.SimpleApplication;
import com.jme3.material.Material;
import dev.lodestone.LodestoneControl;
import dev.lodestone.demo.flight.Atmosphere;
import dev.lodestone.demo.flight.Snow;
import dev.lodestone.demo.flight.Tour;
import dev.lodestone.demo.land.Land;
import dev.lodestone.height.HeightField;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A height file, in Lodestone's own material. */
final class TerrainShow implements Show {
    private final HeightField field;
    private final Land land;
    private final Tour tour;
    private final boolean walk;
    private @Nullable Outdoors outdoors;

    TerrainShow(HeightField field, ViewFlags flags) {
        this.field = field;
        land = flags.land(field);
        tour = new Tour(field);
        walk = flags.walk;
        Material material = land.control().getMaterial();
        material.setFloat("SnowLine", Snow.line(field));
        land.setMaterial(material);
    }

    @Override
    public List<LodestoneControl> controls() {
        return List.of(land.control());
    }

    @Override
    public void open(SimpleApplication app, boolean unattended) {
        app.getRootNode().attachChild(land.node());
        Atmosphere.build(app, field, tour.sunlight());
        outdoors = new Outdoors(app, land, tour, !unattended, crater -> {});
        outdoors.setWalking(walk);
        TerrainKeys.bind(app.getInputManager(), land, List.of());
    }

    @Override
    public String status() {
        return Hud.describe(land) + (land.isStock() ? "" : "\n" + TerrainKeys.settings(land.control()));
    }

    @Override
    public String keyHelp() {
        return outdoors == null ? Outdoors.FLYING : outdoors.help();
    }
}
