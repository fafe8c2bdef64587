package dev.lodestone.internal.terrain.world;

import dev.lodestone.internal.terrain.bintree.BintreeField;
import dev.lodestone.internal.terrain.bintree.BintreeTriangle;
import dev.lodestone.internal.terrain.field.Grid;
import dev.lodestone.internal.terrain.field.HeightRanges;
import dev.lodestone.internal.terrain.field.HoleCodec;
import dev.lodestone.internal.terrain.field.Holes;
import dev.lodestone.internal.terrain.field.MappedFile;
import dev.lodestone.internal.terrain.field.MappedWorld;
import dev.lodestone.internal.terrain.field.WorldHeader;
import dev.lodestone.internal.terrain.nss.SplittingSpaces;
import dev.lodestone.internal.terrain.nss.SplittingSpacesBuilder;
import dev.lodestone.internal.work.AllCores;
import dev.lodestone.internal.work.Progress;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleConsumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Writes a world file. Everything is worked out in the mapped file itself, so the heap holds no more than the source
 * does. The file has another name until it is complete and on the disk.
 */
public final class WorldWriter {
    private static final RepeatableHeights.Quantization SIGNED = new RepeatableHeights.Quantization(1, Short.MIN_VALUE);
    private static final RepeatableHeights.Quantization UNSIGNED = new RepeatableHeights.Quantization(1, 0);

    private static final float REPORTED_STEP = 0.001f;

    private final RepeatableHeights source;
    private final byte @Nullable [] holes;
    private final Path draft;
    private final Progress progress;
    private final DoubleConsumer listener;
    private float reported;

    private WorldWriter(RepeatableHeights source, @Nullable Holes holes, Path draft, DoubleConsumer listener) {
        this.source = source;
        this.holes = holes == null ? null : HoleCodec.encode(holes);
        this.draft = draft;
        this.listener = listener;
        progress = this::report;
    }

    /** Interrupting the thread ends it with an {@link InterruptedIOException}. */
    public static void run(RepeatableHeights source, Path target, DoubleConsumer progress) throws IOException {
        run(source, null, target, progress);
    }

    /** The same for a world with holes. */
    public static void run(RepeatableHeights source, @Nullable Holes holes, Path target, DoubleConsumer progress)
            throws IOException {
        String start = "Cannot write the world " + target + ": ";
        Path draft = target.toAbsolutePath().resolveSibling(target.getFileName() + "." + UUID.randomUUID() + ".part");
        if (Files.isDirectory(target) || !Files.isDirectory(draft.resolveSibling(""))) {
            throw new IOException(start + (Files.isDirectory(target) ? "it is a folder" : "its folder does not exist"));
        }
        try {
            new WorldWriter(source, holes, draft, progress).write();
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
        } catch (CancellationException | ClosedByInterruptException e) {
            throw (IOException) new InterruptedIOException(start + "it was cancelled").initCause(e);
        } catch (AccessDeniedException e) {
            throw new IOException(start + "access is denied", e);
        } catch (IOException | IllegalArgumentException e) {
            throw new IOException(start + e.getMessage(), e);
        } finally {
            Files.deleteIfExists(draft);
        }
        progress.accept(1);
    }

    private void write() throws IOException {
        RepeatableHeights.SourceExtent extent = source.extent();
        WorldHeader.checkSize(extent.width(), extent.depth());
        Set<RepeatableHeights.Quantization> candidates = new LinkedHashSet<>(extent.likelyQuantizations());
        candidates.add(SIGNED);
        candidates.add(UNSIGNED);
        // Heights that do not fit two bytes mostly show it in the first row, so trying costs little.
        for (RepeatableHeights.Quantization steps : candidates) {
            if (attempt(extent, steps)) {
                return;
            }
        }
        attempt(extent, null);
    }

