package dev.lodestone.demo.load;

import com.jme3.asset.AssetManager;
import com.jme3.material.Material;
import com.jme3.material.Materials;
import com.jme3.material.RenderState.BlendMode;
import com.jme3.math.ColorRGBA;
import com.jme3.renderer.queue.RenderQueue.Bucket;
import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import com.jme3.scene.VertexBuffer.Type;
import com.jme3.texture.Image;
import com.jme3.texture.Texture;
import com.jme3.texture.image.ImageRaster;
import com.jme3.util.mikktspace.MikktspaceTangentGenerator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the material libraries of an OBJ file. A fault in one costs only what it touches, with a warning. */
final class MtlReader {
    /** Names such as "Material #25" are common, so a number there starts no comment. */
    private static final Pattern NAME = Pattern.compile("(?s)\\S+\\s*(.*?)(\\s#(?!\\d).*)?");

    /** One option before a map's file name: those that take a word, then those that take numbers. */
    private static final Pattern MAP_OPTION = Pattern.compile(
            "-(?:(?:blendu|blendv|cc|clamp|imfchan|type) \\S+|(?:bm|boost|mm|o|s|t|texres)(?: [-+.\\deE]+)+) ");

    private static final Pattern HARMLESS_OPTION =
            Pattern.compile("-(blend.*|cc.*|clamp off|boost.*|texres.*|mm 0 1|(s|bm)( 1\\.?0*)+|[ot]( -?0\\.?0*)+) ");

    private static final float FAINTEST_ALPHA = 0.01f;

    private final AssetManager assets;
    private final Path model;
    private final Warnings warnings;
    private final SideFiles files;
    private final Map<String, Material> byName = new HashMap<>();

    MtlReader(AssetManager assets, Path model, Warnings warnings) {
        this.assets = assets;
        this.model = model;
        this.warnings = warnings;
        files = new SideFiles(assets);
    }

    /** The name on a {@code newmtl} or {@code usemtl} line. */
    static String materialName(TextLines line) {
        Matcher name = NAME.matcher(line.text());
        return name.matches() ? name.group(1).strip().replaceAll("\\s+", " ") : "";
    }

    /** For a {@code mtllib} line, which holds either several names or one with spaces. */
    void readLibraries(TextLines line) throws IOException {
        String all = line.wordsFrom(1);
        boolean several = SideFiles.find(model, all).isEmpty() && all.matches("(?i)(\\S+\\.mtl ?)*");
        for (String name : several ? all.split(" ", -1) : new String[] {all}) {
            Optional<Path> library = SideFiles.find(model, name);
            if (library.isPresent()) {
                read(library.get());
            } else if (!name.isEmpty()) {
                warnings.add(line.place(), "the material library " + name + " is missing");
            }
        }
    }

    private void read(Path library) throws IOException {
        TextLines lines = new TextLines(ByteOrderMarks.strip(Files.readAllBytes(library)), true);
        Material material = newMaterial("");
        while (lines.next()) {
            if (lines.keyword().equals("newmtl")) {
                material = newMaterial(materialName(lines));
                byName.put(material.getName(), material);
                continue;
            }
            String place = library.getFileName() + ", " + lines.place();
            try {
                readProperty(material, lines, library, place);
            } catch (IOException e) {
                String cause = String.valueOf(e.getMessage()).replace(lines.place() + ": ", "");
                warnings.add(place, cause + ", so " + lines.word(0) + " is left out");
            }
        }
    }

    private Material newMaterial(String name) {
        Material material = new Material(assets, Materials.LIGHTING);
        material.setName(name);
        material.setBoolean("UseMaterialColors", true);
        material.setColor("Ambient", ColorRGBA.DarkGray.clone());
        material.setColor("Specular", ColorRGBA.Black.clone());
        material.setFloat("Shininess", 16);
        return material;
    }

    private void readProperty(Material material, TextLines line, Path library, String place) throws IOException {
        switch (line.keyword()) {
            case "ka" -> material.setColor("Ambient", colour(line));
            case "kd" -> {
                ColorRGBA colour = colour(line);
                material.setColor("Diffuse", colour.setAlpha(diffuse(material).a));
            }
            case "ks" -> material.setColor("Specular", colour(line));
            case "ns" -> material.setFloat("Shininess", Math.max(1, (float) line.number(1)));
            case "d" -> setOpacity(material, line.number(line.wordCount() - 1), place);
            case "tr" -> setOpacity(material, 1 - line.number(1), place);
            case "map_kd" -> material.setTexture("DiffuseMap", map(line, library, place));
            case "map_ks" -> material.setTexture("SpecularMap", map(line, library, place));
            case "map_d" -> setAlphaMap(material, map(line, library, place));
            case "map_bump", "bump", "norm" -> material.setTexture("NormalMap", normalMap(map(line, library, place)));
            case "ke" -> {
                if (!colour(line).equals(ColorRGBA.Black)) {
                    warnings.add(place, "the emissive colour Ke is left out");
                }
            }
            case "", "illum", "ni", "tf", "sharpness", "map_ka" -> {
                // Nearly every exporter writes these, whether or not the material refracts or has an ambient map.
            }
            default -> warnings.add(place, TextLines.quote(line.word(0)) + " is not supported, and is left out");
        }
    }

