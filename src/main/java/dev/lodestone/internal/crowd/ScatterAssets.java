package dev.lodestone.internal.crowd;

import com.jme3.asset.AssetLoadException;
import com.jme3.asset.AssetManager;
import com.jme3.asset.AssetNotFoundException;
import com.jme3.scene.Spatial;
import com.jme3.texture.Texture;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.jspecify.annotations.Nullable;

/** The models and the mask of a scatter control, as they were given or as they are found by their asset paths. */
public final class ScatterAssets {
    /** A file that was not found is looked for again in one frame of this many. */
    private static final int RETRY_FRAMES = 60;

    /** The asset manager that loaded the control, if one did. */
    public @Nullable AssetManager loader;

    public @Nullable Texture mask;

    /** The parameter of the terrain's material that holds the mask instead; empty for none. */
    public String maskParameter = "";

    public int maskChannel;
    public @Nullable DoubleBinaryOperator maskFunction;

    /** Replaced when it changes. */
    private List<WeightedModel> models = List.of();

    private final AssetRequest modelRequest = new AssetRequest("modelFile");
    private final AssetRequest maskRequest = new AssetRequest("maskFile");
    private int frames;

    /** A model, and how often it is chosen beside the others. */
    public record WeightedModel(CrowdModel model, float weight) {}

    private static final class AssetRequest {
        final String property;

        /** Empty once there is nothing more to try. */
        String path = "";

        @Nullable
        String failure;

        AssetRequest(String property) {
            this.property = property;
        }

        void set(String next) {
            path = next;
            failure = null;
        }

        void attempt(Runnable load) {
            try {
                if (!path.isEmpty()) {
                    load.run();
                    set("");
                }
            } catch (AssetNotFoundException | AssetLoadException e) {
                path = e instanceof AssetNotFoundException ? path : "";
                failure = "cannot read its " + property + ": " + e.getMessage();
            }
        }
    }

    public List<WeightedModel> models() {
        return models;
    }

    public void setModels(List<WeightedModel> next) {
        models = List.copyOf(next);
        modelRequest.set("");
    }

    /** Takes paths with semicolons between them. With none, the models stay. */
    public void setModelFiles(String paths, @Nullable Spatial inScene) {
        modelRequest.set(paths);
        load(inScene);
    }

    /** With an empty path, the mask stays. */
    public void setMaskFile(String path, @Nullable Spatial inScene) {
        maskRequest.set(path);
        load(inScene);
    }

    /** Tries the files that have yet to be found. */
    public void load(@Nullable Spatial inScene) {
        modelRequest.attempt(() -> {
            List<WeightedModel> loaded = new ArrayList<>();
            for (String path : modelRequest.path.split(";", -1)) {
                if (!path.isBlank()) {
                    loaded.add(new WeightedModel(CrowdModel.of(ModelAssets.load(path.strip(), loader, inScene)), 1));
                }
            }
            models = List.copyOf(loaded);
        });
        maskRequest.attempt(() -> mask = ModelAssets.loadTexture(maskRequest.path, loader, inScene));
    }

    void nextFrame(@Nullable Spatial inScene) {
        frames = modelRequest.path.isEmpty() && maskRequest.path.isEmpty() ? 0 : frames + 1;
        if (frames % RETRY_FRAMES == 1) {
            load(inScene);
        }
    }

    /** Makes these the assets of a clone. */
    void follow(ScatterAssets original) {
        loader = original.loader;
        mask = original.mask;
        maskParameter = original.maskParameter;
        maskChannel = original.maskChannel;
        maskFunction = original.maskFunction;
        models = original.models.stream()
                .map(one -> new WeightedModel(one.model.copy(), one.weight))
                .toList();
        modelRequest.path = original.modelRequest.path;
        modelRequest.failure = original.modelRequest.failure;
        maskRequest.path = original.maskRequest.path;
        maskRequest.failure = original.maskRequest.failure;
    }

    /** In words that follow the control's name. */
    @Nullable
    String modelFailure() {
        return modelRequest.failure;
    }

    @Nullable
    String maskFailure() {
        return maskRequest.failure;
    }
}
