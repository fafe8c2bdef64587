package dev.lodestone.scene;

import com.jme3.asset.DesktopAssetManager;
import com.jme3.export.binary.BinaryExporter;
import com.jme3.export.binary.BinaryImporter;
import com.jme3.scene.Node;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.UnaryOperator;

/** Opens a scene, renames it and saves it again, as an editor does. It refers to nothing but the engine. */
public final class EngineOnlyEditor implements UnaryOperator<byte[]> {
    @Override
    public byte[] apply(byte[] file) {
        try {
            BinaryImporter importer = new BinaryImporter();
            importer.setAssetManager(new DesktopAssetManager(true));
            Node scene = (Node) importer.load(file);
            scene.updateLogicalState(0.1f);
            scene.setName("edited");
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            new BinaryExporter().save(scene, bytes);
            return bytes.toByteArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
