package dev.lodestone.height;

import com.jme3.export.InputCapsule;
import com.jme3.export.OutputCapsule;
import dev.lodestone.internal.formats.WorldFileReader;
import dev.lodestone.internal.terrain.field.Grid;
import dev.lodestone.internal.terrain.field.GridEdit;
import dev.lodestone.internal.terrain.field.MappedWorld;
import dev.lodestone.internal.terrain.field.SampleRegion;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A world file as a saved field names it, with the edits: four numbers for each rectangle, and their heights. */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record SavedWorldReference(String path, long hash, int[] corners, float[] heights) {
    private static final int REGION_INTS = 4;

    static @Nullable SavedWorldReference read(InputCapsule in) throws IOException {
        String path = in.readString("worldFile", null);
        return path == null
                ? null
                : new SavedWorldReference(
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

    static SavedWorldReference of(Grid grid, MappedWorld world) {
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
        return new SavedWorldReference(path, world.header.contentHash(), corners, heights);
    }

    Grid open(float scale, float offset) throws IOException {
        Path file = Path.of(path);
        if (!Files.isRegularFile(file)) {
            throw new IOException("there is no file " + file.toAbsolutePath());
        }
        MappedWorld world = WorldFileReader.map(file);
        if (world.header.contentHash() != hash) {
            throw new IOException("it has other heights than when the field was saved; put the old file back");
        }
        return edited(new Grid(world, scale, offset));
    }

    private Grid edited(Grid grid) throws IOException {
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
}
