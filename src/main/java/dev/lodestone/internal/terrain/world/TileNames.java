package dev.lodestone.internal.terrain.world;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Places tiles of one degree by their names, such as N36W119, which give the south-west corner. */
public final class TileNames {
    private static final Pattern CORNER = Pattern.compile("(?i)([NS])(\\d\\d)_?([EW])(\\d{3})");
    private static final int DEGREES = 360;

    private record TileCorner(int north, int east) {}

    private TileNames() {}

    /** In rows from the north, so that the result does not depend on the order given. */
    public static List<TileMosaic.TileFile> place(Collection<Path> files) {
        Map<TileCorner, Path> byCorner = new HashMap<>();
        for (Path file : files) {
            Path other = byCorner.put(cornerOf(file), file);
            if (other != null) {
                throw new IllegalArgumentException(other + " and " + file + " are the same tile");
            }
        }
        if (byCorner.isEmpty()) {
            throw new IllegalArgumentException("a world needs at least one tile");
        }
        int north = byCorner.keySet().stream().mapToInt(TileCorner::north).max().orElseThrow();
        int west = westmost(byCorner.keySet());
        List<TileMosaic.TileFile> tiles = new ArrayList<>();
        byCorner.forEach((corner, file) -> tiles.add(
                new TileMosaic.TileFile(file, Math.floorMod(corner.east() - west, DEGREES), north - corner.north())));
        tiles.sort(Comparator.comparingInt(TileMosaic.TileFile::row).thenComparingInt(TileMosaic.TileFile::column));
        return tiles;
    }

    /** The longitude from which all are reached soonest going east, which may be across the date line. */
    private static int westmost(Collection<TileCorner> corners) {
        List<Integer> longitudes =
                corners.stream().map(TileCorner::east).distinct().sorted().toList();
        return longitudes.stream()
                .min(Comparator.comparingInt(from -> longitudes.stream()
                        .mapToInt(to -> Math.floorMod(to - from, DEGREES))
                        .max()
                        .orElseThrow()))
                .orElseThrow();
    }

    private static TileCorner cornerOf(Path file) {
        Matcher name = CORNER.matcher(String.valueOf(file.getFileName()));
        if (!name.find()) {
            throw new IllegalArgumentException(
                    file + " is not named like N36W119, so its place is unknown; use WorldFile.ofTileRows");
        }
        return new TileCorner(
                Integer.parseInt(name.group(2)) * (name.group(1).equalsIgnoreCase("S") ? -1 : 1),
                Integer.parseInt(name.group(4)) * (name.group(3).equalsIgnoreCase("W") ? -1 : 1));
    }
}
