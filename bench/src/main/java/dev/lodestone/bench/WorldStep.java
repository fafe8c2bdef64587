package dev.lodestone.bench;

import static dev.lodestone.bench.Table.count;
import static dev.lodestone.bench.Table.decimal;

import com.jme3.math.Vector3f;
import dev.lodestone.height.HeightField;
import dev.lodestone.height.HeightFields;
import dev.lodestone.height.WorldFile;
import dev.lodestone.terrain.CabttControl;
import dev.lodestone.terrain.NssControl;
import dev.lodestone.terrain.TerrainControl;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.TerrainViews;
import java.io.IOException;
import java.lang.management.BufferPoolMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** One step of {@link WorldSection}, which starts it in another JVM. */
public final class WorldStep {
    private static final int CELLS_A_FRAME = 8;
    private static final int CELLS_ABOVE = 25;
    private static final int CHECKED_EVERY = 10;

    /** A flight has this many times the frames of other sections. */
    private static final int LENGTH = 20;

    private static final Path THREAD = Path.of("/proc/thread-self/stat");
    private static final Path PROCESS = Path.of("/proc/self/stat");

    private final Continent continent = new Continent();
    private final Path file;
    private final int side;

    private WorldStep(Path file, int side) {
        this.file = file;
        this.side = side;
    }

    /** Takes the step's name, the file, its side, the pixel error, the frames, and whether the file is uncached. */
    public static void main(String[] args) throws IOException {
        WorldStep step = new WorldStep(Path.of(args[1]), Integer.parseInt(args[2]));
        if (args[0].equals("convert")) {
            step.convert();
        } else {
            TerrainControl control = args[0].equals("NSS") ? new NssControl() : new CabttControl();
            control.setPixelError(Float.parseFloat(args[3]));
            String figures = step.fly(control, LENGTH * Integer.parseInt(args[4]));
            System.out.println("| " + args[0] + " | " + (Boolean.parseBoolean(args[5]) ? "cold" : "warm") + " | "
                    + figures + " |");
        }
        System.exit(0);
    }

    private void convert() throws IOException {
        long start = System.nanoTime();
        long[] peak = {0};
        WorldFile.of(side, side, Continent.CELL, continent)
                .writeTo(file, share -> peak[0] = Math.max(peak[0], heapBytes()));
        System.out.println("Generated and converted in " + decimal((System.nanoTime() - start) / 1e9, 0)
                + " s, with at most " + count(peak[0] / 1_000_000) + " MB of heap in use, into "
                + count(Files.size(file) / 1_000_000) + " MB.");
    }

    private String fly(TerrainControl control, int frames) throws IOException {
        GlContext.get();
        long start = System.nanoTime();
        HeightField field = HeightFields.read(file);
        double opening = (System.nanoTime() - start) / 1e6;
        if (field.width() != side) {
            throw new IOException(file + " has " + field.width() + " samples a side, not " + side);
        }
        double[] whole = new double[frames];
        double[] own = new double[frames];
        long waits = 0;
        long allWaits = 0;
        long openEdges = 0;
        long triangles = 0;
        try (TerrainRun run = TerrainRun.of(field, control)) {
            place(run, field, 0, frames);
            run.settle();
            double settled = (System.nanoTime() - start) / 1e9;
            for (int frame = 0; frame < frames; frame++) {
                place(run, field, frame, frames);
                waits -= majorFaults(THREAD);
                allWaits -= majorFaults(PROCESS);
                long before = control.getStats().updateNanos();
                long began = System.nanoTime();
                run.frame();
                whole[frame] = (System.nanoTime() - began) / 1e6;
                own[frame] = (control.getStats().updateNanos() - before) / 1e6;
                waits += majorFaults(THREAD);
                allWaits += majorFaults(PROCESS);
                triangles += control.getStats().drawnTriangles();
                openEdges += frame % CHECKED_EVERY == 1 ? run.check().openEdges() : 0;
            }
            run.settle();
            double error = run.check().pixelError();
            System.gc();
            return String.join(
                    " | ",
                    decimal(opening, 0),
                    decimal(settled, 1),
                    count(triangles / frames),
                    spread(whole),
                    spread(own),
                    Files.exists(THREAD) ? count(waits) + " of " + count(allWaits) : "unknown",
                    count(openEdges),
                    decimal(error, 2),
                    count(heapBytes() / 1_000_000) + " / " + count(directBytes() / 1_000_000));
        }
    }

    /** Heights come from the generator, so that placing the camera does not read the file. */
    private void place(TerrainRun run, HeightField field, int frame, int frames) {
        int half = frames / 2;
        int along = Math.min(frame % half * CELLS_A_FRAME, side / 4);
        int x = frame < half ? side / 8 + along : side - side / 7 - along;
        int z = frame < half ? side / 5 + along / 3 : side - side / 6;
        Vector3f eye = new Vector3f(
                (x - (side - 1) / 2f) * Continent.CELL,
                continent.height(x, z) + CELLS_ABOVE * Continent.CELL,
                (z - (side - 1) / 2f) * Continent.CELL);
        TerrainViews.look(
                run.camera(), field, eye, eye.add(frame < half ? 3000 : -3000, -600, frame < half ? 1000 : 0));
    }

    private static String spread(double[] millis) {
        return decimal(EditSection.median(millis), 1) + " ("
                + decimal(Arrays.stream(millis).max().orElseThrow(), 0) + ")";
    }

    /** Linux alone tells. The count is the tenth field after the command's name. */
    private static long majorFaults(Path stat) throws IOException {
        if (Files.notExists(stat)) {
            return 0;
        }
        String line = Files.readString(stat);
        return Long.parseLong(line.substring(line.lastIndexOf(')') + 2).split(" ", -1)[9]);
    }

    private static long heapBytes() {
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    private static long directBytes() {
        return ManagementFactory.getPlatformMXBeans(BufferPoolMXBean.class).stream()
                .filter(pool -> pool.getName().equals("direct"))
                .mapToLong(BufferPoolMXBean::getMemoryUsed)
                .sum();
    }
}
