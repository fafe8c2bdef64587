package dev.lodestone.drawing;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.light.AmbientLight;
import com.jme3.material.Material;
import com.jme3.math.ColorRGBA;
import com.jme3.renderer.queue.RenderQueue.ShadowMode;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import dev.lodestone.GeometryStages;
import dev.lodestone.terrain.CabttControl;
import dev.lodestone.testing.ContextKind;
import dev.lodestone.testing.Fields;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Shapes;
import dev.lodestone.testing.Stage;
import java.util.List;
import java.util.stream.IntStream;

/** The part of {@link ContextCheck} for contexts in which the engine generates another GLSL than 1.50 from nodes. */
final class ReadyDefinitionsCheck {
    private static final String TERRAIN = "MatDefs/Lodestone/Terrain.j3md";

    private ReadyDefinitionsCheck() {}

    static void run() {
        assertSnowLiesOnTheUpperPart();
        if (ContextKind.current() == ContextKind.ES_30
                && !GlContext.engineVersion().startsWith("3.10")) {
            List.of(TERRAIN, Props.LIT_NODES, Props.UNSHADED_NODES)
                    .forEach(definition ->
                            GeometryStages.enable(Props.material(definition).getMaterialDef()));
        }
        drawEveryTechnique(ball(Props.material(TERRAIN)));
        for (String definition : List.of(Props.LIT_NODES, Props.UNSHADED_NODES)) {
            Material painted = Props.material(definition);
            painted.setColor("Color", ColorRGBA.Orange);
            painted.setTexture("ColorMap", Props.chequers());
            painted.setBoolean("VertexColor", true);
            painted.setFloat("AlphaDiscardThreshold", 0.1f);
            Node morphing = Rigs.morphingBall(painted, 2);
            Rigs.morph(morphing, 1, 1);
            drawEveryTechnique(morphing);
            drawEveryTechnique(Rigs.cylinder(Props.material(definition)));
            linkWithInstancing(Props.material(definition));
        }
    }

    /** The rig's bindings cannot draw instances in these contexts. */
    private static void linkWithInstancing(Material material) {
        material.setBoolean("UseInstancing", true);
        // A shadow renderer would set these three.
        material.setInt("FilterMode", 1);
        material.setFloat("PCFEdge", 1);
        material.setFloat("ShadowMapSize", 512);
        try (Stage stage = new Stage(16, 16)) {
            for (String technique : material.getMaterialDef().getTechniqueDefsNames()) {
                material.selectTechnique(technique, stage.renderManager());
                stage.renderManager().preloadScene(ball(material));
            }
        }
    }

    private static Spatial ball(Material material) {
        return Props.geometry(Shapes.icosphere(2).mesh(), material);
    }

    private static void drawEveryTechnique(Spatial model) {
        try (Stage stage = new Stage(96, 96)) {
            stage.show(model);
            Scenes.light(stage.root());
            stage.view().lookAt(Props.ROCK_BOUND, 2);
            long drawn = stage.view().picture().drawnPixels();
            assertThat(drawn).as(model.getName()).isGreaterThan(300);

            stage.renderManager().setForcedTechnique("PreNormalPass");
            assertThat(stage.view().picture().drawnPixels()).as(model.getName()).isEqualTo(drawn);
            stage.renderManager().setForcedTechnique(null);

            Props.addFloor(stage, Props.ROCK_BOUND);
            Props.addSunShadows(stage);
            Picture unshadowed = stage.view().picture();
            model.setShadowMode(ShadowMode.CastAndReceive);
            assertThat(stage.view().picture().differingPixels(unshadowed))
                    .as("shadow of %s", model.getName())
                    .isGreaterThan(50);
        }
    }

    /** A gentle ramp that lies wholly above the range assumed for a plain mesh, and so would be all snow by that. */
    private static void assertSnowLiesOnTheUpperPart() {
        CabttControl control = new CabttControl();
        control.setHeightField(Fields.of(65, 65, (x, z) -> 500 + 0.05 * x));
        control.getMaterial().setColor("SnowColor", ColorRGBA.Blue);
        Node terrain = new Node("ramp");
        terrain.addControl(control);
        try (Stage stage = new Stage(96, 96);
                Warnings ignored = new Warnings()) {
            stage.show(terrain);
            stage.root().addLight(new AmbientLight(ColorRGBA.White));
            stage.frame();
            stage.view().lookAt(terrain, 4);
            stage.frameUntil(control::isSettled);
            Picture picture = stage.view().picture();
            double snow = IntStream.range(0, 96 * 96)
                    .filter(pixel -> (picture.argb(pixel % 96, pixel / 96) & 0xff) > 160)
                    .filter(pixel -> (picture.argb(pixel % 96, pixel / 96) >> 16 & 0xff) < 64)
                    .count();

            assertThat(snow / picture.drawnPixels()).as("share of snow").isBetween(0.4, 0.55);
        }
    }
}
