package dev.lodestone.height;

import com.jme3.export.InputCapsule;
import com.jme3.export.OutputCapsule;
import dev.lodestone.internal.terrain.field.Grid;
import dev.lodestone.internal.terrain.field.GridEdit;
import dev.lodestone.internal.terrain.field.MappedWorld;
import dev.lodestone.internal.terrain.field.SampleRegion;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Opens world files as fields, and saves such a field as the name of its file and the samples that were edited. */
final class Worlds {
    private static final int REGION_INTS = 4;

    /** A world file as a saved field names it, with the edits: four numbers for each rectangle, and their heights. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
    record Reference(String path, long hash, int[] corners, float[] heights) {
        static @Nullable Reference read(InputCapsule in) throws IOException {
            String path = in.readString("worldFile", null);
            return path == null
                    ? null
                    : new Reference(
                            path,
                            in.readLong("worldHash", 0),
                            in.readIntArray("editedRegions", new int[0]),
                            in.readFloatArray("editedHeights", new float[0]));
        }

        void write(OutputCapsule out) throws IOException {
            out.write(path, "worldFile", null);
            out.write(hash, "worldHash", 0);
            out.write(corners, "editedRegions", null);
            out.write(heights, "editedHeights", null);
        }
    }

    private Worlds() {}

    static HeightField open(Source source, HeightOptions options) throws IOException {
        MappedWorld world = source.file() == null ? copyOf(source) : map(source.file());
        Grid grid = new Grid(world, world.header.scale(), world.header.offset());
        return new HeightField(
                grid.scaled(options.scale, options.offset),
                options.cellSizeX > 0 ? options.cellSizeX : world.header.cellX(),
                options.cellSizeZ > 0 ? options.cellSizeZ : world.header.cellZ(),
                world.header.voidCount());
    }

    static Reference referTo(Grid grid, MappedWorld world) {
        List<SampleRegion> regions = GridEdit.differences(grid.origin, grid);
        float[] heights = new float
                [Math.toIntExact(
                        regions.stream().mapToLong(SampleRegion::samples).sum())];
        int count = 0;
        for (SampleRegion region : regions) {
            for (int z = region.minZ(); z <= region.maxZ(); z++) {
                for (int x = region.minX(); x <= region.maxX(); x++) {
                    heights[count++] = grid.height(x, z);
                }
            }
        }
        int[] corners = regions.stream()
                .flatMapToInt(region -> IntStream.of(region.minX(), region.minZ(), region.maxX(), region.maxZ()))
                .toArray();
        // Forward slashes are understood everywhere.
        String path = String.valueOf(world.path).replace(File.separatorChar, '/');
        return new Reference(path, world.header.contentHash(), corners, heights);
    }

    static Grid open(Reference saved, float scale, float offset) throws IOException {
        Path file = Path.of(saved.path());
        if (!Files.isRegularFile(file)) {
            throw new IOException("there is no file " + file.toAbsolutePath());
        }
        MappedWorld world = map(file);
        if (world.header.contentHash() != saved.hash()) {
            throw new IOException("it has other heights than when the field was saved; put the old file back");
        }
        return edited(new Grid(world, scale, offset), saved.corners(), saved.heights());
    }

    private static Grid edited(Grid grid, int[] corners, float[] heights) throws IOException {
        GridEdit edit = new GridEdit(grid);
        int count = 0;
        for (int at = 0; at + REGION_INTS <= corners.length; at += REGION_INTS) {
            SampleRegion region = new SampleRegion(corners[at], corners[at + 1], corners[at + 2], corners[at + 3]);
            boolean across = region.minX() >= 0 && region.minX() <= region.maxX() && region.maxX() < grid.width;
            boolean down = region.minZ() >= 0 && region.minZ() <= region.maxZ() && region.maxZ() < grid.depth;
            requireOfEdits(across && down && region.samples() <= heights.length - count);
            for (int z = region.minZ(); z <= region.maxZ(); z++) {
                for (int x = region.minX(); x <= region.maxX(); x++) {
                    requireOfEdits(Float.isFinite(heights[count]));
                    edit.set(x, z, heights[count++]);
                }
            }
        }
        requireOfEdits(count == heights.length && corners.length % REGION_INTS == 0);
        return edit.build();
    }

    private static void requireOfEdits(boolean sound) throws IOException {
        if (!sound) {
            throw new IOException("the saved edits are corrupt");
        }
    }

    private static MappedWorld map(Path file) throws IOException {
        try (FileChannel channel = FileChannel.open(file)) {
            return MappedWorld.open(channel, file);
        }
    }

    /** Only a plain file can be mapped, so an asset or the content of an archive goes to a temporary one. */
    private static MappedWorld copyOf(Source source) throws IOException {
        MappedWorld.checkLength(ByteBuffer.wrap(source.head()), source.length());
        Path copy = Files.createTempFile("lodestone", ".lwf");
        try (FileChannel channel = FileChannel.open(
                        copy, StandardOpenOption.READ, StandardOpenOption.WRITE, StandardOpenOption.DELETE_ON_CLOSE);
                InputStream in = source.open()) {
            in.transferTo(Channels.newOutputStream(channel));
            return MappedWorld.open(channel, null);
        }
    }
}
