package dev.lodestone.internal.patch.draw;

import com.jme3.renderer.Renderer;
import com.jme3.texture.Image;
import com.jme3.texture.Texture2D;
import com.jme3.util.BufferUtils;
import dev.lodestone.internal.render.DataTextures;
import dev.lodestone.internal.render.GlObjects;
import dev.lodestone.internal.render.TextureWriter;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.Arrays;

/** The lists of all Geometries in one viewport, one after another in a texture, so that a view uploads them at once. */
final class ListTexture {
    /** {@code Patches.glsllib} relies on it, and OpenGL promises textures of this width. */
    private static final int WIDTH = 1024;

    private static final int FACE_BYTES = PatchList.WORDS * Integer.BYTES;

    /** Textures are used in turn, since writing to one that the GPU is still reading would wait for it. */
    private final Texture2D[] textures = new Texture2D[GlObjects.FRAMES_IN_FLIGHT];

    private ByteBuffer bytes = BufferUtils.createByteBuffer(WIDTH * FACE_BYTES);
    private IntBuffer words = bytes.asIntBuffer();
    private long view = 1;
    private int turn;
    private int size;

    /** How many faces the present texture has. */
    private int sent;

    private boolean rewritten;

    /** Whether the present texture has been drawn from since the view began. */
    private boolean inUse;

    ListTexture() {
        createTextures();
    }

    void startView() {
        view++;
        size = 0;
        inUse = false;
    }

    /** Gives a list its place. One that lies unchanged where it lay in the last view costs no upload. */
    void add(PatchList list) {
        makeRoom(size + list.size);
        boolean inPlace = list.offset == size && list.addedIn == view - 1;
        list.offset = size;
        list.addedIn = view;
        if (!inPlace && list.size > 0) {
            words.put(size * PatchList.WORDS, list.words, 0, list.size * PatchList.WORDS);
            rewritten |= !inUse;
            sent = Math.min(sent, size);
        }
        size += list.size;
    }

    /** Uploads what has been added, and returns the texture to draw from. It takes texture unit 0. */
    Texture2D flush(Renderer renderer, TextureWriter writer) {
        if (rewritten) {
            rewritten = false;
            turn = (turn + 1) % textures.length;
            sent = 0;
        }
        Texture2D texture = textures[turn];
        // They are new, or their context has been lost.
        if (texture.getImage().isUpdateNeeded()) {
            for (Texture2D empty : textures) {
                writer.upload(renderer, empty);
            }
            sent = 0;
        }
        if (sent < size) {
            int firstRow = sent / WIDTH;
            int skipped = firstRow * WIDTH * FACE_BYTES;
            ByteBuffer rows = firstRow == 0 ? bytes : bytes.slice(skipped, bytes.capacity() - skipped);
            writer.write(
                    renderer, texture, rows, 0, firstRow, Math.min(size, WIDTH), (size + WIDTH - 1) / WIDTH - firstRow);
            sent = size;
        }
        inUse = true;
        return texture;
    }

    private void makeRoom(int faces) {
        if (faces * FACE_BYTES > bytes.capacity()) {
            ByteBuffer larger =
                    BufferUtils.createByteBuffer(2 * Integer.highestOneBit(faces / WIDTH) * WIDTH * FACE_BYTES);
            bytes = larger.put(0, bytes, 0, bytes.capacity());
            words = bytes.asIntBuffer();
            for (Texture2D small : textures) {
                GlObjects.free(small.getImage());
            }
            createTextures();
        }
    }

    private void createTextures() {
        Arrays.setAll(
                textures,
                unused -> DataTextures.empty(Image.Format.RG32UI, WIDTH, bytes.capacity() / FACE_BYTES / WIDTH));
    }
}
