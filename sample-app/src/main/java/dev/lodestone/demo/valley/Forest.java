package dev.lodestone.demo.valley;

import com.jme3.app.SimpleApplication;
import com.jme3.app.state.AbstractAppState;
import com.jme3.asset.AssetManager;
import com.jme3.bullet.PhysicsSpace;
import com.jme3.bullet.collision.shapes.CompoundCollisionShape;
import com.jme3.bullet.collision.shapes.CylinderCollisionShape;
import com.jme3.material.MatParam;
import com.jme3.material.Material;
import com.jme3.math.ColorRGBA;
import com.jme3.renderer.queue.RenderQueue.ShadowMode;
import com.jme3.scene.Geometry;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.scene.Spatial.CullHint;
import com.jme3.texture.Texture2D;
import dev.lodestone.crowd.MaskChannel;
import dev.lodestone.crowd.ScatterControl;
import dev.lodestone.demo.plants.Plants;
import dev.lodestone.physics.CrowdPhysicsControl;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** The trees and the grass of the valley, each kind under a scatter control of its own. */
public final class Forest {
    private static final float TRUNK_RADIUS = 0.3f;
    private static final float TRUNK_HEIGHT = 9;

    final Node trees = new Node("trees");
    final Node meadow = new Node("meadow");

    private final ScatterControl conifers;
    private final ScatterControl broadleaves;
    private final ScatterControl grass;

    /** @param lit makes a plant's material, with the light of the valley in it */
    Forest(AssetManager assets, Texture2D cover, Supplier<Material> lit) {
        conifers = trees(dressed(Plants.conifer(assets, 1), lit), cover, MaskChannel.RED, 1 / 75f);
        conifers.setMinScale(0.65f);
        conifers.setMaxScale(1.35f);
        conifers.setTintFrom(new ColorRGBA(0.85f, 0.9f, 0.92f, 1));
        conifers.setTintTo(new ColorRGBA(1.15f, 1.1f, 0.95f, 1));
        broadleaves = trees(dressed(Plants.broadleaf(assets, 1), lit), cover, MaskChannel.GREEN, 1 / 170f);
        broadleaves.setMinScale(0.7f);
        broadleaves.setTintFrom(new ColorRGBA(0.7f, 0.76f, 0.82f, 1));
        broadleaves.setTintTo(new ColorRGBA(1.2f, 0.95f, 0.82f, 1));
        trees.setShadowMode(ShadowMode.Cast);

        grass = new ScatterControl(dressed(Plants.grass(assets, 1), lit));
        grass.setMask(cover);
        grass.setMaskChannel(MaskChannel.BLUE);
        grass.setDensity(1.5f);
        grass.setMinHeight(1);
        grass.setMaxSlope(33);
        grass.setSlopeAlignment(0.7f);
        grass.setMaxScale(1.6f);
        grass.setTintFrom(new ColorRGBA(0.6f, 0.7f, 0.7f, 1));
        grass.setTintTo(new ColorRGBA(1.1f, 0.92f, 0.9f, 1));
        grass.setDrawDistance(75);
        grass.setTriangleBudget(70_000);
        meadow.addControl(grass);
        meadow.setShadowMode(ShadowMode.Receive);
    }

    public List<ScatterControl> controls() {
        return List.of(conifers, broadleaves, grass);
    }

    /** Takes the spatial that has the terrain control, and makes the trunks solid. */
    public void plantOn(Spatial ground, PhysicsSpace space) {
        controls().forEach(control -> control.setTerrain(ground));
        CompoundCollisionShape trunk = new CompoundCollisionShape();
        trunk.addChildShape(
                new CylinderCollisionShape(TRUNK_RADIUS, TRUNK_HEIGHT, PhysicsSpace.AXIS_Y),
                0,
                TRUNK_HEIGHT / 2 - 1,
                0);
        for (Spatial kind : trees.getChildren()) {
            CrowdPhysicsControl physics = new CrowdPhysicsControl();
            physics.setShape(0, trunk);
            physics.setRestitution(0.6f);
            kind.addControl(physics);
        }
        space.addAll(trees);
    }

    /** Keeps the plants out of the picture until some other work is done. */
    public void hideUntil(SimpleApplication app, BooleanSupplier done) {
        setCullHint(CullHint.Always);
        app.getStateManager().attach(new AbstractAppState() {
            @Override
            public void update(float tpf) {
                if (done.getAsBoolean()) {
                    setCullHint(CullHint.Inherit);
                    setEnabled(false);
                }
            }
        });
    }

    private void setCullHint(CullHint hint) {
        trees.setCullHint(hint);
        meadow.setCullHint(hint);
    }

    private ScatterControl trees(Spatial model, Texture2D cover, MaskChannel channel, float density) {
        ScatterControl scatter = new ScatterControl(model);
        scatter.setMask(cover);
        scatter.setMaskChannel(channel);
        scatter.setDensity(density);
        scatter.setSeed(channel.ordinal());
        scatter.setMinHeight(1.2f);
        scatter.setMaxSlope(43);
        scatter.setTriangleBudget(300_000);
        Node node = new Node(model.getName());
        node.addControl(scatter);
        trees.attachChild(node);
        return scatter;
    }

    /** Swaps the engine's {@code Lighting} for the valley's own material. */
    private static Spatial dressed(Spatial plant, Supplier<Material> lit) {
        plant.depthFirstTraversal(spatial -> {
            if (spatial instanceof Geometry part) {
                Material material = lit.get();
                for (String name : List.of("DiffuseMap", "AlphaDiscardThreshold")) {
                    MatParam given = part.getMaterial().getParam(name);
                    if (given != null) {
                        material.setParam(name, given.getVarType(), given.getValue());
                    }
                }
                material.setFloat("Translucency", part.getName().equals("bark") ? 0 : 0.07f);
                material.getAdditionalRenderState().set(part.getMaterial().getAdditionalRenderState());
                part.setMaterial(material);
            }
        });
        return plant;
    }
}
