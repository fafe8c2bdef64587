package dev.lodestone.internal.formats;

import dev.lodestone.internal.terrain.field.Grid;
import dev.lodestone.internal.terrain.field.MappedWorld;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Opens a world file by mapping it. */
public final class WorldFileReader {
    private WorldFileReader() {}

    static DecodedField read(ByteSource source, ReadOptions options) throws IOException {
        MappedWorld world = source.file() == null ? copyOf(source) : map(source.file());
        Grid grid = new Grid(world, world.header.scale(), world.header.offset());
        return new DecodedField(
                options.scale() == 0 ? grid : grid.scaled(options.scale(), options.offset()),
                options.cellSizeX() > 0 ? options.cellSizeX() : world.header.cellX(),
                options.cellSizeZ() > 0 ? options.cellSizeZ() : world.header.cellZ(),
                world.header.voidCount(),
                world.header.placement());
    }

    public static MappedWorld map(Path file) throws IOException {
        try (FileChannel channel = FileChannel.open(file)) {
            return MappedWorld.open(channel, file);
        }
    }

    /** Only a plain file can be mapped, so an asset or the content of an archive goes to a temporary one. */
    private static MappedWorld copyOf(ByteSource source) throws IOException {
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
