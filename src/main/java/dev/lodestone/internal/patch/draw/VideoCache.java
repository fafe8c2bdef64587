package dev.lodestone.internal.patch.draw;

import com.jme3.renderer.Limits;
import com.jme3.texture.Image;
import com.jme3.texture.Texture2D;
import com.jme3.util.BufferUtils;
import dev.lodestone.internal.patch.baked.Patches;
import dev.lodestone.internal.patch.select.Front;
import dev.lodestone.internal.patch.select.MapPrefetcher;
import dev.lodestone.internal.patch.select.MapSlots;
import dev.lodestone.internal.render.DataTextures;
import dev.lodestone.internal.render.GlObjects;
import dev.lodestone.internal.render.RenderHook;
import dev.lodestone.internal.render.TextureWriter;
import dev.lodestone.internal.work.BakeRegistry;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The paper's external video memory: one texture that holds the maps in use, for all instances of a model. */
public final class VideoCache implements Front.UploadBudget, MapPrefetcher.Requests {
    /** OpenGL promises textures this wide. */
    static final int WIDTH_BITS = 10;

    static final int WIDTH = 1 << WIDTH_BITS;

    /** Prefetching may use this part of a frame's uploads. */
    private static final int PREFETCH_PART = 8;

    /** What a map counts for beyond its own bytes: the work of placing it, and the neighbours that go up with it. */
    private static final int OVERHEAD_BYTES = 1024;

    /** What it counts for to see whether a map is held. */
    private static final int LOOK_UP_BYTES = 48;

    /** The last rows of the largest texture are left for levels whose share would come to too few slots. */
    private static final int SPARE_ROWS = 64;

    final Patches patches;
    final MapSlots slots;
    final Texture2D texture;

    private final Key key;
    private final MapSlots.Ranges sender = this::send;
    private ByteBuffer staging = BufferUtils.createByteBuffer(WIDTH * MapSlots.TEXEL_BYTES);
    private IntBuffer words = staging.asIntBuffer();
    private @Nullable TextureWriter writer;
    private int users;
    private long stamp;
    private long frame = -1;
    private float seconds;
    private long splitBytesLeft;
    private long prefetchBytesLeft;

    private record Key(Patches patches, long bytes, RenderHook hook) implements BakeRegistry.Key<VideoCache> {}

    private VideoCache(Key key) {
        this.key = key;
        patches = key.patches();
        long rows = (long) key.hook().renderer().getLimits().getOrDefault(Limits.TextureSize, WIDTH) - SPARE_ROWS;
        slots = new MapSlots(patches, Math.min(key.bytes(), rows * WIDTH * MapSlots.TEXEL_BYTES));
        texture = DataTextures.empty(Image.Format.RGBA32UI, WIDTH, Math.max(1, (slots.texels + WIDTH - 1) / WIDTH));
    }

    /** The caller is one of its users until it calls {@link #leave}. */
    static VideoCache join(Patches patches, long bytes, RenderHook hook) {
        Key key = new Key(patches, bytes, hook);
        VideoCache cache = BakeRegistry.obtain(key, known -> known.users > 0, () -> new VideoCache(key));
        cache.users++;
        return cache;
    }

    /** The last user to leave frees the texture. One that is dropped without a word leaves that to the engine. */
    void leave() {
        if (--users == 0) {
            GlObjects.free(texture.getImage());
        }
    }

    boolean serves(long bytes, RenderHook hook) {
        return key.bytes() == bytes && key.hook() == hook;
    }

    public long bytes() {
        return (long) texture.getImage().getHeight() * WIDTH * MapSlots.TEXEL_BYTES;
    }

    /** Every instance calls this, and the view and its frame are counted once. */
    void startView(float now, long uploadBytes) {
        RenderHook hook = key.hook();
        if (stamp == hook.stamp()) {
            return;
        }
        stamp = hook.stamp();
        seconds = now;
        if (texture.getImage().isUpdateNeeded()) {
            // The texture is new, or its context has been lost.
            slots.clear();
        }
        if (frame != hook.frame()) {
            frame = hook.frame();
            slots.nextFrame();
            splitBytesLeft = uploadBytes;
            prefetchBytesLeft = uploadBytes / PREFETCH_PART;
        }
        if (!slots.isBatchRoomy()) {
            slots.nextBatch();
        }
    }

    /** Gives a missing map a slot, which the next {@link #flush} fills; false if it cannot have one. */
    boolean load(int face, int priority) {
        return slots.admit(face, priority, seconds);
    }

    /** Uploads the maps that have been loaded. It takes texture unit 0. */
    void flush(TextureWriter with) {
        writer = with;
        slots.drainAdmitted(sender);
    }

    @Override
    public boolean affords(int firstFace, int endFace) {
        long missing = 0;
        for (int face = firstFace; face < endFace; face++) {
            missing += slots.holds(face) ? 0 : slots.bytesOf(face) + OVERHEAD_BYTES;
        }
        if (missing > 0 && splitBytesLeft <= 0) {
            return false;
        }
        splitBytesLeft -= missing;
        return true;
    }

    @Override
    public boolean request(int face, int priority) {
        if (prefetchBytesLeft > 0 && !slots.touch(face, priority)) {
            long before = slots.admittedBytes();
            if (load(face, priority)) {
                prefetchBytesLeft -= Math.max(slots.admittedBytes() - before, slots.bytesOf(face)) + OVERHEAD_BYTES;
            }
        }
        prefetchBytesLeft -= LOOK_UP_BYTES;
        return prefetchBytesLeft > 0;
    }

    /** A range over several rows goes up as whole rows, which makes it one rectangle. */
    private void send(int firstTexel, int endTexel) {
        int firstRow = firstTexel / WIDTH;
        int rows = (endTexel - 1) / WIDTH + 1 - firstRow;
        int from = rows == 1 ? firstTexel : firstRow * WIDTH;
        int texels = rows == 1 ? endTexel - firstTexel : rows * WIDTH;
        if (staging.capacity() < texels * MapSlots.TEXEL_BYTES) {
            staging = BufferUtils.createByteBuffer(
                    Math.min(texels + texels / 2, (int) (bytes() / MapSlots.TEXEL_BYTES)) * MapSlots.TEXEL_BYTES);
            words = staging.asIntBuffer();
        }
        slots.write(from, from + texels, words);
        Objects.requireNonNull(writer)
                .write(key.hook().renderer(), texture, staging, from % WIDTH, firstRow, texels / rows, rows);
    }
}
