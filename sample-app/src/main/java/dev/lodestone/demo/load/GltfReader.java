package dev.lodestone.demo.load;

import static dev.lodestone.demo.load.JsonMembers.integer;
import static dev.lodestone.demo.load.JsonMembers.objects;
import static dev.lodestone.demo.load.JsonMembers.string;

import com.google.gson.JsonObject;
import com.jme3.anim.SkinningControl;
import com.jme3.asset.AssetInfo;
import com.jme3.asset.AssetLoadException;
import com.jme3.asset.AssetManager;
import com.jme3.asset.ModelKey;
import com.jme3.material.Material;
import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.scene.VertexBuffer.Type;
import com.jme3.scene.plugins.gltf.GltfLoader;
import com.jme3.texture.Texture2D;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads glTF and GLB with the engine's reader, after the file has been checked, decompressed and rid of the forms that
 * the engine misreads without a word.
 */
final class GltfReader extends GltfLoader {
    private final GltfDocument document;
    private final SideFiles files;
    private final Warnings warnings;

    /** What the engine is reading, since its exceptions do not tell. */
    private String place = "its scene";

    private GltfReader(AssetManager assets, GltfDocument document, Warnings warnings) {
        this.document = document;
        this.warnings = warnings;
        files = new SideFiles(assets);
    }

    static Spatial read(AssetManager assets, Path file, byte[] content, Warnings warnings) throws IOException {
        GltfDocument document = new GltfDocument(file, content);
        GltfExtensions.check(document.root, warnings);
        GltfSchema.check(document.root);
        MeshoptDecoder.decodeAll(document);
        DracoDecoder.decodeAll(document);
        GltfPrimitives.tidyAll(document, warnings);
        GltfTextureTransforms.applyAll(document, warnings);
        GltfAnimations.tidyAll(document, warnings);
        for (JsonObject texture : objects(document.root, "textures")) {
            JsonObject webp = GltfExtensions.take(texture, GltfExtensions.WEBP);
            if (!texture.has("source") && webp.has("source")) {
                texture.add("source", webp.get("source"));
            }
        }
        GltfNodes nodes = new GltfNodes(document, warnings);
        int[] roots = nodes.tidy();
        long promised = nodes.triangleCount(roots);
        if (promised == 0) {
            throw new IOException("its scene holds no triangles");
        }
        Origin origin = GltfOriginShift.apply(document, roots, warnings);

        Spatial model = new GltfReader(assets, document, warnings).build(assets, String.valueOf(file.getFileName()));
        // The engine leaves the scene attached to a root that it has discarded.
        model.removeFromParent();
        origin.storeIn(model);
        model.depthFirstTraversal(spatial -> {
            // What hangs on a joint would otherwise lie at zero until the first frame, and be framed there.
            for (int i = 0; i < spatial.getNumControls(); i++) {
                if (spatial.getControl(i) instanceof SkinningControl skin) {
                    skin.getArmature().update();
                }
            }
        });
        long found = ModelFiles.triangleParts(model).stream()
                .mapToLong(Geometry::getTriangleCount)
                .sum();
        if (found < promised) {
            warnings.add(String.format(
                    Locale.ROOT, "the engine's reader left out %,d of its %,d triangles", promised - found, promised));
        }
        return model;
    }

    private Spatial build(AssetManager assets, String name) throws IOException {
        // The engine decodes with the platform's charset, which escapes survive.
        StringBuilder json = new StringBuilder();
        document.root.toString().chars().forEach(c -> json.append(c < 0x80 ? (char) c : String.format("\\u%04x", c)));
        try {
            return (Spatial) load(new AssetInfo(assets, new ModelKey(name)) {
                @Override
                public InputStream openStream() {
                    return new ByteArrayInputStream(json.toString().getBytes(StandardCharsets.US_ASCII));
                }
            });
        } catch (AssetLoadException | AssertionError e) {
            throw new IOException(place + " lacks a value, or has one of the wrong kind", e);
        }
    }

    @Override
    protected byte[] getBytes(int buffer, @Nullable String uri, Integer length) throws IOException {
        return document.buffer(buffer);
    }

    @Override
    public void readSkins() throws IOException {
        place = "a skin";
        super.readSkins();
    }

    @Override
    public void readCameras() throws IOException {
        place = "a camera";
        super.readCameras();
    }

