package dev.lodestone.internal.crowd.impostor;

import dev.lodestone.internal.work.AllCores;
import dev.lodestone.internal.work.Progress;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Parallel views of a model from the vertices of a subdivided octahedron. A texel holds what a material needs to light
 * the point that is seen there: its normal, depth and colours, and whose material that is.
 *
 * <p>Texels are point samples and are never averaged, as a rasteriser takes them of the model itself. So an impostor of
 * any size covers as many pixels as the model, with the same spread of normals. Each view has a <i>tile</i> with six
 * levels. The first is as wide as the tile is high, the second half that, and the others a quarter; each reads the
 * model's textures as if it were half as large on screen as the one before. {@code ImpostorFragment.glsllib} relies on
 * all this.
 */
public final class ImpostorAtlas {
    /** Views along each side of the unfolded octahedron. It is odd, so that a ring of them lies on the horizon. */
    public static final int VIEWS = 11;

    public static final int MOST_GROUPS = 31;
    public static final int TEXEL_WORDS = 2;
    static final int LEVELS = 6;

    /** A simpler model keeps its mesh for longer, and so its impostor is never as large on screen. */
    private static final int TRIANGLES_OF_LARGE_TILE = 1000;

    public final int tileHeight;
    public final int tileWidth;

    /** Of the sphere that a view shows. */
    public final float[] centre;

    public final float radius;
    public final List<ImpostorGroup> groups;

    /** For each view: how many words are empty, how many follow, and those; and so on. Most of a tile is empty. */
    private final int[][] tiles = new int[VIEWS * VIEWS][];

    public ImpostorAtlas(List<ImpostorSource> parts, int groupCount, Progress progress) {
        long corners = parts.stream().mapToLong(part -> part.triangles().length).sum();
        tileHeight = corners / 3 < TRIANGLES_OF_LARGE_TILE ? 64 : 128;
        tileWidth = tileHeight * 3 / 2;
        ImpostorGroup whole = new ImpostorGroup(parts);
        centre = whole.centre;
        radius = Math.max(whole.radius, Float.MIN_NORMAL);
        groups = IntStream.range(0, groupCount)
                .mapToObj(group -> new ImpostorGroup(
                        parts.stream().filter(part -> part.group() == group).toList()))
                .toList();
        AllCores.each(tiles.length, 1, progress, (thread, view) -> {
            ViewRasterizer rasterizer = new ViewRasterizer(this, view % VIEWS, view / VIEWS);
            parts.forEach(rasterizer::draw);
            synchronized (tiles) {
                rasterizer.addToGroups();
            }
            tiles[view] = withoutEmptyRuns(rasterizer.texels);
        });
        groups.forEach(group -> group.finish(tiles.length, 2 * radius / tileHeight, radius));
    }

    /** Writes one of the words of each texel of a view's tile, row by row. */
    public void unpack(int view, int word, int[] into) {
        int[] tile = tiles[view];
        Arrays.fill(into, 0);
        int written = 0;
        for (int at = 0; at < tile.length; at += 2 + tile[at + 1]) {
            written += tile[at] / TEXEL_WORDS;
            for (int i = word; i < tile[at + 1]; i += TEXEL_WORDS) {
                into[written++] = tile[at + 2 + i];
            }
        }
    }

    /** The first word of a texel is 0 only where nothing is seen. */
    private static int[] withoutEmptyRuns(int[] texels) {
        int[] runs = new int[texels.length + 2 * TEXEL_WORDS];
        int length = 0;
        for (int at = 0; at < texels.length; ) {
            int empty = at;
            while (at < texels.length && texels[at] == 0) {
                at += TEXEL_WORDS;
            }
            int filled = at;
            while (at < texels.length && texels[at] != 0) {
                at += TEXEL_WORDS;
            }
            runs[length++] = filled - empty;
            runs[length++] = at - filled;
            System.arraycopy(texels, filled, runs, length, at - filled);
            length += at - filled;
        }
        return Arrays.copyOf(runs, length);
    }
}
