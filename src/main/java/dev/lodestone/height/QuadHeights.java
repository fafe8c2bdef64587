package dev.lodestone.height;

import com.jme3.scene.Spatial;
import com.jme3.terrain.geomipmap.TerrainPatch;
import com.jme3.terrain.geomipmap.TerrainQuad;
import dev.lodestone.internal.terrain.field.GridBuilder;

/** Copies a quad's heights from its patches, since {@link TerrainQuad#getHeightMap} copies them at every level. */
final class QuadHeights {
    private QuadHeights() {}

    static HeightField read(TerrainQuad quad) {
        int across = 1;
        Spatial corner = quad;
        while (corner instanceof TerrainQuad parent) {
            corner = quarter(parent, 1);
            across *= 2;
        }
        int cells = ((TerrainPatch) corner).getSize() - 1;
        int size = across * cells + 1;
        GridBuilder builder = new GridBuilder(size, size);
        float[][] patches = new float[across][];
        float[] row = new float[size];
        for (int patchZ = 0; patchZ < across; patchZ++) {
            for (int patchX = 0; patchX < across; patchX++) {
                patches[patchX] = patch(quad, patchX, patchZ, across, cells).getHeightMap();
            }
            // Neighbouring patches share their border samples.
            for (int z = patchZ == 0 ? 0 : 1; z <= cells; z++) {
                for (int patchX = 0; patchX < across; patchX++) {
                    System.arraycopy(patches[patchX], z * (cells + 1), row, patchX * cells, cells + 1);
                }
                builder.addRow(row, 0);
            }
        }
        return new HeightField(builder.build(), 1, 1, builder.voidCount(), null);
    }

    private static TerrainPatch patch(TerrainQuad root, int x, int z, int across, int cells) {
        Spatial part = root;
        int half = across / 2;
        for (; half > 0 && part instanceof TerrainQuad parent; half /= 2) {
            part = quarter(parent, 1 + ((x & half) == 0 ? 0 : 2) + ((z & half) == 0 ? 0 : 1));
        }
        if (half == 0 && part instanceof TerrainPatch patch && patch.getSize() == cells + 1) {
            return patch;
        }
        throw new IllegalArgumentException("The patches of TerrainQuad '" + root.getName() + "' differ in size");
    }

    /** Quadrants are numbered from 1: north-west, south-west, north-east, south-east. */
    private static Spatial quarter(TerrainQuad quad, int quadrant) {
        for (Spatial child : quad.getChildren()) {
            if ((child instanceof TerrainQuad inner && inner.getQuadrant() == quadrant)
                    || (child instanceof TerrainPatch patch && patch.getQuadrant() == quadrant)) {
                return child;
            }
        }
        throw new IllegalArgumentException("TerrainQuad '" + quad.getName() + "' lacks its quadrant " + quadrant
                + ", so its heights are incomplete");
    }
}
