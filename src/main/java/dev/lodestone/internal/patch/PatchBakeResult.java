package dev.lodestone.internal.patch;

import com.jme3.export.Savable;
import dev.lodestone.internal.control.BakeResult;
import dev.lodestone.internal.patch.baked.Patches;
import dev.lodestone.internal.render.NormalTextures;
import org.jspecify.annotations.Nullable;

/** The patches of a group, its normals if it needs any, and the form in which they are saved. */
public record PatchBakeResult(Patches patches, @Nullable NormalTextures normals, Savable saved) implements BakeResult {}
