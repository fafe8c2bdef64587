package dev.lodestone.internal.patch;

import com.jme3.export.Savable;
import dev.lodestone.internal.control.BakeResult;
import dev.lodestone.internal.patch.baked.Patches;

/** The patches of a group, and the form in which they are saved. */
public record PatchBakeResult(Patches patches, Savable saved) implements BakeResult {}
