package dev.lodestone.patch;

import com.jme3.renderer.Limits;
import com.jme3.renderer.Renderer;
import com.jme3.texture.Image;
import com.jme3.texture.Texture2D;
import com.jme3.texture.image.ColorSpace;
import com.jme3.util.BufferUtils;
import dev.lodestone.internal.patch.baked.Patches;
import dev.lodestone.internal.patch.select.Front;
import dev.lodestone.internal.patch.select.MapPrefetcher;
import dev.lodestone.internal.patch.select.MapSlots;
import dev.lodestone.internal.render.DataTextures;
import dev.lodestone.internal.render.GlObjects;
import dev.lodestone.internal.render.RenderHook;
import dev.lodestone.internal.render.TextureWriter;
import java.lang.ref.WeakReference;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.WeakHashMap;

/** The paper's external video memory: one texture that holds the maps in use, for all instances of a model. */
final class VideoCache implements Front.Supply, MapPrefetcher.Wishes {
    /** OpenGL 3.3 promises textures this wide. */
    static final int WIDTH_BITS = 10;

    static final int WIDTH = 1 << WIDTH_BITS;

    /** Prefetching may use this part of a frame's uploads. */
    private static final int PREFETCH_PART = 8;

    /** An upload takes about as long as this many more bytes would, and a look at a map as these. */
    private static final int UPLOAD_BYTES = 1024;

    private static final int LOOK_BYTES = 48;

    final Patches patches;
    final MapSlots slots;
    final Texture2D texture;

    private final long requested;
    private final Renderer renderer;
    private final TextureWriter writer;
    private final ByteBuffer staging;
    private final IntBuffer words;
    private int users;
    private boolean frameDue = true;
    private boolean writing;
    private float seconds;
    private long splitBytesLeft;
    private long prefetchBytesLeft;

    /** One renderer's caches, for as long as someone draws from them. */
    private static final class Shared {
        final Map<Patches, Map<Long, WeakReference<VideoCache>>> caches = new WeakHashMap<>();
    }

    private VideoCache(Patches patches, long bytes, RenderHook hook) {
        this.patches = patches;
        requested = bytes;
        renderer = hook.renderManager().getRenderer();
        writer = hook.service(TextureWriter.class, TextureWriter::new);
        // The last rows are left for levels whose share would come to too few slots.
        long rows = renderer.getLimits().getOrDefault(Limits.TextureSize, WIDTH) - 64L;
        slots = new MapSlots(patches, Math.min(bytes, rows * WIDTH * MapSlots.TEXEL_BYTES));
        int height = Math.max(1, (slots.texels + WIDTH - 1) / WIDTH);
        texture =
                DataTextures.of(new Image(Image.Format.RGBA32UI, WIDTH, height, (ByteBuffer) null, ColorSpace.Linear));
        staging = BufferUtils.createByteBuffer(slots.slotTexels(patches.tileLevel()) * MapSlots.TEXEL_BYTES);
        words = staging.asIntBuffer();
    }

    /** The caller is one of its users until it calls {@link #leave}. */
    static VideoCache of(Patches patches, long bytes, RenderHook hook) {
        Map<Long, WeakReference<VideoCache>> bySize =
                hook.service(Shared.class, Shared::new).caches.computeIfAbsent(patches, unseen -> new HashMap<>());
        bySize.values().removeIf(reference -> reference.get() == null);
        WeakReference<VideoCache> known = bySize.get(bytes);
        VideoCache cache = known == null ? null : known.get();
        if (cache == null || cache.users == 0) {
            cache = new VideoCache(patches, bytes, hook);
            bySize.put(bytes, new WeakReference<>(cache));
        }
        cache.users++;
        return cache;
    }

    /** The last user to leave frees the texture. One that is dropped without a word leaves that to the engine. */
    void leave() {
        if (--users == 0) {
            GlObjects.free(texture.getImage());
        }
    }

    boolean serves(Patches other, long bytes, Renderer through) {
        return patches == other && requested == bytes && renderer == through;
    }

    long bytes() {
        return (long) texture.getImage().getHeight() * WIDTH * MapSlots.TEXEL_BYTES;
    }

    /** Each instance calls this when it is updated, and the frame is counted once. */
    void endFrame() {
        frameDue = true;
    }

    /** Comes before each run of uploads that no other texture is bound during. */
    void begin(float now, long uploadBytes) {
        if (texture.getImage().isUpdateNeeded()) {
            // The texture is new, or its context has been lost.
            slots.clear();
        }
        if (frameDue) {
            frameDue = false;
            slots.nextFrame();
            splitBytesLeft = uploadBytes;
            prefetchBytesLeft = uploadBytes / PREFETCH_PART;
        }
        seconds = now;
        writing = false;
        slots.nextBatch();
    }

    /** Brings in a map that is missing; false if it cannot have a slot. */
    boolean load(int face, int priority) {
        if (!slots.admit(face, priority, seconds)) {
            return false;
        }
        if (!writing) {
            writing = true;
            writer.begin(renderer);
        }
        slots.write(face, words.clear());
        int address = slots.address(face);
        int texels = slots.bytesOf(face) / MapSlots.TEXEL_BYTES;
        int inRow = Math.min(texels, WIDTH - address % WIDTH);
        writer.write(renderer, texture, staging, address % WIDTH, address / WIDTH, inRow, 1);
        if (inRow < texels) {
            words.clear().position(inRow * 4);
            words.compact();
            writer.write(renderer, texture, staging, 0, address / WIDTH + 1, texels - inRow, 1);
        }
        return true;
    }

    @Override
    public boolean affords(int firstFace, int endFace) {
        long missing = 0;
        for (int face = firstFace; face < endFace; face++) {
            missing += slots.holds(face) ? 0 : slots.bytesOf(face) + UPLOAD_BYTES;
        }
        if (missing > 0 && splitBytesLeft <= 0) {
            return false;
        }
        splitBytesLeft -= missing;
        return true;
    }

    @Override
    public boolean wish(int face, int priority) {
        if (prefetchBytesLeft > 0 && !slots.touch(face, priority) && load(face, priority)) {
            prefetchBytesLeft -= slots.bytesOf(face) + UPLOAD_BYTES;
        }
        prefetchBytesLeft -= LOOK_BYTES;
        return prefetchBytesLeft > 0;
    }
}
