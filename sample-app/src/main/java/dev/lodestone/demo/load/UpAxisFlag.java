package dev.lodestone.demo.load;

import com.jme3.math.FastMath;
import com.jme3.math.Quaternion;
import com.jme3.math.Vector3f;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The command line's word on which way is up in a model file. */
public final class UpAxisFlag {
    @Option(
            names = "--up",
            paramLabel = "AXIS",
            description = "For a model: the file's axis that is turned to point up: x, y, z, -x, -y or -z. Default: y.")
    private @Nullable String axis;

    /** Whether the option is on the command line. */
    public boolean isGiven() {
        return axis != null;
    }

    /** Refuses a bad value before anything slow is loaded. */
    public void check() {
        rotation();
    }

    private Quaternion rotation() {
        return switch (axis == null ? "y" : axis.toLowerCase(Locale.ROOT)) {
            case "y", "+y" -> new Quaternion();
            case "-y" -> new Quaternion().fromAngleAxis(FastMath.PI, Vector3f.UNIT_X);
            case "z", "+z" -> new Quaternion().fromAngleAxis(-FastMath.HALF_PI, Vector3f.UNIT_X);
            case "-z" -> new Quaternion().fromAngleAxis(FastMath.HALF_PI, Vector3f.UNIT_X);
            case "x", "+x" -> new Quaternion().fromAngleAxis(FastMath.HALF_PI, Vector3f.UNIT_Z);
            case "-x" -> new Quaternion().fromAngleAxis(-FastMath.HALF_PI, Vector3f.UNIT_Z);
            default -> throw new IllegalArgumentException("--up must be x, y, z, -x, -y or -z, but is " + axis);
        };
    }

    /** The turn goes on a node between a new root and the model, where neither a game nor an animation will undo it. */
    public Spatial standUp(Spatial model) {
        Quaternion rotation = rotation();
        if (rotation.isIdentity()) {
            return model;
        }
        Node turned = new Node("up axis");
        turned.setLocalRotation(rotation);
        turned.attachChild(model);
        Node root = new Node(model.getName());
        root.attachChild(turned);
        Origin.of(model).ifPresent(origin -> origin.storeIn(root));
        return root;
    }
}
