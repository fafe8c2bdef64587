package dev.lodestone.patch;

import dev.lodestone.internal.patch.bake.BakeInput;
import dev.lodestone.internal.patch.bake.PatchOptions;
import dev.lodestone.internal.patch.baked.PatchChannel;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A checksum of all that a bake of patches depends on. Saved bakes carry it, so the sum must never change. */
final class PatchFingerprint {
    private PatchFingerprint() {}

    static long of(BakeInput model, PatchOptions recipe) {
        long hash = mix(mix(recipe.tileLevel(), recipe.filter().ordinal()), Float.floatToIntBits(recipe.residual()));
        for (int[] numbers : List.of(model.triangles(), model.parts())) {
            for (int number : numbers) {
                hash = mix(hash, number);
            }
        }
        hash = mix(mix(hash, model.positions()), model.normals());
        for (PatchChannel.Kind kind : model.channels().keySet()) {
            hash = mix(mix(hash, kind.ordinal()), model.channels().get(kind));
        }
        return hash;
    }

    private static long mix(long hash, float @Nullable [] values) {
        long mixed = hash;
        for (int i = 0; values != null && i < values.length; i++) {
            mixed = mix(mixed, Float.floatToIntBits(values[i]));
        }
        return mixed;
    }

    private static long mix(long hash, int value) {
        return Long.rotateLeft(hash + value + 1, 29) * 0x9E3779B97F4A7C15L;
    }
}
