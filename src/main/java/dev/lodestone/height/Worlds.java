package dev.lodestone.height;

import com.jme3.export.InputCapsule;
import com.jme3.export.OutputCapsule;
import dev.lodestone.internal.grid.Grid;
import dev.lodestone.internal.grid.GridEdit;
import dev.lodestone.internal.grid.Region;
import dev.lodestone.internal.grid.World;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.IntStream;

/** Opens world files as fields, and saves such a field as the name of its file and the samples that were edited. */
final class Worlds {
    private static final int REGION_INTS = 4;

    private Worlds() {}

    static HeightField open(Source source, HeightOptions options) throws IOException {
        World world = source.file() == null ? copyOf(source) : map(source.file());
        Grid grid = new Grid(world, world.header.scale(), world.header.offset());
        return new HeightField(
                grid.scaled(options.scale, options.offset),
                options.cellSizeX > 0 ? options.cellSizeX : world.header.cellX(),
                options.cellSizeZ > 0 ? options.cellSizeZ : world.header.cellZ(),
                world.header.voidCount());
    }

    static void write(Grid grid, World world, OutputCapsule out) throws IOException {
        List<Region> regions = GridEdit.differences(grid.origin, grid);
        float[] heights = new float
                [Math.toIntExact(regions.stream().mapToLong(Region::samples).sum())];
        int count = 0;
        for (Region region : regions) {
            for (int z = region.minZ(); z <= region.maxZ(); z++) {
                for (int x = region.minX(); x <= region.maxX(); x++) {
                    heights[count++] = grid.height(x, z);
                }
            }
        }
        // Forward slashes are understood everywhere.
        String path = String.valueOf(world.path);
        out.write(File.separatorChar == '\\' ? path.replace('\\', '/') : path, "worldFile", null);
        out.write(world.header.contentHash(), "worldHash", 0);
        out.write(
                regions.stream()
                        .flatMapToInt(
                                region -> IntStream.of(region.minX(), region.minZ(), region.maxX(), region.maxZ()))
                        .toArray(),
                "editedRegions",
                null);
        out.write(heights, "editedHeights", null);
    }

    static Grid read(String path, InputCapsule in) throws IOException {
        if (Files.notExists(Path.of(path))) {
            throw new IOException("there is no file " + Path.of(path).toAbsolutePath());
        }
        World world = map(Path.of(path));
        int[] corners = in.readIntArray("editedRegions", new int[0]);
        if (world.header.contentHash() != in.readLong("worldHash", 0)) {
            throw new IOException("it has other heights than when the field was saved; put the old file back");
        }
        Grid grid = new Grid(world, in.readFloat("scale", 1), in.readFloat("offset", 0));
        return edited(grid, corners, in.readFloatArray("editedHeights", new float[0]));
    }

    private static Grid edited(Grid grid, int[] corners, float[] heights) throws IOException {
        GridEdit edit = new GridEdit(grid);
        int count = 0;
        for (int at = 0; at + REGION_INTS <= corners.length; at += REGION_INTS) {
            for (int z = corners[at + 1]; z <= corners[at + 3]; z++) {
                for (int x = corners[at]; x <= corners[at + 2]; x++) {
                    if (Math.min(x, z) < 0
                            || x >= grid.width
                            || z >= grid.depth
                            || count == heights.length
                            || !Float.isFinite(heights[count])) {
                        throw new IOException("the saved edits are corrupt at sample (" + x + ", " + z + ")");
                    }
                    edit.set(x, z, heights[count++]);
                }
            }
        }
        return edit.build();
    }

    private static World map(Path file) throws IOException {
        try (FileChannel channel = FileChannel.open(file)) {
            return World.open(channel, file);
        }
    }

    /** Only a plain file can be mapped, so an asset or the content of an archive goes to a temporary one. */
    private static World copyOf(Source source) throws IOException {
        Path copy = Files.createTempFile("lodestone", ".lwf");
        try (FileChannel channel = FileChannel.open(
                        copy, StandardOpenOption.READ, StandardOpenOption.WRITE, StandardOpenOption.DELETE_ON_CLOSE);
                InputStream in = source.open()) {
            in.transferTo(Channels.newOutputStream(channel));
            return World.open(channel, null);
        }
    }
}
