package dev.lodestone.height;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestone.internal.terrain.field.WorldHeader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

/** Absurd files are refused by a JVM with 256 MB of heap, which exits if it ever runs out of that. */
class SmallHeapTest extends Fields {
    /** Only turns a hang into a failure. */
    private static final int MOST_MINUTES = 5;

    private final Map<Path, String> causes = new LinkedHashMap<>();

    /** Prints one line on each file. */
    static final class Reader {
        public static void main(String[] files) {
            for (String file : files) {
                try {
                    System.out.println(file + " gave " + HeightFields.read(Path.of(file)));
                } catch (IOException e) {
                    System.out.println(e.getMessage());
                }
            }
        }
    }

    @Test
    void eachGetsAnIoExceptionThatNamesItAndTheCause() throws IOException, InterruptedException {
        addImages();
        addArchives();
        add("empty.hgt", new byte[0], "empty");
        add("page.tif", "<html>Not found</html>".getBytes(UTF_8), "mislabelled");
        add("vast.asc", "ncols 20000\nnrows 20000\ncellsize 1\n1 2 3".getBytes(UTF_8), "cut off");
        add("endless.asc", "ncols 1e30\nnrows 1e30\ncellsize 1\n1".getBytes(UTF_8), "limits");
        write("vast.hdr", "ncols 20000\nnrows 20000\nnbits 32");
        add("vast.flt", new byte[99], "cut off");
        add("vast.xyz", "0 0 1\n1 1 1\n20000 20000 1".getBytes(UTF_8), "not on a regular grid");
        add("vast.lwf", worldHeader(140_000), "cut off");
        add("endless.lwf", worldHeader(Integer.MAX_VALUE), "20000000000 samples");
        add("vast.lwf.gz", gzip(worldHeader(140_000)), "cut off");

        List<String> lines = readInChild();

        assertThat(lines).hasSameSizeAs(causes.keySet());
        int line = 0;
        for (Map.Entry<Path, String> file : causes.entrySet()) {
            assertThat(lines.get(line++))
                    .startsWith("Cannot read heights from " + file.getKey())
                    .contains(file.getValue());
        }
    }

    private void addImages() throws IOException {
        add("vast.png", Pngs.ofLines(20_000, 20_000, new byte[99]), "cut off");
        add("endless.png", Pngs.ofLines(-1, -1, new byte[99]), "limits");
        // Long enough that Deflate could really hold so many samples.
        byte[] plausible = Arrays.copyOf(Pngs.ofLines(20_000, 20_000, new byte[99_999]), 1_000_000);
        add("plausible.png", plausible, "too large for the memory left");
        plausible[28] = 1;
        Pngs.sign(plausible);
        add("interlaced.png", plausible, "without interlacing");

        add("vast.tif", new Tiff().longs(256, 20_000).longs(257, 20_000).write(9, 9, Fields::hills), "strips or tiles");
        Tiff oneStrip = new Tiff().longs(256, 20_000).longs(257, 20_000).longs(278, 20_000);
        oneStrip.compression = Tiff.DEFLATE;
        byte[] strip = oneStrip.longs(273, 8).longs(279, 900_000).write(9, 9, Fields::hills);
        add("strip.tif", Arrays.copyOf(strip, 1_000_000), "MB of heap");
        oneStrip.compression = Tiff.ZSTD;
        add("zstd.tif", Arrays.copyOf(oneStrip.write(9, 9, Fields::hills), 1_000_000), "MB of heap");
        double[] starts = new double[2000];
        double[] lengths = new double[starts.length];
        Arrays.fill(starts, 8);
        Arrays.fill(lengths, 900_000);
        Tiff overlapping = new Tiff().longs(257, 14_000).longs(273, starts).longs(279, lengths);
        overlapping.compression = Tiff.DEFLATE;
        add("overlapping.tif", Arrays.copyOf(overlapping.write(9, 9, Fields::hills), 1_000_000), "claim");
    }

    private void addArchives() throws IOException {
        add("bomb.hgt.gz", zerosAfter(new byte[0], 2100), "more than the limit");
        add("blank.asc.gz", zerosAfter("ncols 3000 nrows 3000 cellsize 1 ".getBytes(UTF_8), 30), "blank characters");
        add("blank.xyz.gz", zerosAfter("1 1 1\n".getBytes(UTF_8), 30), "blank characters");
        add("heavy.tif.gz", zerosAfter(new Tiff().write(9, 9, Fields::hills), 150), "MB of heap");

        ByteBuffer bomb = ByteBuffer.wrap(zip(Map.of("a.hgt", new byte[50]))).order(ByteOrder.LITTLE_ENDIAN);
        int directory = bomb.getInt(bomb.limit() - 6);
        add("bomb.zip", bomb.putInt(directory + 24, (int) 4_000_000_000L).array(), "more than the limit");
        add("nested.zip", zip(Map.of("inner.zip", bomb.array())), "inside an archive");
        Map<String, byte[]> crowd = new HashMap<>();
        for (int i = 0; i <= 10_000; i++) {
            crowd.put(i + ".hgt", new byte[0]);
        }
        add("crowd.zip", zip(crowd), "10000 entries");
    }

    /** Members of a gzip file are read as one stream, so a bomb costs one megabyte of packing. */
    private static byte[] zerosAfter(byte[] start, int megabytes) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.write(gzip(start));
        byte[] member = gzip(new byte[1_000_000]);
        for (int i = 0; i < megabytes; i++) {
            bytes.write(member);
        }
        return bytes.toByteArray();
    }

    private static byte[] worldHeader(int side) {
        return new WorldHeader(side, side, 1, 1, 0, false, 1, 0, 0, 9, 0, null)
                .toBytes()
                .array();
    }

    private void add(String name, byte[] content, String cause) throws IOException {
        causes.put(Files.write(folder.resolve(name), content), cause);
    }

    private List<String> readInChild() throws IOException, InterruptedException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        List<String> command = new ArrayList<>(List.of(java, "-Xmx256m", "-XX:+ExitOnOutOfMemoryError"));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Reader.class.getName()));
        causes.keySet().forEach(file -> command.add(file.toString()));
        Path output = folder.resolve("output.txt");
        Process child = new ProcessBuilder(command)
                .redirectOutput(output.toFile())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try {
            assertThat(child.waitFor(MOST_MINUTES, TimeUnit.MINUTES)).isTrue();
        } finally {
            child.destroyForcibly();
        }
        return Files.readAllLines(output);
    }
}