    @Override
    public Object readNode(int index) throws IOException {
        place = "nodes[" + index + "]";
        return super.readNode(index);
    }

    @Override
    public void readAnimation(int index) throws IOException {
        // The engine ties skins to their meshes after the last animation.
        place = "a skin";
        if (index == 0) {
            parkAttachments();
        }
        try {
            super.readAnimation(index);
        } catch (RuntimeException | AssertionError e) {
            warnings.add("animations[" + index + "]", "the engine cannot read its channels, so it is left out");
        }
    }

    /**
     * What hangs on a joint has no parent until the end, and the engine's search for the common ancestor of two such
     * animated nodes never returns. Until then they are put beside their skeleton.
     */
    private void parkAttachments() {
        Map<Integer, Integer> parents = document.parents();
        for (JsonObject target : document.channelTargets()) {
            int node = integer(target, "node", 0);
            Spatial animated = fetchFromCache("nodes", node, Spatial.class);
            while (animated != null && animated.getParent() == null && parents.containsKey(node)) {
                node = parents.getOrDefault(node, GltfDocument.SCENE);
                // A joint is cached as no Spatial.
                Spatial above = node == GltfDocument.SCENE
                        ? getRootNode().getChild(0)
                        : fetchFromCache("nodes", node, Spatial.class);
                if (above instanceof Node holder) {
                    holder.attachChild(animated);
                }
            }
        }
    }

    @Override
    public Geometry[] readMeshPrimitives(int mesh) throws IOException {
        place = "meshes[" + mesh + "]";
        Geometry[] parts = super.readMeshPrimitives(mesh);
        List<JsonObject> primitives = objects(document.get("meshes", mesh), "primitives");
        for (int i = 0; i < parts.length; i++) {
            int colours = integer(primitives.get(i), GltfPrimitives.COLOURS, -1);
            if (colours >= 0 && parts[i].getMesh().getBuffer(Type.Color) == null) {
                addColours(parts[i], colours);
            }
        }
        return parts;
    }

    private void addColours(Geometry part, int accessor) throws IOException {
        GltfAccessors accessors = new GltfAccessors(document);
        double[] given = accessors.read(accessor);
        int width = accessors.width(accessor);
        float[] rgba = new float[4 * accessors.count(accessor)];
        for (int i = 0; i < rgba.length; i++) {
            rgba[i] = i % 4 < width ? (float) given[i / 4 * width + i % 4] : 1;
        }
        part.getMesh().setBuffer(Type.Color, 4, rgba);
        Material material = part.getMaterial();
        boolean lit = material.getMaterialDef().getMaterialParam("UseVertexColor") != null;
        material.setBoolean(lit ? "UseVertexColor" : "VertexColor", true);
    }

    private Mesh currentMesh() {
        return fetchFromCache("mesh", 0, Mesh.class);
    }

    @Override
    public Material readMaterial(int index) throws IOException {
        // For a normal map the engine goes on to make tangents, and fails without normals.
        if (ModelFiles.hasFaces(currentMesh())) {
            SmoothNormals.fillIn(currentMesh());
        }
        String outer = place;
        place = "materials[" + index + "]";
        Material material = super.readMaterial(index);
        place = outer;
        return material;
    }

    @Override
    public @Nullable Texture2D readTexture(com.jme3.plugins.json.@Nullable JsonObject map, boolean flip) {
        if (map == null) {
            return null;
        }
        int index = map.get("index").getAsInt();
        try {
            if (currentMesh().getBuffer(Type.TexCoord) == null) {
                throw new IOException("a mesh that uses it has no texture coordinates");
            }
            if (!document.get("textures", index).has("source")) {
                throw new IOException("it has no source");
            }
            return super.readTexture(map, flip);
        } catch (IOException e) {
            warnings.add("textures[" + index + "] is left out: " + e.getMessage());
            return null;
        }
    }

    @Override
    public Texture2D readImage(int index, boolean flip) throws IOException {
        JsonObject image = document.get("images", index);
        String uri = string(image, "uri", "");
        byte[] picture = image.has("bufferView")
                ? GltfDocument.toArray(document.view(integer(image, "bufferView", 0)))
                : document.fetch(uri);
        return files.decode(uri.isEmpty() || uri.startsWith("data:") ? "images[" + index + "]" : uri, picture, flip);
    }
}
