package dev.lodestone.terrain;

import com.jme3.texture.Image;
import com.jme3.texture.Texture2D;
import com.jme3.util.BufferUtils;
import dev.lodestone.internal.render.DataTextures;
import java.nio.ByteBuffer;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** A {@link DetailSource} as the shader reads it. */
final class DetailTexture {
    private DetailTexture() {}

    /** With no source, the values are evenly random; {@link Random} gives the same ones on every machine. */
    static Texture2D of(@Nullable DetailSource source, long seed) {
        int side = DetailSource.PERIOD;
        Random random = new Random(seed);
        ByteBuffer data = BufferUtils.createByteBuffer(side * side * Float.BYTES);
        for (int i = 0; i < side * side; i++) {
            float value = source == null ? random.nextFloat() * 2 - 1 : source.displacement(i % side, i / side, seed);
            data.putFloat(Float.isNaN(value) ? 0 : Math.max(-1, Math.min(1, value)));
        }
        return DataTextures.over(data, Image.Format.R32F, side, side);
    }
}
