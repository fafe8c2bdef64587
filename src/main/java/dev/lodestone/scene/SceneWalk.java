package dev.lodestone.scene;

import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Visits a scene graph a spatial at a time, parents first, so that a round can be spread over frames. The graph may
 * change meanwhile: a spatial can then be missed until the next round, or be visited after it has left.
 */
final class SceneWalk {
    /** How many spatials a frame can visit without being noticed. */
    static final int SPATIALS_A_FRAME = 1000;

    /** The nodes above the next spatial, and the index of the next child of each. */
    private final List<Node> path = new ArrayList<>();

    private int[] nextChild = new int[16];
    private @Nullable Spatial first;
    private @Nullable Spatial last;

    /** Begins a round; null ends the present one. */
    void start(@Nullable Spatial root) {
        path.clear();
        first = root;
        last = null;
    }

    /** Null once the round is over. It allocates nothing. */
    @Nullable
    Spatial next() {
        if (last instanceof Node node) {
            if (path.size() == nextChild.length) {
                nextChild = Arrays.copyOf(nextChild, 2 * nextChild.length);
            }
            nextChild[path.size()] = 0;
            path.add(node);
        }
        last = first;
        first = null;
        while (last == null && !path.isEmpty()) {
            int depth = path.size() - 1;
            if (nextChild[depth] < path.get(depth).getQuantity()) {
                last = path.get(depth).getChild(nextChild[depth]++);
            } else {
                path.remove(depth);
            }
        }
        return last;
    }

    /** Leaves out what is below the spatial that was last returned. */
    void skipChildren() {
        last = null;
    }
}
