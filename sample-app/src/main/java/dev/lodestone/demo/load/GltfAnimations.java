package dev.lodestone.demo.load;

import static dev.lodestone.demo.load.GltfAccessors.FLOAT;
import static dev.lodestone.demo.load.JsonMembers.integer;
import static dev.lodestone.demo.load.JsonMembers.objects;
import static dev.lodestone.demo.load.JsonMembers.string;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** Checks the skins and key frames of a glTF, and leaves them in the one form that the engine plays: linear floats. */
final class GltfAnimations {
    private GltfAnimations() {}

    static void tidyAll(GltfDocument document, Warnings warnings) throws IOException {
        GltfAccessors accessors = new GltfAccessors(document);
        for (JsonObject skin : objects(document.root, "skins")) {
            if (skin.has("inverseBindMatrices")) {
                accessors.makePlain(skin, "inverseBindMatrices", FLOAT);
            }
        }
        List<JsonObject> animations = objects(document.root, "animations");
        for (int i = 0; i < animations.size(); i++) {
            for (JsonObject sampler : objects(animations.get(i), "samplers")) {
                int keys = accessors.makePlain(sampler, "input", FLOAT).length;
                double[] output = accessors.makePlain(sampler, "output", FLOAT);
                String interpolation = string(sampler, "interpolation", "LINEAR");
                if (interpolation.equals("CUBICSPLINE") && keys > 0) {
                    // Each key holds a tangent, its value, and another tangent.
                    int size = output.length / keys / 3;
                    double[] values = new double[size * keys];
                    Arrays.setAll(values, at -> output[(3 * (at / size) + 1) * size + at % size]);
                    int width = accessors.width(integer(sampler, "output", 0));
                    sampler.addProperty("output", accessors.add(values, width, FLOAT));
                }
                if (!interpolation.equals("LINEAR") && keys > 1) {
                    warnings.add("animations[" + i + "]", interpolation + " keys are interpolated linearly");
                }
            }
        }
    }
}
