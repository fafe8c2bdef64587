package dev.lodestone.height;

import com.jme3.export.InputCapsule;
import com.jme3.export.OutputCapsule;
import dev.lodestone.internal.saving.FormatVersion;
import dev.lodestone.internal.terrain.field.Grid;
import dev.lodestone.internal.terrain.field.GridCodec;
import dev.lodestone.internal.terrain.field.HoleCodec;
import dev.lodestone.internal.terrain.field.Holes;
import dev.lodestone.internal.terrain.field.MapPlacement;
import dev.lodestone.internal.terrain.field.MappedWorld;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** What a file holds of a {@link HeightField}: its samples, or the name of its world file. */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record SavedField(
        int version,
        int width,
        int depth,
        float cellSizeX,
        float cellSizeZ,
        int voidCount,
        boolean floats,
        float scale,
        float offset,
        byte @Nullable [] samples,
        @Nullable SavedWorldReference world,
        byte @Nullable [] georeference,
        byte @Nullable [] holes) {
    // A field is saved in the oldest version that holds all of it, so that earlier releases can read it too.
    private static final int SAMPLES_VERSION = 1;
    private static final int WORLD_VERSION = 2;
    private static final int PLACED_VERSION = 3;
    private static final int FORMAT_VERSION = 4;

    static SavedField of(
            Grid grid, Holes holes, float cellSizeX, float cellSizeZ, int voidCount, @Nullable MapPlacement placement)
            throws IOException {
        MappedWorld world = grid.world;
        SavedWorldReference reference =
                world == null || world.path == null ? null : SavedWorldReference.of(grid, world);
        Grid saved = reference == null ? grid.flattened() : grid;
        int withoutHoles = placement != null ? PLACED_VERSION : reference != null ? WORLD_VERSION : SAMPLES_VERSION;
        return new SavedField(
                holes.isEmpty() ? withoutHoles : FORMAT_VERSION,
                saved.width,
                saved.depth,
                cellSizeX,
                cellSizeZ,
                voidCount,
                saved.floats,
                saved.scale,
                saved.offset,
                reference == null ? GridCodec.encode(saved) : null,
                reference,
                placement == null ? null : placement.toBytes(),
                HoleCodec.encode(holes));
    }

    static SavedField read(InputCapsule in) throws IOException {
        return new SavedField(
                FormatVersion.read(in),
                in.readInt("width", 0),
                in.readInt("depth", 0),
                in.readFloat("cellSizeX", 1),
                in.readFloat("cellSizeZ", 1),
                in.readInt("voidCount", 0),
                in.readBoolean("floats", false),
                in.readFloat("scale", 1),
                in.readFloat("offset", 0),
                in.readByteArray("samples", null),
                SavedWorldReference.read(in),
                in.readByteArray("georeference", null),
                in.readByteArray("holes", null));
    }

    void write(OutputCapsule out) throws IOException {
        FormatVersion.write(out, version);
        out.write(width, "width", 0);
        out.write(depth, "depth", 0);
        out.write(cellSizeX, "cellSizeX", 1);
        out.write(cellSizeZ, "cellSizeZ", 1);
        out.write(voidCount, "voidCount", 0);
        out.write(floats, "floats", false);
        out.write(scale, "scale", 1);
        out.write(offset, "offset", 0);
        out.write(georeference, "georeference", null);
        out.write(holes, "holes", null);
        if (world != null) {
            world.write(out);
        } else {
            out.write(samples, "samples", null);
        }
    }

    @Nullable
    MapPlacement unpackPlacement() throws IOException {
        try {
            return georeference == null ? null : MapPlacement.fromBytes(georeference);
        } catch (IOException e) {
            throw new IOException("The saved height field is corrupt: " + e.getMessage(), e);
        }
    }

    /** They are all the holes, so they take the place of any that a world file has. */
    Holes unpackHoles(Grid grid) throws IOException {
        try {
            return HoleCodec.decode(holes, grid.width, grid.depth);
        } catch (IOException e) {
            throw new IOException("The saved height field is corrupt: " + e.getMessage(), e);
        }
    }

    Grid unpack() throws IOException {
        if (version > FORMAT_VERSION) {
            throw new IOException("The saved height field has format version " + version + ", but this Lodestone reads"
                    + " up to " + FORMAT_VERSION + "; use a newer Lodestone");
        }
        try {
            HeightField.checkCellSize("cellSizeX", cellSizeX);
            HeightField.checkCellSize("cellSizeZ", cellSizeZ);
            return world != null
                    ? world.open(scale, offset)
                    : GridCodec.decode(samples == null ? new byte[0] : samples, width, depth, floats, scale, offset);
        } catch (IOException | IllegalArgumentException e) {
            String problem = world == null ? "is corrupt: " : "cannot use its world file " + world.path() + ": ";
            throw new IOException("The saved height field " + problem + e.getMessage(), e);
        } catch (OutOfMemoryError e) {
            throw new IOException("The saved height field does not fit in memory; raise -XX:MaxDirectMemorySize", e);
        }
    }
}
