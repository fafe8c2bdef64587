package dev.lodestone.internal.evolution.draw;

import com.jme3.material.MaterialDef;
import dev.lodestone.internal.evolution.select.CopyLevels;
import org.jspecify.annotations.Nullable;

/**
 * What one renderer has learned about the copies of a baked mesh. It must not refer to that mesh, which is its weak
 * key.
 */
final class MeshCopies {
    /** With fewer in a pass, the calls saved are not worth a program of their own and the loss of stream output. */
    static final int FEWEST = 4;

    final CopyLevels levels;

    /** Set for good once a pass has had enough of them, so that all passes draw a copy in the same way. */
    boolean many;

    /** The batch that the last copy joined, which is most likely that of the next too. */
    @Nullable
    CopyBatch lastBatch;

    /** A definition whose shaders cannot draw copies together. */
    @Nullable
    MaterialDef refusedDefinition;

    private long countedIn;
    private int count;

    MeshCopies(CopyLevels levels) {
        this.levels = levels;
    }

    /** Counts one more in a pass, and returns whether they are many. */
    boolean count(long pass) {
        if (!many) {
            count = countedIn == pass ? count + 1 : 1;
            countedIn = pass;
            many = count >= FEWEST;
        }
        return many;
    }
}
