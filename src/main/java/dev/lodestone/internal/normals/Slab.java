package dev.lodestone.internal.normals;

/** The cells of a level from one place on an axis up to before another. One thread fills them. */
record Slab(int axis, int from, int to) {
    /** Beyond the place of any cell. */
    private static final int END = 1 << 10;

    /** Cuts the cells into slabs that have about as many each. */
    static Slab[] cut(CellTable cells, int level, int axis, int count) {
        int[] cellsAt = new int[END];
        for (int cell = 0; cell < cells.count; cell++) {
            cellsAt[NormalVolume.placeOf(cells.keys[cell], axis, level)]++;
        }
        Slab[] slabs = new Slab[count];
        int place = 0;
        long before = 0;
        for (int i = 0; i < count; i++) {
            int from = place;
            while (before * count < (long) cells.count * (i + 1)) {
                before += cellsAt[place++];
            }
            slabs[i] = new Slab(axis, from, place);
        }
        return slabs;
    }

    boolean holds(int key, int level) {
        int place = NormalVolume.placeOf(key, axis, level);
        return place >= from && place < to;
    }
}
