package dev.lodestone.demo.load;

import com.jme3.asset.AssetManager;
import com.jme3.asset.TextureKey;
import com.jme3.texture.Texture;
import com.jme3.texture.Texture2D;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Finds and reads the files that a model names: buffers, material libraries and pictures. */
final class SideFiles {
    /** Every other picture goes to ImageIO, which tells formats by their content. */
    private static final Set<String> ENGINE_FORMATS = Set.of("tga", "dds", "hdr", "pfm");

    private final AssetManager assets;
    private final Map<Path, Texture2D> textures = new HashMap<>();

    SideFiles(AssetManager assets) {
        this.assets = assets;
    }

    /**
     * Finds what {@code referrer} calls {@code name}. Exporters on Windows write backslashes, any case, and absolute
     * paths that only held on their own computer, so the bare name is also tried beside the referrer.
     */
    static Optional<Path> find(Path referrer, String name) {
        String slashed = name.replace('\\', '/').replace("\"", "");
        Path folder = referrer.toAbsolutePath().resolveSibling("");
        try {
            // Two slashes would make Windows look on another computer.
            if (!slashed.startsWith("//") && Files.isRegularFile(folder.resolve(slashed))) {
                return Optional.of(folder.resolve(slashed));
            }
            return walkInAnyCase(folder, slashed)
                    .or(() -> walkInAnyCase(folder, slashed.substring(slashed.lastIndexOf('/') + 1)));
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    private static Optional<Path> walkInAnyCase(Path folder, String name) {
        Optional<Path> found = Optional.of(folder);
        for (String step : name.split("/", -1)) {
            found = found.flatMap(parent ->
                    step.matches("\\.{0,2}") ? Optional.of(parent.resolve(step)) : childInAnyCase(parent, step));
        }
        return found.filter(Files::isRegularFile);
    }

    private static Optional<Path> childInAnyCase(Path folder, String name) {
        try (Stream<Path> children = Files.list(folder)) {
            return children.filter(child -> name.equalsIgnoreCase(String.valueOf(child.getFileName())))
                    .sorted()
                    .findFirst();
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    static Path require(Path referrer, String name) throws IOException {
        return find(referrer, name).orElseThrow(() -> new IOException("the file " + name + " is missing"));
    }

    /** A repeating texture with v pointing up, as OBJ and PLY have it. */
    Texture2D texture(Path referrer, String name) throws IOException {
        Path file = require(referrer, name).normalize();
        Texture2D texture = textures.get(file);
        if (texture == null) {
            texture = decode(name, Files.readAllBytes(file), true);
            texture.setWrap(Texture.WrapMode.Repeat);
            textures.put(file, texture);
        }
        return texture;
    }

    /** The texture has no key, so a j3o stores its pixels rather than where it lay on this computer. */
    Texture2D decode(String name, byte[] picture, boolean flip) throws IOException {
        String extension = name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
        TextureKey key = new TextureKey("picture." + (ENGINE_FORMATS.contains(extension) ? extension : "png"), flip);
        key.setGenerateMips(true);
        try {
            Texture2D texture = (Texture2D) assets.loadAssetFromStream(key, new ByteArrayInputStream(picture));
            texture.setKey(null);
            texture.setName(name);
            return texture;
        } catch (RuntimeException e) {
            throw new IOException(name + " is damaged, or is no PNG, JPEG, WebP, TIFF, BMP, GIF, TGA or DDS", e);
        }
    }
}
