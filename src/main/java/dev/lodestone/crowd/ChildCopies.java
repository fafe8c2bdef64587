package dev.lodestone.crowd;

import com.jme3.math.Transform;
import com.jme3.scene.Geometry;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.scene.VertexBuffer;
import dev.lodestone.internal.control.ControlledGeometries;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns the children of a {@link CrowdControl}'s Node into its copies. */
final class ChildCopies {
    private ChildCopies() {}

    static List<Spatial> take(CrowdControl crowd) {
        List<Spatial> children = crowd.getSpatial() instanceof Node node ? node.getChildren() : List.of();
        Spatial given = crowd.getModel();
        Spatial model = given != null
                ? given
                : children.stream()
                        .filter(child -> !partsOf(child).isEmpty())
                        .findFirst()
                        .orElse(null);
        List<Geometry> parts = model == null ? List.of() : partsOf(model);
        List<Spatial> taken = children.stream()
                .filter(child -> child != crowd.state().holder())
                .filter(child -> isMarker(child) || (!parts.isEmpty() && areAlike(partsOf(child), parts)))
                .toList();
        // A copy's transform applies on top of the model's own, which a child that shows the model has in it already.
        Transform unplaced =
                given == null ? Transform.IDENTITY : given.getLocalTransform().invert();
        crowd.addAll(taken.size(), index -> {
            Transform own = taken.get(index).getLocalTransform();
            return Placement.of(
                    isMarker(taken.get(index)) ? own : unplaced.clone().combineWithParent(own));
        });
        if (given == null && model != null) {
            Spatial upright = model.clone(false);
            upright.setLocalTransform(Transform.IDENTITY);
            crowd.setModel(upright);
        }
        for (int i = taken.size() - 1; i >= 0; i--) {
            taken.get(i).removeFromParent();
        }
        return taken;
    }

    private static boolean isMarker(Spatial child) {
        return child instanceof Node node && node.getQuantity() == 0 && node.getNumControls() == 0;
    }

    private static List<Geometry> partsOf(Spatial model) {
        List<Geometry> parts = new ArrayList<>();
        ControlledGeometries.collect(model, parts);
        parts.removeIf(part -> part.getMaterial() == null);
        return parts;
    }

    /** By their contents, since an editor that duplicates a Spatial may duplicate its meshes and materials too. */
    private static boolean areAlike(List<Geometry> some, List<Geometry> others) {
        return some.size() == others.size()
                && IntStream.range(0, some.size()).allMatch(i -> areAlike(some.get(i), others.get(i)));
    }

    private static boolean areAlike(Geometry one, Geometry other) {
        return one.getTriangleCount() == other.getTriangleCount()
                && Objects.equals(positionsOf(one), positionsOf(other))
                && one.getMaterial().getMaterialDef() == other.getMaterial().getMaterialDef()
                && Set.copyOf(one.getMaterial().getParams())
                        .equals(Set.copyOf(other.getMaterial().getParams()));
    }

    private static @Nullable Object positionsOf(Geometry part) {
        VertexBuffer buffer = part.getMesh().getBuffer(VertexBuffer.Type.Position);
        return buffer == null ? null : buffer.getDataReadOnly();
    }
}
