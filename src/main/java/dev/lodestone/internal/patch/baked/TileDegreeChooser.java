package dev.lodestone.internal.patch.baked;

/**
 * Chooses the tile degree for a view, as the highest tile level to draw (the <i>cap</i>). Many fine faces at a low
 * degree take the fewest triangles, but leave more work to the CPU, and cannot get below the error that the finest
 * faces have at that degree.
 */
public final class TileDegreeChooser {
    /** The CPU cost of a face, in triangles, is 1 plus the number of faces drawn over this. */
    private static final int COARSE_FRONT = 8000;

    /** Errors are counted in bands, four to a doubling: the top bits of a packed error. */
    private static final int BAND_SHIFT = 6;

    private static final int BANDS = (Character.MAX_VALUE >> BAND_SHIFT) + 2;

    /** For each band of allowed errors, the cheapest cap that can meet it. */
    private final byte[] best = new byte[BANDS];

    public TileDegreeChooser(Patches patches) {
        HierarchyFaces faces = patches.faces;
        long[] cheapest = new long[BANDS];
        for (int cap = faces.caps - 1; cap >= 0; cap--) {
            long[] costs = costs(patches, cap);
            int reach = 0;
            for (int face = 0; face < faces.count; face++) {
                // An error that the full tile does not reduce, such as a colour's noise, is no reason to keep the full
                // tile.
                boolean counts = faces.splitBy[face] < 0 && faces.error(face, cap) > faces.error(face, faces.caps - 1);
                reach = Math.max(reach, counts ? band(faces, face, cap) : 0);
            }
            for (int band = 0; band < BANDS; band++) {
                if (cap == faces.caps - 1 || (band >= reach && costs[band] < cheapest[band])) {
                    cheapest[band] = costs[band];
                    best[band] = (byte) cap;
                }
            }
        }
    }

    /** The cap for a view that nowhere allows less than this error. */
    public int forError(float allowed) {
        return best[Math.max(0, SamplePacking.error(Math.max(0, allowed)) - 1) >> BAND_SHIFT];
    }

    /** The first band that allows a face. */
    private static int band(HierarchyFaces faces, int face, int cap) {
        return (faces.errors[face * faces.caps + cap] + (1 << BAND_SHIFT) - 1) >> BAND_SHIFT;
    }

    /** What the front costs in each band, if the same error is allowed everywhere. */
    private static long[] costs(Patches patches, int cap) {
        HierarchyFaces faces = patches.faces;
        int[] mergedFrom = new int[patches.splitCount];
        // From the finest up, since a split is needed as long as any that depends on it is.
        for (int split = patches.splitCount - 1; split >= 0; split--) {
            for (int face = patches.firstFine[split]; face < patches.firstFine[split + 1]; face++) {
                int below = faces.splitBy[face];
                mergedFrom[split] = Math.max(mergedFrom[split], below < 0 ? 0 : mergedFrom[below]);
            }
            for (int i = patches.coarse.start[split]; i < patches.coarse.start[split + 1]; i++) {
                mergedFrom[split] = Math.max(mergedFrom[split], band(faces, patches.coarse.items[i], cap));
            }
        }
        long[] counts = new long[BANDS + 1];
        long[] triangles = new long[BANDS + 1];
        for (int face = 0; face < faces.count; face++) {
            int from = faces.splitBy[face] < 0 ? 0 : mergedFrom[faces.splitBy[face]];
            int to = patches.madeBy[face] < 0 ? BANDS : mergedFrom[patches.madeBy[face]];
            long tile = 1L << (2 * Math.min(cap, faces.level(face)));
            counts[from]++;
            counts[to]--;
            triangles[from] += tile;
            triangles[to] -= tile;
        }
        long[] costs = new long[BANDS];
        for (int band = 0; band < BANDS; band++) {
            costs[band] = triangles[band] + counts[band] + counts[band] * counts[band] / COARSE_FRONT;
            counts[band + 1] += counts[band];
            triangles[band + 1] += triangles[band];
        }
        return costs;
    }
}
