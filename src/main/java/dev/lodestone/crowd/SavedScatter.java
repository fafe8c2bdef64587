package dev.lodestone.crowd;

import com.jme3.export.InputCapsule;
import com.jme3.export.OutputCapsule;
import com.jme3.export.Savable;
import com.jme3.math.ColorRGBA;
import com.jme3.scene.Spatial;
import com.jme3.texture.Texture;
import dev.lodestone.DebugView;
import dev.lodestone.internal.bean.Property;
import dev.lodestone.internal.crowd.CrowdModel;
import dev.lodestone.internal.crowd.ScatterAssets.WeightedModel;
import dev.lodestone.internal.crowd.ScatterState;
import dev.lodestone.internal.saving.FormatVersion;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;

/** Writes and reads a {@link ScatterControl}: its settings and the ids of removed copies, but no placement. */
final class SavedScatter {
    /** The pattern and the rules that turn settings into copies are part of the format. */
    private static final int FORMAT_VERSION = 1;

    private SavedScatter() {}

    static void write(OutputCapsule capsule, ScatterControl control, ScatterState state) throws IOException {
        DoubleBinaryOperator function = control.getMaskFunction();
        if (function != null && !(function instanceof Savable)) {
            throw new IOException(
                    state.notes.sentence("cannot be saved: its maskFunction is not Savable. Make it so, or"
                            + " set null before saving and your own after loading"));
        }
        FormatVersion.write(capsule, FORMAT_VERSION);
        // Defaults that no setting has, so that every value is written and a later default cannot change a saved scene.
        for (Property property : floats()) {
            capsule.write((Float) Objects.requireNonNull(property.get(control)), property.name(), Float.NaN);
        }
        capsule.write(control.getSeed(), "seed", 0);
        capsule.write(control.getMaxCopies(), "maxCopies", -1);
        capsule.write(control.getTriangleBudget(), "triangleBudget", -1);
        capsule.write(control.getDebugView(), "debugView", null);
        capsule.write(control.isWireframe(), "wireframe", false);
        capsule.write(control.isPixelNormals(), "pixelNormals", true);
        capsule.write(control.getTintFrom(), "tintFrom", null);
        capsule.write(control.getTintTo(), "tintTo", null);
        capsule.write(control.getMaskChannel(), "maskChannel", null);
        capsule.write(control.getMaskParameter(), "maskParameter", "");
        capsule.write(control.getMaskFile(), "maskFile", "");
        capsule.write(control.getMaskFile().isEmpty() ? control.getMask() : null, "mask", null);
        capsule.write((Savable) function, "maskFunction", null);
        capsule.write(control.getModelFile(), "modelFile", "");
        List<WeightedModel> models = control.getModelFile().isEmpty() ? state.assets.models() : List.of();
        float[] weights = new float[models.size()];
        for (int i = 0; i < weights.length; i++) {
            weights[i] = models.get(i).weight();
        }
        capsule.write(models.stream().map(one -> one.model().root).toArray(Savable[]::new), "models", null);
        capsule.write(weights, "weights", null);
        capsule.write(control.getTerrain(), "terrain", null);
        capsule.write(state.removed(), "removed", null);
        state.writeHolder(capsule);
    }

    static void read(InputCapsule capsule, ScatterControl control, ScatterState state) throws IOException {
        state.readHolder(capsule);
        FormatVersion.readSettings(capsule, FORMAT_VERSION, ScatterControl.class, () -> {
            for (Property property : floats()) {
                float usual = (Float) Objects.requireNonNull(property.get(control));
                property.set(control, capsule.readFloat(property.name(), usual));
            }
            control.setSeed(capsule.readInt("seed", 0));
            control.setMaxCopies(capsule.readInt("maxCopies", control.getMaxCopies()));
            control.setTriangleBudget(capsule.readLong("triangleBudget", control.getTriangleBudget()));
            control.setDebugView(capsule.readEnum("debugView", DebugView.class, DebugView.NONE));
            control.setWireframe(capsule.readBoolean("wireframe", false));
            control.setPixelNormals(capsule.readBoolean("pixelNormals", true));
            control.setTintFrom((ColorRGBA) capsule.readSavable("tintFrom", ColorRGBA.White));
            control.setTintTo((ColorRGBA) capsule.readSavable("tintTo", ColorRGBA.White));
            control.setTerrain((Spatial) capsule.readSavable("terrain", null));
            state.setRemoved(capsule.readLongArray("removed", new long[0]));
            readMask(capsule, control);
            readModels(capsule, state);
            control.setModelFile(capsule.readString("modelFile", ""));
        });
    }

    private static void readMask(InputCapsule capsule, ScatterControl control) throws IOException {
        control.setMaskChannel(capsule.readEnum("maskChannel", MaskChannel.class, MaskChannel.RED));
        control.setMaskFunction((DoubleBinaryOperator) capsule.readSavable("maskFunction", null));
        control.setMask((Texture) capsule.readSavable("mask", null));
        control.setMaskFile(capsule.readString("maskFile", ""));
        control.setMaskParameter(capsule.readString("maskParameter", ""));
    }

    private static void readModels(InputCapsule capsule, ScatterState state) throws IOException {
        Savable[] saved = capsule.readSavableArray("models", new Savable[0]);
        float[] weights = capsule.readFloatArray("weights", new float[0]);
        List<WeightedModel> models = new ArrayList<>();
        for (int i = 0; i < saved.length; i++) {
            if (!(saved[i] instanceof Spatial model) || i >= weights.length) {
                throw new IOException("its model " + i + " is damaged");
            }
            models.add(new WeightedModel(CrowdModel.restore(model), ScatterValues.weight(weights[i])));
        }
        state.assets.setModels(models);
    }

    /** Each is saved under its own name. */
    private static List<Property> floats() {
        return Property.of(ScatterControl.class).stream()
                .filter(property -> property.type() == float.class)
                .toList();
    }
}
