package dev.lodestone.mesh;

import com.jme3.scene.VertexBuffer.Type;
import dev.lodestone.internal.evolution.bake.Evolution;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Which attributes a shader finds in which texels of a vertex. Equal layouts are one object, and share their shaders.
 *
 * @param baked in the baked texture, after the evolution step; the position comes first
 * @param live in the texture of a mesh's own that follows animation on the CPU; these win over baked ones
 */
record Layout(List<Slot> baked, List<Slot> live) {
    static final int STEP_TEXELS = Evolution.STEP_FLOATS / 4;

    private static final Map<Layout, Layout> INTERNED = new ConcurrentHashMap<>();

    /** One texel, of which the attribute uses the first {@code size} floats. */
    record Slot(Type type, int size) {
        String attribute() {
            return "in" + type.name();
        }
    }

    static Layout of(List<Slot> baked, List<Slot> live) {
        return INTERNED.computeIfAbsent(new Layout(List.copyOf(baked), List.copyOf(live)), layout -> layout);
    }

    int stride() {
        return STEP_TEXELS + baked.size();
    }
}
