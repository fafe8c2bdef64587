package dev.lodestone.internal.render;

import com.jme3.renderer.RenderContext;
import com.jme3.renderer.Renderer;
import com.jme3.renderer.TextureUnitException;
import com.jme3.texture.Texture2D;
import dev.lodestone.internal.render.gl.SpareUnits;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Hands out the texture units that a material has left free: the engine's first, and then those beyond them. */
public final class TextureUnits {
    private final Renderer renderer;

    /** The engine uploads only to a unit of its own, so these must wait until the material has let go of them. */
    private final List<Texture2D> unsent = new ArrayList<>();

    private final TextureWriter writer = new TextureWriter();
    private @Nullable SpareUnits spare;
    private boolean spareSought;
    private int next;
    private int end;
    private int nextSpare;

    public TextureUnits(Renderer renderer) {
        this.renderer = renderer;
    }

    /** Starts on a draw whose material has taken some of the engine's units, and will take some more afterwards. */
    public void open(int taken, int takenLater) {
        // Samplers that a material leaves unset point at unit 0, and two types of sampler on one unit are invalid.
        next = Math.max(1, taken);
        end = RenderContext.maxTextureUnits - takenLater;
        nextSpare = RenderContext.maxTextureUnits;
        unsent.clear();
    }

    /** Binds a texture, and returns its unit. */
    public int bind(Texture2D texture) throws TextureUnitException {
        if (next < end) {
            renderer.setTexture(next, texture);
            return next++;
        }
        if (!spareSought) {
            spareSought = true;
            spare = SpareUnits.open(renderer);
        }
        if (spare == null) {
            throw new TextureUnitException();
        }
        if (texture.getImage().isUpdateNeeded()) {
            unsent.add(texture);
        } else {
            spare.bind(nextSpare, texture.getImage());
        }
        return nextSpare++;
    }

    /** The first of the engine's units that is still free. */
    int firstFree() {
        return next;
    }

    /** False if the draw has to start again after {@link #sendMissing}. */
    boolean areAllBound() {
        return unsent.isEmpty();
    }

    /** It takes unit 0. */
    void sendMissing() {
        try {
            for (int i = 0; i < unsent.size(); i++) {
                writer.upload(renderer, unsent.get(i));
            }
        } finally {
            unsent.clear();
        }
    }
}
