package dev.lodestone.internal.terrain.paging;

import dev.lodestone.internal.terrain.bintree.BintreeField;
import dev.lodestone.internal.terrain.nss.SplittingSpaces;
import org.jspecify.annotations.Nullable;

/** A field between two edits, with the splitting spaces that belong to it if the technique has any. */
public record FieldVersion(BintreeField ground, @Nullable SplittingSpaces spaces) {}
