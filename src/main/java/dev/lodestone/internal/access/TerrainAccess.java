package dev.lodestone.internal.access;

import dev.lodestone.internal.terrain.field.LiveHeights;
import dev.lodestone.terrain.TerrainControl;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The heights of a {@link TerrainControl}, for physics. Java has no way to share a member with some packages only. */
public final class TerrainAccess {
    private static volatile @Nullable Function<TerrainControl, @Nullable LiveHeights> reader;

    private TerrainAccess() {}

    public static void register(Function<TerrainControl, @Nullable LiveHeights> heightsOf) {
        reader = heightsOf;
    }

    /** Null while it has none. The object stays the same through edits, and is another once the field is replaced. */
    public static @Nullable LiveHeights heightsOf(TerrainControl control) {
        return Objects.requireNonNull(reader, "TerrainControl registers itself before any instance exists")
                .apply(control);
    }
}
