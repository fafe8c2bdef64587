package dev.lodestone.internal.terrain.field;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * Where a grid lies on a map.
 *
 * @param geographic whether the map's x and y are longitude and latitude in degrees
 * @param system names the map's coordinate system; empty if that is unknown
 */
public record MapPlacement(MapTransform transform, boolean geographic, String system) {
    /** The longest name of a system, in UTF-8. With it, a placement still fits the header of a world file. */
    public static final int MAX_SYSTEM_BYTES = 3900;

    private static final int FIXED_BYTES = 6 * Double.BYTES + 1;
    private static final double FULL_CIRCLE = 360;

    /** Reads what {@link #toBytes} wrote. */
    public static MapPlacement fromBytes(byte[] bytes) throws IOException {
        if (bytes.length >= FIXED_BYTES && bytes.length <= FIXED_BYTES + MAX_SYSTEM_BYTES) {
            ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
            MapTransform transform = new MapTransform(
                    in.getDouble(), in.getDouble(), in.getDouble(), in.getDouble(), in.getDouble(), in.getDouble());
            MapPlacement placement = new MapPlacement(
                    transform, in.get() != 0, StandardCharsets.UTF_8.decode(in).toString());
            if (transform.isInvertible() && Arrays.equals(placement.toBytes(), bytes)) {
                return placement;
            }
        }
        throw new IOException("its georeference is damaged");
    }

    /** The form that both saved fields and world files hold. */
    public byte[] toBytes() {
        byte[] name = system.getBytes(StandardCharsets.UTF_8);
        return ByteBuffer.allocate(FIXED_BYTES + name.length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putDouble(transform.x())
                .putDouble(transform.y())
                .putDouble(transform.xPerColumn())
                .putDouble(transform.yPerColumn())
                .putDouble(transform.xPerRow())
                .putDouble(transform.yPerRow())
                .put((byte) (geographic ? 1 : 0))
                .put(name)
                .array();
    }

    /** Adds whole turns to a longitude, to bring it nearest to a column and row. Any other x stays as it is. */
    public double unwrap(double mapX, double column, double row) {
        return geographic ? mapX + FULL_CIRCLE * Math.rint((transform.mapX(column, row) - mapX) / FULL_CIRCLE) : mapX;
    }
}
