package dev.lodestone.internal.world;

import dev.lodestone.internal.bintree.AllCores;
import dev.lodestone.internal.bintree.Ground;
import dev.lodestone.internal.bintree.Triangle;
import dev.lodestone.internal.grid.Grid;
import dev.lodestone.internal.grid.Mapping;
import dev.lodestone.internal.grid.Ranges;
import dev.lodestone.internal.grid.World;
import dev.lodestone.internal.grid.WorldHeader;
import dev.lodestone.internal.nss.Spaces;
import dev.lodestone.internal.nss.SpacesBuilder;
import dev.lodestone.internal.simplify.Progress;
import java.io.IOException;
import java.io.InterruptedIOException;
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
public final class Conversion {
    private static final Survey.Steps SIGNED = new Survey.Steps(1, Short.MIN_VALUE);
    private static final Survey.Steps UNSIGNED = new Survey.Steps(1, 0);

    private static final float REPORTED_STEP = 0.001f;

    private final Survey survey;
    private final Path draft;
    private final Progress progress;
    private final DoubleConsumer listener;
    private float reported;

    private Conversion(Survey survey, Path draft, DoubleConsumer listener) {
        this.survey = survey;
        this.draft = draft;
        this.listener = listener;
        progress = this::report;
    }

    /** Interrupting the thread ends it with an {@link InterruptedIOException}. */
    public static void run(Survey survey, Path target, DoubleConsumer progress) throws IOException {
        String start = "Cannot write the world " + target + ": ";
        Path draft = target.toAbsolutePath().resolveSibling(target.getFileName() + "." + UUID.randomUUID() + ".part");
        if (Files.isDirectory(target) || !Files.isDirectory(draft.resolveSibling(""))) {
            throw new IOException(start + (Files.isDirectory(target) ? "it is a folder" : "its folder does not exist"));
        }
        try {
            new Conversion(survey, draft, progress).write();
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
        Survey.Extent extent = survey.extent();
        WorldHeader.checkSize(extent.width(), extent.depth());
        Set<Survey.Steps> candidates = new LinkedHashSet<>(extent.likelySteps());
        candidates.add(SIGNED);
        candidates.add(UNSIGNED);
        // Heights that do not fit two bytes mostly show it in the first row, so trying costs little.
        for (Survey.Steps steps : candidates) {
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
    private boolean attempt(Survey.Extent extent, Survey.@Nullable Steps steps) throws IOException {
        Survey.Steps unit = steps == null ? UNSIGNED : steps;
        WorldHeader planned = new WorldHeader(
                extent.width(), extent.depth(), 0, 0, 0, steps == null, unit.scale(), unit.offset(), 0, 0, 0);
        Files.deleteIfExists(draft);
        Mapping.checkRoom(draft.resolveSibling(""), World.lengthOf(planned));
        try (FileChannel channel = FileChannel.open(
                draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            Mapping bytes = new Mapping(channel, FileChannel.MapMode.READ_WRITE, World.lengthOf(planned));
            try {
                SampleWriter writer =
                        new SampleWriter(new World(planned, bytes, null, true), progress.between(0, 0.2f));
                WorldHeader header = writer.finish(survey.pour(writer));
                World world = new World(header, bytes, null, true);
                measure(world);
                Progress sealing = progress.between(0.97f, 0.99f);
                world.writeChecksums(share -> sealing.report((float) share));
                bytes.force();
                channel.write(header.toBytes(), 0);
                channel.force(true);
                return true;
            } catch (SampleWriter.Misfit e) {
                return false;
            } catch (InternalError e) {
                throw new IOException("the disk failed or filled up (" + e.getMessage() + ")", e);
            } finally {
                bytes.unmap();
            }
        }
    }

    private void measure(World world) {
        // Ranges are kept as elements, so that they stay exact under any vertical scale.
        Grid elements = new Grid(world, 1, 0);
        for (int level = elements.ranges.topLevel() - 4; level <= elements.ranges.topLevel(); level++) {
            measureRanges(elements, level);
        }
        WorldHeader header = world.header;
        Ground ground = new Ground(new Grid(world, header.scale(), header.offset()), header.cellX(), header.cellZ());
        for (int level = World.FIRST_ERROR_LEVEL; level < world.layout.topLevel; level++) {
            float share = 0.2f / (world.layout.topLevel - World.FIRST_ERROR_LEVEL);
            float from = 0.25f + share * (level - World.FIRST_ERROR_LEVEL);
            measureErrors(ground, 1 << level, progress.between(from, from + share));
        }
        Spaces spaces = new Spaces(ground, world.bytes, world.spacesAt());
        SpacesBuilder.buildOnAllCores(ground, spaces, progress.between(0.45f, 0.97f));
    }

    /** A block measures all below it, so the levels near the top only serve to report progress. */
    private void measureRanges(Grid grid, int level) {
        for (int j = 0; level >= Ranges.FIRST_LEVEL && grid.ranges.exists(level, 0, j); j++) {
            for (int i = 0; grid.ranges.exists(level, i, j); i++) {
                progress.report(0.2f + 0.05f * (j << level) / grid.depth);
                grid.ranges.exact(level, i, j, true);
            }
        }
    }

    private static void measureErrors(Ground ground, int halfSize, Progress progress) {
        IntConsumer row = j -> {
            for (int x = halfSize; x - halfSize < ground.lastX; x += 2 * halfSize) {
                Triangle half = Triangle.halfOfSquare(x, (2 * j + 1) * halfSize, halfSize);
                measureWithChildren(ground, half);
                measureWithChildren(ground, half.partner());
            }
        };
        AllCores.forEach((ground.lastZ - 1) / (2 * halfSize) + 1, row, progress);
    }

    private static void measureWithChildren(Ground ground, Triangle triangle) {
        ground.error(triangle);
        ground.error(triangle.leftChild());
        ground.error(triangle.rightChild());
    }
}
