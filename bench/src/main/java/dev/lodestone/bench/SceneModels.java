package dev.lodestone.bench;

import com.jme3.anim.AnimClip;
import com.jme3.anim.AnimComposer;
import com.jme3.anim.AnimTrack;
import com.jme3.anim.SkinningControl;
import com.jme3.anim.TransformTrack;
import com.jme3.bounding.BoundingBox;
import com.jme3.math.FastMath;
import com.jme3.math.Quaternion;
import com.jme3.math.Vector3f;
import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.scene.VertexBuffer.Type;
import com.jme3.scene.control.Control;
import com.jme3.util.BufferUtils;
import dev.lodestone.testing.ModelFiles;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Shapes;
import dev.lodestone.testing.Skins;
import dev.lodestone.testing.Trees;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;

/** The tree and the character of the whole scene, each standing on the origin. */
record SceneModels(Spatial tree, Spatial character) {
    private static final Pattern GLTF = Pattern.compile("(?i).*\\.gl(b|tf)");
    private static final float TREE_HEIGHT = 12;
    private static final float CHARACTER_HEIGHT = 1.8f;
    private static final int LEAVES = 2500;
    private static final int FIGURE_CELLS = 40;

    /** The first skinned model is the character, and the first other one the tree. What is missing is generated. */
    static SceneModels read(List<Path> paths) throws IOException {
        List<Spatial> trees = new ArrayList<>();
        List<Spatial> characters = new ArrayList<>();
        for (Path path : paths) {
            for (Path file : Model.filesAt(path)) {
                String name = String.valueOf(file.getFileName());
                Spatial model = GLTF.matcher(name).matches()
                        ? ModelFiles.readModel(file)
                        : Scenes.geometry(name, ModelFiles.readScan(file));
                model.setName(name);
                (controlsIn(model, SkinningControl.class).isEmpty() ? trees : characters).add(model);
            }
        }
        return new SceneModels(
                trees.isEmpty() ? Trees.tree(LEAVES) : standing(trees.get(0), TREE_HEIGHT),
                characters.isEmpty() ? figure(FIGURE_CELLS) : standing(characters.get(0), CHARACTER_HEIGHT));
    }

    /** Generates a lump of a person's size and 12 * cells^2 triangles, whose upper half sways. */
    static Spatial figure(int cells) {
        Mesh mesh = Shapes.rock(cells)
                .moved(point -> point.multLocal(0.3f, 0.9f, 0.22f))
                .mesh();
        Vector3f[] points = BufferUtils.getVector3Array(mesh.getFloatBuffer(Type.Position));
        Node figure = Skins.withTwoBones(
                Scenes.geometry("figure", mesh), vertex -> FastMath.clamp(0.5f + 1.25f * points[vertex].y, 0, 1));
        Quaternion left = new Quaternion().fromAngles(0, 0, 0.4f);
        TransformTrack sway = new TransformTrack(
                figure.getControl(SkinningControl.class).getArmature().getJoint(1),
                new float[] {0, 1, 2},
                null,
                new Quaternion[] {left, left.inverse(), left},
                null);
        AnimClip clip = new AnimClip("sway");
        clip.setTracks(new AnimTrack<?>[] {sway});
        AnimComposer composer = new AnimComposer();
        composer.addAnimClip(clip);
        figure.addControl(composer);
        figure.setName("generated figure");
        return standing(figure, CHARACTER_HEIGHT);
    }

    /** Returns a copy in which each mesh of triangles has the lit chain's levels. */
    static Spatial withLevels(Spatial model) {
        Spatial copy = model.clone(false);
        for (Geometry part : partsOf(copy)) {
            if (part.getMesh().getMode() == Mesh.Mode.Triangles) {
                part.setMesh(MeshoptChain.lit(part.getMesh()).withLevels());
            }
        }
        return copy;
    }

    static List<Geometry> partsOf(Spatial model) {
        List<Geometry> parts = new ArrayList<>();
        model.depthFirstTraversal(spatial -> {
            if (spatial instanceof Geometry geometry) {
                parts.add(geometry);
            }
        });
        return parts;
    }

    static <T extends Control> List<T> controlsIn(Spatial model, Class<T> type) {
        List<T> controls = new ArrayList<>();
        model.depthFirstTraversal(spatial -> controls.add(spatial.getControl(type)));
        controls.removeIf(Objects::isNull);
        return controls;
    }

    private static Spatial standing(Spatial model, float height) {
        Node inner = new Node("fitted");
        inner.attachChild(model);
        inner.updateGeometricState();
        BoundingBox box = (BoundingBox) inner.getWorldBound();
        float scale = height / (2 * Math.max(box.getYExtent(), Math.max(box.getXExtent(), box.getZExtent())));
        inner.setLocalScale(scale);
        inner.setLocalTranslation(
                box.getCenter().subtract(0, box.getYExtent(), 0).multLocal(-scale));
        Node outer = new Node(model.getName());
        outer.attachChild(inner);
        return outer;
    }
}
