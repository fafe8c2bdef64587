package dev.lodestone.crowd;

import com.jme3.math.ColorRGBA;
import com.jme3.math.Vector3f;
import com.jme3.scene.Geometry;
import com.jme3.scene.Node;
import com.jme3.scene.control.Control;
import com.jme3.scene.shape.Box;
import com.jme3.texture.Image;
import com.jme3.texture.Texture2D;
import com.jme3.texture.image.ColorSpace;
import com.jme3.util.BufferUtils;
import dev.lodestone.testing.Scenes;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.IntBinaryOperator;

/** A terrain with posts scattered over it, under a root. */
public final class ScatterLand {
    /** A post is this high, and 1 wide, at a scale of 1. */
    public static final float POST_HEIGHT = 4;

    public final Node root = new Node("root");
    public final Node node = new Node("land");
    public final ScatterControl scatter = new ScatterControl(post(ColorRGBA.Red));

    public ScatterLand(Control terrain) {
        root.attachChild(node);
        node.addControl(terrain);
        node.addControl(scatter);
    }

    public static Geometry post(ColorRGBA color) {
        Box box = new Box(new Vector3f(-0.5f, 0, -0.5f), new Vector3f(0.5f, POST_HEIGHT, 0.5f));
        return new Geometry("post", box, Scenes.lighting(color));
    }

    /** An image whose texels are given as 0xRRGGBBAA. */
    static Texture2D image(int side, IntBinaryOperator texel) {
        ByteBuffer bytes = BufferUtils.createByteBuffer(4 * side * side);
        for (int i = 0; i < 4 * side * side; i++) {
            bytes.put(i, (byte) (texel.applyAsInt(i / 4 % side, i / 4 / side) >> 24 - 8 * (i % 4)));
        }
        return new Texture2D(new Image(Image.Format.RGBA8, side, side, bytes, ColorSpace.Linear));
    }

    /** Those of a small terrain. */
    public List<ScatteredCopy> all() {
        return scatter.copies().near(node.getWorldTranslation(), 2000);
    }

    public List<Vector3f> positions() {
        return all().stream().map(copy -> copy.placement().position()).toList();
    }

    public void update() {
        root.updateLogicalState(0.02f);
        root.updateGeometricState();
    }
}
