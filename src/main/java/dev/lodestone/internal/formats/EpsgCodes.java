package dev.lodestone.internal.formats;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Looks up EPSG codes in the table {@code epsg-codes.txt}, which is loaded when a file first gives one. */
final class EpsgCodes {
    /** The codes of one entry: the first and last of each range. */
    private record CodeRanges(String kind, String value, int[] bounds) {
        boolean contains(int code) {
            for (int i = 0; i < bounds.length; i += 2) {
                if (code >= bounds[i] && code <= bounds[i + 1]) {
                    return true;
                }
            }
            return false;
        }
    }

    private static final List<CodeRanges> TABLE = load();

    private EpsgCodes() {}

    static @Nullable LengthUnit lengthUnit(int code) {
        return LengthUnit.ofMetres(number("length", code));
    }

    /** The degrees in an angular unit; NaN for an unknown code. */
    static double degreesIn(int code) {
        return number("angle", code);
    }

    /** The metres in the unit of a vertical system, negative if it counts depths; NaN for an unknown code. */
    static double metresUp(int code) {
        return number("vertical", code);
    }

    /** Null unless the code is that of a known geographic or projected system. */
    static @Nullable CoordinateSystem system(int code) {
        String name = CoordinateSystem.EPSG + code;
        double degrees = number("geographic", code);
        if (degrees > 0) {
            return CoordinateSystem.geographic(name, degrees, Ellipsoid.WGS_84);
        }
        if (value("web-mercator", code) != null) {
            MapProjection web = new MapProjection(MapProjection.Stretch.WEB_MERCATOR, name, 1, 0);
            return new CoordinateSystem(name, 0, LengthUnit.METRE, web, Ellipsoid.WGS_84);
        }
        LengthUnit unit = LengthUnit.ofMetres(number("projected", code));
        return unit == null ? null : new CoordinateSystem(name, 0, unit, projection(name, code), Ellipsoid.WGS_84);
    }

    private static MapProjection projection(String name, int code) {
        String mercator = value("mercator", code);
        if (mercator != null) {
            String[] numbers = mercator.split(" ", 2);
            return new MapProjection(
                    MapProjection.Stretch.MERCATOR,
                    name,
                    Double.parseDouble(numbers[0]),
                    Double.parseDouble(numbers[1]));
        }
        if (value("equirectangular", code) != null) {
            return new MapProjection(MapProjection.Stretch.EQUIRECTANGULAR, name, 1, 0);
        }
        String distorted = value("distorted", code);
        return distorted == null ? MapProjection.TRUE_TO_SCALE : MapProjection.unknown(name + " " + distorted);
    }

    private static double number(String kind, int code) {
        String value = value(kind, code);
        return value == null ? Double.NaN : Double.parseDouble(value);
    }

    private static @Nullable String value(String kind, int code) {
        return TABLE.stream()
                .filter(entry -> entry.kind.equals(kind) && entry.contains(code))
                .map(CodeRanges::value)
                .findFirst()
                .orElse(null);
    }

    private static List<CodeRanges> load() {
        try (InputStream in = Objects.requireNonNull(
                EpsgCodes.class.getResourceAsStream("epsg-codes.txt"), "the jar lacks epsg-codes.txt")) {
            String text = new String(in.readAllBytes(), StandardCharsets.UTF_8).replaceAll("\\R +", " ");
            return Pattern.compile("(?m)^([a-z-]+) (.+): (.+)$")
                    .matcher(text)
                    .results()
                    .map(entry -> new CodeRanges(entry.group(1), entry.group(2), bounds(entry.group(3))))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static int[] bounds(String ranges) {
        return Arrays.stream(ranges.split(" "))
                .map(range -> range.split("-"))
                .flatMapToInt(ends -> IntStream.of(Integer.parseInt(ends[0]), Integer.parseInt(ends[ends.length - 1])))
                .toArray();
    }
}
