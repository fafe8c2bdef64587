package dev.lodestone.testing;

import com.jme3.bounding.BoundingVolume;
import com.jme3.material.MatParamOverride;
import com.jme3.scene.Spatial;
import com.jme3.shader.VarType;
import dev.lodestone.BakeState;
import dev.lodestone.LodestoneControl;
import java.util.List;
import java.util.function.Consumer;
import org.assertj.core.api.SoftAssertions;

/** A spatial under a control and its full-detail twin, each on a stage of its own, for a {@link LitDifference}. */
public final class LitTwins implements AutoCloseable {
    /** From where models are seen, in bounding radii. */
    public static final List<Float> DISTANCES = List.of(1.5f, 3f, 6f, 12f);

    public final Stage reduced;
    public final Stage full;
    public final LodestoneControl control;

    /** The first spatial has the control. */
    public LitTwins(int width, int height, Spatial controlled, Spatial fullDetail) {
        reduced = new Stage(width, height);
        full = new Stage(width, height);
        control = controlled.getControl(LodestoneControl.class);
        reduced.show(controlled);
        full.show(fullDetail);
        both(stage -> LitDifference.light(stage.root()));
    }

    /** Adds a control to a model, whose twin is a clone. */
    public static LitTwins of(int width, int height, Spatial model, LodestoneControl control) {
        Spatial twin = model.clone();
        model.addControl(control);
        return new LitTwins(width, height, model, twin);
    }

    /** Does the same on both stages. */
    public LitTwins both(Consumer<Stage> action) {
        action.accept(reduced);
        action.accept(full);
        return this;
    }

    /** Looks at the model from a distance in its bounding radii. */
    public LitTwins from(float radii) {
        full.root().updateGeometricState();
        reduced.view().lookAt(full.root(), radii);
        return this;
    }

    /** Draws until the control has settled, and compares what the camera of the first stage sees. */
    public LitDifference compare() {
        reduced.frame();
        Stage.await(() -> control.getStats().bakeState() != BakeState.BAKING);
        reduced.frameUntil(control::isSettled);
        return compareNextFrame();
    }

    /** Draws just one frame of each. */
    public LitDifference compareNextFrame() {
        full.view().camera().copyFrom(reduced.view().camera());
        return LitDifference.between(reduced.view().picture(), full.view().picture());
    }

    /** Pools the views of a bound from all the {@link #DISTANCES}. */
    public LitDifference compareFromNearToFar(BoundingVolume bound) {
        LitDifference sum = LitDifference.NONE;
        for (float radii : DISTANCES) {
            reduced.view().lookAt(bound, radii);
            sum = sum.plus(compare());
        }
        return sum;
    }

    /** Compares the view as it is with the parameter {@code LodPixelNormals} off. */
    public LitDifference compareWithoutPixelNormals() {
        MatParamOverride off = new MatParamOverride(VarType.Boolean, "LodPixelNormals", false);
        reduced.root().addMatParamOverride(off);
        LitDifference difference = compare();
        reduced.root().removeMatParamOverride(off);
        return difference;
    }

    /** Also asserts that the reference is shaded, as two blank pictures are alike, and that there is no note. */
    public void assertAlike(SoftAssertions softly, double mostOff, String what) {
        softly.assertThat(compare().offShare()).as("share off, %s", what).isLessThan(mostOff);
        softly.assertThat(full.view().lastPicture().distinctColours()).as(what).isGreaterThan(30);
        softly.assertThat(control.getStats().notes()).as(what).isEmpty();
    }

    @Override
    public void close() {
        control.cancelBake();
        both(Stage::close);
    }
}
