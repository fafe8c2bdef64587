package dev.lodestone.mesh;

import dev.lodestone.DebugView;

/** The numbers that both a control and a material parameter can set, with their ranges. */
enum Setting {
    PIXEL_ERROR("pixelError", "LodPixelError", 1e6f),
    UNIFORM_LEVEL("uniformLevel", "LodUniformLevel", 1),
    SILHOUETTE_WEIGHT("silhouetteWeight", "LodSilhouetteWeight", 1),
    MORPH_RANGE("morphRange", "LodMorphRange", 4),
    DEBUG_VIEW("debugView", "LodDebugView", DebugView.values().length - 1f);

    final String parameter;

    private final String property;
    private final float most;

    Setting(String property, String parameter, float most) {
        this.property = property;
        this.parameter = parameter;
        this.most = most;
    }

    boolean allows(float value) {
        return value >= 0 && value <= most;
    }

    float checked(float value) {
        if (!allows(value)) {
            throw new IllegalArgumentException(property + " " + demand(value));
        }
        return value;
    }

    String demand(Object found) {
        return "must be a number from 0 to " + (int) most + ", but is " + found;
    }

    float of(MeshLodControl control) {
        return switch (this) {
            case PIXEL_ERROR -> control.getPixelError();
            case UNIFORM_LEVEL -> control.getUniformLevel();
            case SILHOUETTE_WEIGHT -> control.getSilhouetteWeight();
            case MORPH_RANGE -> control.getMorphRange();
            case DEBUG_VIEW -> (float) control.getDebugView().ordinal();
        };
    }
}
