package dev.lodestone.internal.access;

import com.jme3.math.Transform;
import com.jme3.math.Vector3f;
import com.jme3.scene.Spatial;
import java.util.List;

/** All copies of a crowd, whatever is drawn of them, in the world. Only the update thread may ask. */
public interface CopyFinder {
    /** Hears of one copy. The transform leads from its model's space to the world, and is used again. */
    @FunctionalInterface
    interface Visitor {
        void visit(long id, int model, Transform world);
    }

    /** The same list until the models change. */
    List<Spatial> models();

    /** Rises when any copy may have come, gone or moved. Without that, it allocates nothing. */
    long revision();

    /** Visits the copies that may touch a sphere, for models that lie within {@code reach} of their origins. */
    void forEachNear(Vector3f centre, float radius, float reach, Visitor visitor);
}
