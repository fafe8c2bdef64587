package dev.lodestone.internal.evolution.draw;

import com.jme3.scene.VertexBuffer.Type;
import dev.lodestone.internal.evolution.bake.Evolution;
import java.util.ArrayList;
import java.util.List;

/**
 * Which attributes a shader finds in which texels of a vertex. Equal layouts are one object, and share their shaders.
 *
 * @param id tells layouts apart in the key of a program
 * @param baked in the baked texture, after the evolution step; the position comes first
 * @param live in the texture of a mesh's own that follows animation on the CPU; these win over baked ones
 * @param lifted whether one more texel, after the baked attributes, lifts an upper layer
 */
record VertexLayout(int id, List<Slot> baked, List<Slot> live, boolean lifted) {
    static final int STEP_TEXELS = Evolution.STEP_FLOATS / 4;

    private static final List<VertexLayout> KNOWN = new ArrayList<>();

    /** One texel, of which the attribute uses the first {@code size} floats. */
    record Slot(Type type, int size) {
        String attribute() {
            return "in" + type.name();
        }
    }

    static synchronized VertexLayout of(List<Slot> baked, List<Slot> live, boolean lifted) {
        for (VertexLayout known : KNOWN) {
            if (known.baked.equals(baked) && known.live.equals(live) && known.lifted == lifted) {
                return known;
            }
        }
        KNOWN.add(new VertexLayout(KNOWN.size(), List.copyOf(baked), List.copyOf(live), lifted));
        return KNOWN.get(KNOWN.size() - 1);
    }

    static synchronized VertexLayout withId(int id) {
        return KNOWN.get(id);
    }

    int stride() {
        return STEP_TEXELS + baked.size() + (lifted ? 1 : 0);
    }
}
