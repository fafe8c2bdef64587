package dev.lodestone.demo.scene;

import com.jme3.asset.AssetManager;
import com.jme3.material.Material;
import com.jme3.math.ColorRGBA;
import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import com.jme3.scene.Node;
import dev.lodestone.demo.load.Finishes;

/** The built-in scene: an avenue of sculptures from near to far, all sharing two meshes. */
public final class SculptureGarden {
    private static final int ROWS = 10;
    private static final float ROW_SPACING = 3.4f;
    private static final float AVENUE_WIDTH = 4.6f;
    private static final float FLOOR = -0.65f;

    private SculptureGarden() {}

    /** Builds the scene with its first sculpture at the origin. */
    public static Exhibit create(AssetManager assets) {
        Mesh knot = Sculptures.knot();
        Mesh rock = Sculptures.rock();
        Material stone = Finishes.plain(assets, new ColorRGBA(0.3f, 0.29f, 0.28f, 1), 0, 0.9f);
        Material[] glazes = {
            Finishes.plain(assets, new ColorRGBA(0.95f, 0.58f, 0.2f, 1), 0.85f, 0.35f),
            Finishes.plain(assets, new ColorRGBA(0.05f, 0.36f, 0.3f, 1), 0, 0.3f),
            Finishes.plain(assets, new ColorRGBA(0.55f, 0.11f, 0.06f, 1), 0, 0.4f)
        };

        Node garden = new Node("sculpture garden");
        for (int i = 0; i < 2 * ROWS; i++) {
            int row = i / 2;
            float x = -AVENUE_WIDTH * (i % 2);
            float z = -ROW_SPACING * row;
            garden.attachChild(new Geometry("knot " + i, knot, glazes[i % glazes.length])
                    .scale(0.72f)
                    .rotate(0, 0.25f + 0.3f * (i % 3), 0)
                    .move(x, FLOOR + 0.98f, z));
            garden.attachChild(new Geometry("rock " + i, rock, stone)
                    .scale(0.78f, 0.4f, 0.78f)
                    .rotate(0, i, 0)
                    .move(x, FLOOR + 0.1f, z));
        }
        return new Exhibit(garden, FLOOR);
    }
}