    private void report(float share) {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException();
        }
        if (share > reported + REPORTED_STEP) {
            reported = share;
            listener.accept(share);
        }
    }

    /** With no steps it stores floats, and cannot fail to fit. */
    private boolean attempt(RepeatableHeights.SourceExtent extent, RepeatableHeights.@Nullable Quantization steps)
            throws IOException {
        RepeatableHeights.Quantization unit = steps == null ? UNSIGNED : steps;
        WorldHeader planned = new WorldHeader(
                extent.width(), extent.depth(), 0, 0, 0, steps == null, unit.scale(), unit.offset(), 0, 0, 0, null);
        Files.deleteIfExists(draft);
        MappedFile.checkRoom(draft.resolveSibling(""), MappedWorld.lengthOf(planned));
        try (FileChannel channel = FileChannel.open(
                draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            MappedFile bytes = new MappedFile(channel, FileChannel.MapMode.READ_WRITE, MappedWorld.lengthOf(planned));
            try {
                SampleWriter writer =
                        new SampleWriter(new MappedWorld(planned, bytes, null, true), progress.between(0, 0.2f));
                WorldHeader header = writer.finish(source.copyTo(writer));
                MappedWorld world = new MappedWorld(header, bytes, null, true);
                measure(world);
                Progress sealing = progress.between(0.97f, 0.99f);
                world.writeChecksums(share -> sealing.report((float) share));
                bytes.force();
                ByteBuffer trailer = ByteBuffer.wrap(holes == null ? new byte[0] : holes);
                while (trailer.hasRemaining()) {
                    channel.write(trailer, MappedWorld.lengthOf(header) + trailer.position());
                }
                channel.write(header.toBytes(trailer.limit()), 0);
                channel.force(true);
                return true;
            } catch (SampleWriter.QuantizationFailure e) {
                return false;
            } catch (InternalError e) {
                throw new IOException("the disk failed or filled up (" + e.getMessage() + ")", e);
            } finally {
                bytes.unmap();
            }
        }
    }

    private void measure(MappedWorld world) {
        // Ranges are kept as elements, so that they stay exact under any vertical scale.
        Grid elements = new Grid(world, 1, 0);
        for (int level = elements.ranges.topLevel() - 4; level <= elements.ranges.topLevel(); level++) {
            measureRanges(elements, level);
        }
        WorldHeader header = world.header;
        BintreeField ground =
                new BintreeField(new Grid(world, header.scale(), header.offset()), header.cellX(), header.cellZ());
        for (int level = MappedWorld.FIRST_ERROR_LEVEL; level < world.layout.topLevel; level++) {
            float share = 0.2f / (world.layout.topLevel - MappedWorld.FIRST_ERROR_LEVEL);
            float from = 0.25f + share * (level - MappedWorld.FIRST_ERROR_LEVEL);
            measureErrors(ground, 1 << level, progress.between(from, from + share));
        }
        SplittingSpaces spaces = new SplittingSpaces(ground, world.bytes, world.spacesAt());
        SplittingSpacesBuilder.buildOnAllCores(ground, spaces, progress.between(0.45f, 0.97f));
    }

    /** A block measures all below it, so the levels near the top only serve to report progress. */
    private void measureRanges(Grid grid, int level) {
        for (int j = 0; level >= HeightRanges.FIRST_LEVEL && grid.ranges.exists(level, 0, j); j++) {
            for (int i = 0; grid.ranges.exists(level, i, j); i++) {
                progress.report(0.2f + 0.05f * (j << level) / grid.depth);
                grid.ranges.exact(level, i, j, true);
            }
        }
    }

    private static void measureErrors(BintreeField ground, int halfSize, Progress progress) {
        IntConsumer row = j -> {
            for (int x = halfSize; x - halfSize < ground.lastX; x += 2 * halfSize) {
                BintreeTriangle half = BintreeTriangle.halfOfSquare(x, (2 * j + 1) * halfSize, halfSize);
                measureWithChildren(ground, half);
                measureWithChildren(ground, half.partner());
            }
        };
        AllCores.each((ground.lastZ - 1) / (2 * halfSize) + 1, 1, progress, (thread, j) -> row.accept(j));
    }

    private static void measureWithChildren(BintreeField ground, BintreeTriangle triangle) {
        ground.error(triangle);
        ground.error(triangle.leftChild());
        ground.error(triangle.rightChild());
    }
}
