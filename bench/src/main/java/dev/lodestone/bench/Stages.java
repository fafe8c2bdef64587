package dev.lodestone.bench;

import com.jme3.material.MatParamOverride;
import com.jme3.shader.VarType;
import dev.lodestone.testing.Stage;

/** Makes the stages of all sections, so that one option reaches every control on them. */
final class Stages {
    private static final int HEIGHT = 720;

    private static boolean pixelNormals = true;
    private static int height = HEIGHT;

    private Stages() {}

    static void setPixelNormals(boolean on) {
        pixelNormals = on;
    }

    /** Runs sections with pictures of a sixteenth of the pixels, which is for tests. */
    static void inSmallPictures(Runnable sections) {
        height = HEIGHT / 4;
        try {
            sections.run();
        } finally {
            height = HEIGHT;
        }
    }

    static boolean hasPixelNormals() {
        return pixelNormals;
    }

    static Stage create() {
        return create(pixelNormals);
    }

    static Stage create(boolean withPixelNormals) {
        Stage stage = new Stage(height * 16 / 9, height);
        if (!withPixelNormals) {
            dropPixelNormals(stage);
        }
        return stage;
    }

    static void dropPixelNormals(Stage stage) {
        stage.root().addMatParamOverride(new MatParamOverride(VarType.Boolean, "LodPixelNormals", false));
    }
}
