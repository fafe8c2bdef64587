package dev.lodestone.internal.paging;

import dev.lodestone.internal.bintree.Ground;
import dev.lodestone.internal.nss.Spaces;
import org.jspecify.annotations.Nullable;

/** A field between two edits, with the splitting spaces that belong to it if the technique has any. */
public record FieldVersion(Ground ground, @Nullable Spaces spaces) {}
