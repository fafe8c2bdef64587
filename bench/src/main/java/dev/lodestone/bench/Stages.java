package dev.lodestone.bench;

import com.jme3.material.MatParamOverride;
import com.jme3.shader.VarType;
import dev.lodestone.testing.Stage;

/** Makes the stages of all sections, so that one option reaches every control on them. */
final class Stages {
    private static boolean pixelNormals = true;

    private Stages() {}

    static void setPixelNormals(boolean on) {
        pixelNormals = on;
    }

    static boolean hasPixelNormals() {
        return pixelNormals;
    }

    static Stage create() {
        return create(pixelNormals);
    }

    static Stage create(boolean withPixelNormals) {
        Stage stage = new Stage();
        if (!withPixelNormals) {
            dropPixelNormals(stage);
        }
        return stage;
    }

    static void dropPixelNormals(Stage stage) {
        stage.root().addMatParamOverride(new MatParamOverride(VarType.Boolean, "LodPixelNormals", false));
    }
}
