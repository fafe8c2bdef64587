package dev.lodestone.internal.render;

import com.jme3.math.Matrix4f;
import com.jme3.renderer.TextureUnitException;
import com.jme3.texture.Image;
import com.jme3.texture.Texture2D;
import com.jme3.util.BufferUtils;
import dev.lodestone.internal.render.shader.Glsl;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The world matrices of the copies that one pass draws, as {@code CopyTexture.glsllib} reads them. */
public final class CopyTexture {
    /** The three upper rows of a matrix. */
    public static final int FLOATS = 12;

    private static final int COPIES_A_ROW = 256;

    /** A driver that can hold a bake has textures of this height. */
    public static final int MOST_COPIES = COPIES_A_ROW * 4096;

    private static final int ROW_BYTES = COPIES_A_ROW * FLOATS * Float.BYTES;

    /** Beyond this many, one is written that the GPU may still be reading. */
    private static final int MOST_TEXTURES = 96;

    private static final int IDLE_FRAMES = 600;

    /** Writing to a texture that the GPU is still reading would wait for it, so each pass takes one that has rested. */
    private final List<Slot> slots = new ArrayList<>();

    private final TextureWriter writer = new TextureWriter();
    private ByteBuffer bytes = BufferUtils.createByteBuffer(ROW_BYTES);
    private FloatBuffer floats = bytes.asFloatBuffer();

    private static final class Slot {
        final Texture2D texture;
        long usedIn;

        /** What it holds, so that a view in which nothing has changed uploads nothing. */
        final float[] matrices;

        int copies;

        Slot(int rows) {
            matrices = new float[rows * COPIES_A_ROW * FLOATS];
            texture = DataTextures.empty(Image.Format.RGBA32F, COPIES_A_ROW * FLOATS / 4, rows);
        }
    }

    public static String glsl() {
        return Glsl.resource("ShaderLib/CopyTexture.glsllib");
    }

    public static void bind(UniformBinder to, Texture2D texture) throws TextureUnitException {
        to.texture("g_LodestoneCopies", texture);
    }

    public static void write(Matrix4f matrix, float[] rows, int at) {
        rows[at] = matrix.m00;
        rows[at + 1] = matrix.m01;
        rows[at + 2] = matrix.m02;
        rows[at + 3] = matrix.m03;
        rows[at + 4] = matrix.m10;
        rows[at + 5] = matrix.m11;
        rows[at + 6] = matrix.m12;
        rows[at + 7] = matrix.m13;
        rows[at + 8] = matrix.m20;
        rows[at + 9] = matrix.m21;
        rows[at + 10] = matrix.m22;
        rows[at + 11] = matrix.m23;
    }

    /** Sends the matrices of one or more copies, and returns the texture to draw from. It takes texture unit 0. */
    public Texture2D upload(RenderHook hook, float[] matrices, int copies) {
        for (int i = 0; i < slots.size(); i++) {
            Slot known = slots.get(i);
            if (known.copies == copies
                    && !known.texture.getImage().isUpdateNeeded()
                    && Arrays.equals(known.matrices, 0, copies * FLOATS, matrices, 0, copies * FLOATS)) {
                known.usedIn = hook.frame();
                return known.texture;
            }
        }
        int rows = (copies + COPIES_A_ROW - 1) / COPIES_A_ROW;
        int height = Math.max(1, 2 * Integer.highestOneBit(rows - 1));
        if (height * ROW_BYTES > bytes.capacity()) {
            bytes = BufferUtils.createByteBuffer(height * ROW_BYTES);
            floats = bytes.asFloatBuffer();
        }
        floats.put(0, matrices, 0, copies * FLOATS);
        Slot slot = take(height, hook.frame());
        System.arraycopy(matrices, 0, slot.matrices, 0, copies * FLOATS);
        slot.copies = copies;
        Texture2D texture = slot.texture;
        // It is new, or its context has been lost.
        if (texture.getImage().isUpdateNeeded()) {
            writer.upload(hook.renderer(), texture);
        }
        writer.write(hook.renderer(), texture, bytes, 0, 0, Math.min(copies, COPIES_A_ROW) * FLOATS / 4, rows);
        return texture;
    }

    private Slot take(int height, long frame) {
        for (int i = slots.size() - 1; i >= 0; i--) {
            if (frame - slots.get(i).usedIn > IDLE_FRAMES) {
                GlObjects.free(slots.remove(i).texture.getImage());
            }
        }
        Slot best = null;
        for (int i = 0; i < slots.size(); i++) {
            Slot slot = slots.get(i);
            boolean rested = frame - slot.usedIn >= GlObjects.FRAMES_IN_FLIGHT || slots.size() >= MOST_TEXTURES;
            if (rested
                    && slot.texture.getImage().getHeight() >= height
                    && (best == null
                            || slot.texture.getImage().getHeight()
                                    < best.texture.getImage().getHeight())) {
                best = slot;
            }
        }
        if (best == null) {
            best = new Slot(height);
            slots.add(best);
        }
        best.usedIn = frame;
        return best;
    }
}
