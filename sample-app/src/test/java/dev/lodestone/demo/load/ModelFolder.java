package dev.lodestone.demo.load;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.asset.AssetManager;
import com.jme3.asset.DesktopAssetManager;
import com.jme3.math.Triangle;
import com.jme3.math.Vector3f;
import com.jme3.scene.Geometry;
import com.jme3.scene.Spatial;
import com.jme3.scene.VertexBuffer.Type;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A base for tests that write model files to a folder, load them, and look at the warnings. */
abstract class ModelFolder {
    /** Held here, since a logger that nobody holds forgets its settings. */
    private static final Logger ENGINE_LOG = Logger.getLogger("com.jme3");

    private static final Logger LOG = Logger.getLogger(ModelFiles.class.getName());

    final List<String> warnings = new ArrayList<>();
    final AssetManager assets = quietAssets();

    @TempDir
    Path folder;

    private static AssetManager quietAssets() {
        ENGINE_LOG.setLevel(Level.SEVERE);
        return new DesktopAssetManager(true);
    }

    @BeforeEach
    void catchWarnings() {
        LOG.setFilter(entry -> !warnings.add(entry.getMessage()));
    }

    @AfterEach
    void releaseWarnings() {
        LOG.setFilter(null);
    }

    Path write(String name, byte[] content) throws IOException {
        Path file = folder.resolve(name);
        Files.createDirectories(file.getParent());
        return Files.write(file, content);
    }

    Path write(String name, String content) throws IOException {
        return write(name, content.getBytes(UTF_8));
    }

    /** One row of pixels in one colour. */
    void writePng(String name, int width, int rgb) throws IOException {
        BufferedImage picture = new BufferedImage(width, 1, BufferedImage.TYPE_3BYTE_BGR);
        for (int x = 0; x < width; x++) {
            picture.setRGB(x, 0, rgb);
        }
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        ImageIO.write(picture, "png", png);
        write(name, png.toByteArray());
    }

    Spatial loadModel(Path file) throws IOException {
        return ModelFiles.load(assets, file);
    }

    List<Geometry> loadParts(Path file) throws IOException {
        return ModelFiles.triangleParts(loadModel(file));
    }

    /** For a model of one part. */
    Geometry load(Path file) throws IOException {
        List<Geometry> parts = loadParts(file);
        assertThat(parts).hasSize(1);
        return parts.get(0);
    }

    /** An attribute at the corner of that number, counted over all triangles. */
    static float[] atCorner(Geometry part, Type type, int corner) {
        FloatBuffer data = part.getMesh().getFloatBuffer(type);
        float[] values = new float[part.getMesh().getBuffer(type).getNumComponents()];
        data.get(values.length * part.getMesh().getIndicesAsList().get(corner), values);
        return values;
    }

    /** In world space. */
    static Triangle triangle(Geometry part, int index) {
        Vector3f[] corners = {new Vector3f(), new Vector3f(), new Vector3f()};
        part.getMesh().getTriangle(index, corners[0], corners[1], corners[2]);
        for (Vector3f corner : corners) {
            part.localToWorld(corner, corner);
        }
        return new Triangle(corners[0], corners[1], corners[2]);
    }

    static int textureWidth(Geometry part, String parameter) {
        return part.getMaterial()
                .getTextureParam(parameter)
                .getTextureValue()
                .getImage()
                .getWidth();
    }
}
