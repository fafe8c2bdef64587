package dev.lodestone.drawing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.jme3.asset.AssetInfo;
import com.jme3.asset.AssetManager;
import com.jme3.asset.DesktopAssetManager;
import com.jme3.asset.plugins.FileLocator;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.scene.plugins.gltf.GlbLoader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;

/**
 * Reads RobotExpressive as its file means it. The engine's loader keeps only the last node on each bone, which loses
 * the head, shins and feet to empty end markers, and it leaves the armature's scale of 100 off the parts that it keeps.
 */
public final class RobotLoader extends GlbLoader {
    static Spatial read(Path file) {
        AssetManager assets = new DesktopAssetManager(true);
        assets.registerLocator(file.toAbsolutePath().getParent().toString(), FileLocator.class);
        assets.registerLoader(RobotLoader.class, "glb");
        Node robot = (Node) assets.loadModel(file.getFileName().toString());
        Node armature = (Node) robot.getChild("RobotArmature");
        for (Spatial part : List.copyOf(armature.getParent().getChildren())) {
            if (part.getName().endsWith("_attachnode")) {
                armature.attachChild(part);
            } else {
                // In glTF a skinned mesh goes where its bones are, whatever the transform of its own node.
                part.setLocalTransform(armature.getLocalTransform());
            }
        }
        return robot;
    }

    @Override
    protected Object loadFromStream(AssetInfo info, InputStream json) throws IOException {
        JsonObject file = JsonParser.parseString(new String(json.readAllBytes(), UTF_8).trim())
                .getAsJsonObject();
        JsonArray nodes = file.getAsJsonArray("nodes");
        for (JsonElement node : nodes) {
            JsonArray children = node.getAsJsonObject().getAsJsonArray("children");
            for (int i = children == null ? -1 : children.size() - 1; i >= 0; i--) {
                JsonObject child = nodes.get(children.get(i).getAsInt()).getAsJsonObject();
                if (child.get("name").getAsString().endsWith("_end")) {
                    children.remove(i);
                }
            }
        }
        return super.loadFromStream(
                info, new ByteArrayInputStream(file.toString().getBytes(UTF_8)));
    }
}
