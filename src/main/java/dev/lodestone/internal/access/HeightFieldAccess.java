package dev.lodestone.internal.access;

import dev.lodestone.height.HeightField;
import dev.lodestone.internal.terrain.field.Grid;
import dev.lodestone.internal.terrain.field.Holes;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The samples of a {@link HeightField}. Java has no way to share a member with some packages only. */
public final class HeightFieldAccess {
    private static final String UNREGISTERED = "HeightField registers itself before any instance exists";

    private static volatile @Nullable Function<HeightField, Grid> reader;
    private static volatile @Nullable BiFunction<HeightField, Grid, HeightField> replacer;

    private static volatile @Nullable Function<HeightField, Holes> holeReader;
    private static volatile @Nullable BiFunction<HeightField, Holes, HeightField> holeReplacer;

    private HeightFieldAccess() {}

    public static void register(
            Function<HeightField, Grid> gridOf, BiFunction<HeightField, Grid, HeightField> withGrid) {
        reader = gridOf;
        replacer = withGrid;
    }

    public static void registerHoles(
            Function<HeightField, Holes> holesOf, BiFunction<HeightField, Holes, HeightField> withHoles) {
        holeReader = holesOf;
        holeReplacer = withHoles;
    }

    public static Holes holesOf(HeightField field) {
        return Objects.requireNonNull(holeReader, UNREGISTERED).apply(field);
    }

    /** A field with other holes that is otherwise like the one given. */
    public static HeightField withHoles(HeightField like, Holes holes) {
        return Objects.requireNonNull(holeReplacer, UNREGISTERED).apply(like, holes);
    }

    public static Grid gridOf(HeightField field) {
        return Objects.requireNonNull(reader, UNREGISTERED).apply(field);
    }

    /** A field of other samples that is otherwise like the one given. */
    public static HeightField withGrid(HeightField like, Grid grid) {
        return Objects.requireNonNull(replacer, UNREGISTERED).apply(like, grid);
    }
}
