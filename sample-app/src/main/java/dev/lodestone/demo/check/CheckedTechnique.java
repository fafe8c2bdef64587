package dev.lodestone.demo.check;

import com.jme3.math.FastMath;
import com.jme3.math.Vector3f;
import com.jme3.scene.Mesh;
import dev.lodestone.LodestoneControl;
import dev.lodestone.demo.scene.Surfaces;
import dev.lodestone.height.HeightField;
import dev.lodestone.mesh.MeshLodControl;
import dev.lodestone.patch.PatchLodControl;
import dev.lodestone.terrain.CabttControl;
import dev.lodestone.terrain.NssControl;

/** Each technique, with generated data that is about two units wide and stands on the plane y = 0. */
enum CheckedTechnique {
    MESH,
    PATCH,
    CABTT,
    NSS;

    private static final int RINGS = 56;
    private static final int CELLS = 128;
    private static final float CELL_SIZE = 3f / CELLS;

    LodestoneControl createControl() {
        return switch (this) {
            case MESH -> new MeshLodControl();
            case PATCH -> new PatchLodControl();
            case CABTT -> new CabttControl(field());
            case NSS -> new NssControl(field());
        };
    }

    /** An ordinary mesh with every triangle, which nothing of Lodestone's has a part in drawing. */
    Mesh fullDetail() {
        if (this == MESH || this == PATCH) {
            return Surfaces.grid(1, 2 * RINGS, RINGS, (patch, sector, ring) -> rock(sector % (2 * RINGS), ring));
        }
        return Surfaces.grid(
                1,
                CELLS,
                CELLS,
                (patch, row, column) -> new Vector3f(
                        (column - CELLS / 2f) * CELL_SIZE, height(column, row), (row - CELLS / 2f) * CELL_SIZE));
    }

    private static Vector3f rock(int sector, int ring) {
        float longitude = FastMath.PI * sector / RINGS;
        float latitude = FastMath.PI * ring / RINGS;
        float across = ring == RINGS ? 0 : FastMath.sin(latitude);
        Vector3f point = new Vector3f(
                across * FastMath.sin(longitude), -FastMath.cos(latitude), across * FastMath.cos(longitude));
        float swelling = 0.14f * FastMath.sin(4 * point.x + 1) * FastMath.sin(5 * point.y) * FastMath.cos(4 * point.z);
        return point.multLocal(0.8f + swelling).addLocal(0, 0.9f, 0);
    }

    private static HeightField field() {
        float[] heights = new float[(CELLS + 1) * (CELLS + 1)];
        for (int i = 0; i < heights.length; i++) {
            heights[i] = height(i % (CELLS + 1), i / (CELLS + 1));
        }
        return HeightField.of(heights, CELLS + 1, CELLS + 1, CELL_SIZE);
    }

    /** Hills that are steep enough to shade each other, and not symmetrical, so that a mirrored terrain would show. */
    private static float height(int column, int row) {
        float x = column * CELL_SIZE;
        float z = row * CELL_SIZE;
        return 0.6f
                + 0.3f * FastMath.sin(3.1f * x + 0.4f) * FastMath.cos(2.3f * z)
                + 0.06f * FastMath.sin(5 * x - 6 * z);
    }
}
