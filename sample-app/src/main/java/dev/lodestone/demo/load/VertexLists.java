package dev.lodestone.demo.load;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;

/** Gathers the lists that the faces of an OBJ or PLY file point into, at the file's own precision. */
final class VertexLists {
    final DoubleStream.Builder normals = DoubleStream.builder();
    final DoubleStream.Builder texCoords = DoubleStream.builder();

    private final DoubleStream.Builder positions = DoubleStream.builder();
    private final Map<Integer, String> faults = new HashMap<>();
    private int positionCount;

    /** The finished lists. Colours are sRGB from 0 to 1, three for each position or none at all. */
    record Values(double[] positions, double[] colours, double[] normals, double[] texCoords) {}

    /** {@code name} says which vertex of the file it is, should it prove unusable. */
    void addPosition(double x, double y, double z, Supplier<String> name) {
        for (double coordinate : new double[] {x, y, z}) {
            positions.add(coordinate);
            if (!Float.isFinite((float) coordinate)) {
                faults.putIfAbsent(positionCount, name.get() + " has the coordinate " + coordinate);
            }
        }
        positionCount++;
    }

    int positionCount() {
        return positionCount;
    }

    /** For a position that a face uses. Scanners mark their misses with NaN, which does no harm until then. */
    void requireFinite(int position) throws IOException {
        if (!faults.isEmpty() && faults.containsKey(position)) {
            throw new IOException(faults.get(position));
        }
    }

    /** Call once every face has passed {@link #requireFinite}. */
    void warnOfUnusedFaults(Warnings warnings) {
        faults.entrySet().stream()
                .sorted(Map.Entry.comparingByKey())
                .forEach(fault -> warnings.add(fault.getValue(), "no face uses it, so it is left out"));
    }

    /** Brings channels that run to 1 or to 255 into the first range, in place. NaN becomes white. */
    static double[] toUnitColours(double[] channels) {
        // Lighting that is baked in may overshoot 1 a little, but only bytes reach 2.
        double white = Arrays.stream(channels).anyMatch(value -> value >= 2 && Double.isFinite(value)) ? 255 : 1;
        Arrays.setAll(channels, i -> Double.isFinite(channels[i]) ? Math.max(0, channels[i] / white) : 1);
        return channels;
    }

    /** Can be called once. */
    Values finish(double[] colours) {
        return new Values(
                positions.build().toArray(),
                colours,
                normals.build().toArray(),
                texCoords.build().toArray());
    }
}