    /** One number stands for grey. */
    private static ColorRGBA colour(TextLines line) throws IOException {
        int step = line.wordCount() == 2 ? 0 : 1;
        return new ColorRGBA(
                (float) line.number(1), (float) line.number(1 + step), (float) line.number(1 + 2 * step), 1);
    }

    private static ColorRGBA diffuse(Material material) {
        ColorRGBA given = material.getParamValue("Diffuse");
        return given == null ? ColorRGBA.White.clone() : given;
    }

    /** Exporters disagree on which way d and Tr run, so a material that would be invisible is meant to be opaque. */
    private void setOpacity(Material material, double opacity, String place) {
        if (opacity <= 0) {
            warnings.add(place, "a wholly transparent material is drawn opaque");
        } else if (opacity < 1) {
            material.setColor("Diffuse", diffuse(material).setAlpha((float) opacity));
            blend(material);
        }
    }

    /** The engine takes an alpha map's red channel, which is wrong for a picture that has an alpha channel. */
    private static void setAlphaMap(Material material, Texture map) {
        if (!map.equals(material.getParamValue("DiffuseMap"))) {
            material.setTexture("AlphaMap", map);
        }
        blend(material);
    }

    private static void blend(Material material) {
        material.getAdditionalRenderState().setBlendMode(BlendMode.Alpha);
        material.setFloat("AlphaDiscardThreshold", FAINTEST_ALPHA);
    }

    private Texture map(TextLines line, Path library, String place) throws IOException {
        String name = line.wordsFrom(1);
        for (Matcher option = MAP_OPTION.matcher(name); option.lookingAt(); option.reset(name)) {
            if (!HARMLESS_OPTION.matcher(option.group()).matches()) {
                warnings.add(place, "the map option " + option.group() + "is left out");
            }
            name = name.substring(option.end());
        }
        return files.texture(library, name);
    }

    /** The same statement names normal maps, which are blue, and height maps, which are grey. */
    private static Texture normalMap(Texture map) throws IOException {
        Image image = map.getImage();
        if (image.getFormat().isCompressed()) {
            return map;
        }
        ImageRaster pixels = ImageRaster.create(image);
        for (int x = 0; x < image.getWidth(); x++) {
            ColorRGBA pixel = pixels.getPixel(x, (int) ((long) x * image.getHeight() / image.getWidth()));
            if (pixel.r != pixel.b) {
                return map;
            }
        }
        throw new IOException(map.getName() + " holds heights rather than normals");
    }

    /** Leaves the Geometry without a material if the name is empty or undefined. */
    void apply(String name, Geometry geometry, String place) {
        Material defined = byName.get(name);
        if (defined == null) {
            if (!name.isEmpty()) {
                warnings.add(place, "the material \"" + name + "\" is not defined, so its faces get a plain one");
            }
            return;
        }
        Mesh mesh = geometry.getMesh();
        Material material = defined.clone();
        material.setName(name);
        ColorRGBA diffuse = diffuse(material).clone();
        boolean painted = material.getParam("DiffuseMap") != null || mesh.getBuffer(Type.Color) != null;
        // Maya writes black for the colour that a map replaces.
        boolean replaced = painted && diffuse.r + diffuse.g + diffuse.b == 0;
        material.setColor("Diffuse", replaced ? new ColorRGBA(1, 1, 1, diffuse.a) : diffuse);
        if (mesh.getBuffer(Type.Color) != null) {
            material.setBoolean("UseVertexColor", true);
        }
        geometry.setMaterial(material);
        if (material.getAdditionalRenderState().getBlendMode() == BlendMode.Alpha) {
            geometry.setQueueBucket(Bucket.Transparent);
        }
        if (mesh.getBuffer(Type.TexCoord) == null) {
            if (material.getParams().stream().anyMatch(parameter -> parameter.getValue() instanceof Texture)) {
                warnings.add(place, "the material \"" + name + "\" has maps, but its faces no texture coordinates");
            }
            material.clearParam("NormalMap");
        } else if (material.getParam("NormalMap") != null) {
            SmoothNormals.fillIn(mesh);
            MikktspaceTangentGenerator.generate(geometry);
        }
    }
}
