package dev.lodestone.drawing;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.material.Material;
import com.jme3.math.ColorRGBA;
import com.jme3.math.Quaternion;
import com.jme3.math.Transform;
import com.jme3.math.Vector2f;
import com.jme3.math.Vector3f;
import com.jme3.renderer.TextureUnitException;
import com.jme3.renderer.ViewPort;
import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import com.jme3.scene.Node;
import com.jme3.texture.Texture2D;
import dev.lodestone.internal.control.ResolvedSettings;
import dev.lodestone.internal.control.Setting;
import dev.lodestone.internal.evolution.draw.CopyDetail;
import dev.lodestone.internal.evolution.draw.CopyDraw;
import dev.lodestone.internal.evolution.draw.CopySplicer;
import dev.lodestone.internal.render.CopyTexture;
import dev.lodestone.internal.render.NormalLookup;
import dev.lodestone.internal.render.RenderHook;
import dev.lodestone.internal.render.UniformBinder;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Shapes;
import dev.lodestone.testing.Stage;
import org.junit.jupiter.api.Test;

/** The draw of many copies by itself, from a source of transforms and tints that has no Spatials. */
class CopyDrawTest {
    private static final Mesh ROCK = Props.painted(Shapes.bumpySphere(3).mesh());
    private static final String EVERY_MATRIX = "dev/lodestone/drawing/EveryMatrix.j3md";
    private static final int COPIES = 3;

    private static final CopySplicer RED_AND_GREEN = new CopySplicer(
            CopyTexture.glsl().replace("tint = vec4(1.0)", "tint = index == 0 ? vec4(1, 0, 0, 1) : vec4(0, 1, 0, 1)"),
            true);

    private static final CopySplicer UNTINTED = new CopySplicer(CopyTexture.glsl(), false);

    @Test
    void suppliesEveryMatrixToBothStages() {
        try (Stage stage = new Stage(240, 120)) {
            Geometry prototype = show(stage, Props.material(EVERY_MATRIX));
            Node singles = new Node();
            for (int i = 0; i < COPIES; i++) {
                Geometry single = prototype.clone();
                single.setLocalTransform(placeOf(i));
                singles.attachChild(single);
            }
            Row row = new Row(prototype, UNTINTED);
            Picture together = stage.view().picture();
            assertThat(row.drawCalls()).isEqualTo(1);

            stage.show(singles);
            assertThat(together.drawnPixels()).isGreaterThan(2000);
            assertThat(together.mismatchShare(stage.view().picture())).isZero();
        }
    }

    @Test
    void tintsEachCopyAndLeavesTheFogAsItIs() {
        try (Stage stage = new Stage(240, 120)) {
            Material material = Scenes.lighting(ColorRGBA.White);
            Row row = new Row(show(stage, material), RED_AND_GREEN);
            Picture picture = stage.view().picture();
            assertThat(row.refusal()).isNull();
            assertThat(picture.argb(55, 60) & 0xffffff).isPositive().matches(rgb -> (rgb & 0x00ffff) == 0, "red");
            assertThat(picture.argb(120, 60) & 0xffffff).isPositive().matches(rgb -> (rgb & 0xff00ff) == 0, "green");

            material.setBoolean("UseFog", true);
            material.setColor("FogColor", new ColorRGBA(0, 0.4f, 0, 1));
            material.setVector2("LinearFog", new Vector2f(0, 1));
            Row halved = new Row(
                    show(stage, material),
                    new CopySplicer(CopyTexture.glsl().replace("vec4(1.0);", "vec4(0.5, 0.5, 0.5, 1);"), true));
            assertThat(stage.view().picture().argb(120, 60) & 0xffffff).isEqualTo(102 << 8);
            assertThat(halved.refusal()).isNull();
        }
    }

    private static Geometry show(Stage stage, Material material) {
        Geometry prototype = Props.geometry(ROCK, material);
        Node lit = new Node();
        lit.attachChild(prototype);
        Scenes.light(lit);
        stage.show(lit);
        stage.view().camera().setLocation(new Vector3f(0, 0, 7));
        stage.view().camera().lookAt(Vector3f.ZERO, Vector3f.UNIT_Y);
        RenderHook.of(stage.renderManager());
        return prototype;
    }

    private static Transform placeOf(int copy) {
        return new Transform(
                new Vector3f(3 * copy - 3, 0, 0),
                new Quaternion().fromAngles(copy, 1 + copy, 0.5f),
                new Vector3f(0.7f, 1 + 0.2f * copy, 1));
    }

    /** Draws the copies in place of the prototype. */
    private static final class Row extends CopyDraw implements RenderHook.Drawer {
        private final Geometry prototype;
        private final CopyTexture copies = new CopyTexture();
        private Texture2D texture;

        Row(Geometry prototype, CopySplicer splicer) {
            super(splicer);
            this.prototype = prototype;
            RenderHook.register(prototype, this);
        }

        @Override
        public boolean draw(RenderHook hook, ViewPort viewer) {
            float[] matrices = new float[COPIES * CopyTexture.FLOATS];
            for (int i = 0; i < COPIES; i++) {
                CopyTexture.write(placeOf(i).toTransformMatrix(), matrices, i * CopyTexture.FLOATS);
            }
            texture = copies.upload(hook, matrices, COPIES);
            ResolvedSettings settings = new ResolvedSettings(new Setting[0], setting -> setting.initial);
            CopyDetail detail = new CopyDetail();
            detail.set(viewer.getCamera(), settings, 1, null);
            begin(ROCK);
            add(0, 0, COPIES);
            return render(hook, prototype, detail, settings, new NormalLookup());
        }

        @Override
        protected void bindSource(UniformBinder uniforms) throws TextureUnitException {
            CopyTexture.bind(uniforms, texture);
        }
    }
}
