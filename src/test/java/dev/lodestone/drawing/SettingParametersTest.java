package dev.lodestone.drawing;

import static dev.lodestone.testing.Controls.CABTT;
import static dev.lodestone.testing.Controls.MESH;
import static dev.lodestone.testing.Controls.NSS;
import static dev.lodestone.testing.Controls.PATCH;
import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.bounding.BoundingBox;
import com.jme3.bounding.BoundingVolume;
import com.jme3.material.MatParam;
import com.jme3.material.MatParamOverride;
import com.jme3.material.Material;
import com.jme3.material.Materials;
import com.jme3.math.Vector3f;
import com.jme3.renderer.Camera;
import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.shader.VarType;
import dev.lodestone.BakeState;
import dev.lodestone.DebugView;
import dev.lodestone.LodestoneControl;
import dev.lodestone.internal.bean.Property;
import dev.lodestone.internal.control.Setting;
import dev.lodestone.mesh.DrawMode;
import dev.lodestone.mesh.MeshLodControl;
import dev.lodestone.patch.PatchStats;
import dev.lodestone.terrain.NssControl;
import dev.lodestone.terrain.TerrainControl;
import dev.lodestone.terrain.TerrainStats;
import dev.lodestone.testing.Controls;
import dev.lodestone.testing.Length;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Stage;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Every setting of every control can be made in a material of a ready definition. */
class SettingParametersTest {
    private static final String TERRAIN = "MatDefs/Lodestone/Terrain.j3md";

    /** These start another bake, or have nothing to do with drawing. Any other property needs a parameter. */
    private static final Set<String> NOT_WHILE_DRAWING =
            Set.of("enabled", "savingBakes", "bakeEffort", "tileDegree", "residual", "sampler", "subdivisions");

    /** A value for a property, and what shows that it is in force, in a scene that has just been given it. */
    record Change(Controls kind, String property, Object value, Function<Scene, Object> effect) {
        @Override
        public String toString() {
            return kind + " " + property;
        }
    }

    static Stream<Change> changes() {
        Stream<Change> ofAll = Arrays.stream(Controls.values())
                .flatMap(kind -> Stream.of(
                        new Change(kind, "pixelError", 12f, Scene::picture),
                        new Change(kind, "debugView", DebugView.LEVEL, Scene::picture),
                        new Change(kind, "pixelNormals", false, Scene::litPicture),
                        new Change(kind, "wireframe", true, Scene::picture)));
        Stream<Change> ofOne = Stream.of(
                new Change(MESH, "uniformLevel", 0.02f, Scene::picture),
                new Change(MESH, "silhouetteWeight", 1f, Scene::picture),
                new Change(MESH, "morphRange", 4f, Scene::picture),
                new Change(MESH, "floorsEnabled", false, Scene::triangles),
                new Change(MESH, "instancing", false, Scene::pathAmongCopies),
                new Change(MESH, "drawMode", DrawMode.FILTERED, Scene::path),
                new Change(PATCH, "silhouetteWeight", 1f, Scene::triangles),
                new Change(PATCH, "cacheBytes", 16L << 10, Scene::path),
                new Change(PATCH, "uploadBytes", 1L << 10, Scene::facesAfterOneFrame),
                new Change(CABTT, "occlusionCulling", false, Scene::hidesOnFoot),
                new Change(NSS, "occlusionCulling", false, Scene::hidesOnFoot),
                new Change(CABTT, "aggregationLevel", 2, Scene::triangles),
                new Change(CABTT, "adaptiveInterior", false, Scene::triangles),
                new Change(CABTT, "workBudget", 1, Scene::mergesInOneFrame),
                new Change(CABTT, "cacheBytes", 0L, Scene::rebuildsOnReturn),
                new Change(NSS, "morphRange", 4f, Scene::picture),
                new Change(NSS, "workBudget", 20, Scene::evaluatesMuchInOneFrame),
                new Change(NSS, "frameCoherent", false, Scene::evaluatesWhileStill),
                new Change(NSS, "ellipsoid", true, Scene::triangles),
                new Change(NSS, "detailLevels", 0, Scene::picture),
                new Change(NSS, "detailAmplitude", 3f, Scene::picture),
                new Change(NSS, "detailSeed", 99L, Scene::picture));
        return Stream.concat(ofAll, ofOne);
    }

    @ParameterizedTest
    @EnumSource
    void everyPropertyThatCanChangeWhileDrawingIsDeclaredAndTried(Controls kind) {
        List<Property> properties = Property.of(kind.create().getClass()).stream()
                .filter(property ->
                        property.type().isPrimitive() || property.type().isEnum())
                .filter(property -> !NOT_WHILE_DRAWING.contains(property.name()))
                .toList();

        assertThat(changes().filter(change -> change.kind() == kind).map(Change::property))
                .containsExactlyInAnyOrderElementsOf(
                        properties.stream().map(Property::name).toList());
        for (String definition : kind.isTerrain()
                ? List.of(Props.LIT_NODES, Props.UNSHADED_NODES, TERRAIN)
                : List.of(Props.LIT_NODES, Props.UNSHADED_NODES)) {
            assertThat(declared(definition).map(parameter -> parameter.getVarType() + " " + parameter.getName()))
                    .as(definition)
                    .contains("Float LodErrorScale")
                    .containsAll(properties.stream()
                            .map(property -> typeOf(property) + " " + parameterOf(property))
                            .toList());
        }
    }

    @Test
    void theParametersThatAreDeclaredAreThoseThatAreRead() {
        List<String> read = Arrays.stream(Setting.values())
                .map(setting -> setting.parameter)
                .toList();

        assertThat(declared(Props.LIT_NODES).map(MatParam::getName)).hasSameElementsAs(read);
        assertThat(declared(Props.UNSHADED_NODES).map(MatParam::getName)).hasSameElementsAs(read);
        assertThat(declared(TERRAIN).map(MatParam::getName)).isSubsetOf(read);
    }

    @ParameterizedTest
    @MethodSource("changes")
    void aParameterHasTheEffectOfItsProperty(Change change) {
        Property property = Property.of(change.kind().create().getClass()).stream()
                .filter(candidate -> candidate.name().equals(change.property()))
                .findFirst()
                .orElseThrow();
        Object value = change.value() instanceof Enum<?> constant
                ? constant.ordinal()
                : change.value() instanceof Long number ? Integer.valueOf(number.intValue()) : change.value();

        assertSameEffect(
                change.kind(),
                change.effect(),
                scene -> property.set(scene.control, change.value()),
                scene -> scene.material.setParam(parameterOf(property), typeOf(property), value));
    }

    @ParameterizedTest
    @EnumSource
    void theErrorScaleMultipliesThePixelError(Controls kind) {
        assertSameEffect(
                kind,
                Scene::picture,
                scene -> scene.control.setPixelError(4 * scene.control.getPixelError()),
                scene -> scene.material.setFloat("LodErrorScale", 4));
    }

    private static void assertSameEffect(
            Controls kind, Function<Scene, Object> effect, Consumer<Scene> byProperty, Consumer<Scene> byParameter) {
        List<Object> effects = Stream.<Consumer<Scene>>of(scene -> {}, byProperty, byParameter)
                .map(set -> {
                    try (Stage stage = new Stage(160, 120)) {
                        Scene scene = new Scene(stage, kind);
                        set.accept(scene);
                        return effect.apply(scene);
                    }
                })
                .toList();

        if (effects.get(1) instanceof Picture expected) {
            assertThat(expected.differingPixels((Picture) effects.get(0))).isGreaterThan(100);
            assertThat(expected.differingPixels((Picture) effects.get(2))).isZero();
        } else {
            Length.report(kind + " " + effects);
            assertThat(effects.get(2)).isEqualTo(effects.get(1)).isNotEqualTo(effects.get(0));
        }
    }

    private static Stream<MatParam> declared(String definition) {
        return Props.material(definition).getMaterialDef().getMaterialParams().stream()
                .filter(parameter -> parameter.getName().startsWith("Lod"));
    }

    private static String parameterOf(Property property) {
        return "Lod" + Character.toUpperCase(property.name().charAt(0))
                + property.name().substring(1);
    }

    private static VarType typeOf(Property property) {
        return property.type() == boolean.class
                ? VarType.Boolean
                : property.type() == float.class ? VarType.Float : VarType.Int;
    }

    /** A control that has settled in a distant view, and the ways to see a setting at work in a near one. */
    static final class Scene {
        private static final float NEAR = 1.3f;
        private static final float FAR = 40;

        private static final Mesh RELIEF = Reliefs.PLATE.mesh();

        /** One for each kind, so that all the scenes of a kind share its bake. */
        private static final List<Spatial> SUBJECTS = Arrays.stream(Controls.values())
                .map(kind -> kind.subject(kind.create()))
                .toList();

        final LodestoneControl control;
        final Material material;
        private final Stage stage;

        /** As it was at first, since procedural detail enlarges it. */
        private final BoundingVolume bound;

        Scene(Stage stage, Controls kind) {
            this.stage = stage;
            Spatial subject = SUBJECTS.get(kind.ordinal()).clone();
            control = subject.getControl(LodestoneControl.class);
            material = Props.material(kind.isTerrain() ? TERRAIN : Props.LIT_NODES);
            subject.setMaterial(material);
            control.setPixelError(kind.isTerrain() ? 1 : 2);
            if (control instanceof MeshLodControl mesh) {
                mesh.setDrawMode(DrawMode.SINGLE_PASS);
            } else if (control instanceof NssControl terrain) {
                terrain.setDetailLevels(1);
                terrain.setDetailAmplitude(1);
            }
            Scenes.light(stage.root());
            stage.show(subject);
            stage.frame();
            bound = subject.getWorldBound().clone();
            settleAt(FAR);
        }

        String pathAmongCopies() {
            for (int i = 0; i < 3; i++) {
                stage.root().attachChild(control.getSpatial().clone());
            }
            stage.frame();
            return control.getStats().path();
        }

        /** Terrain.j3md reads the field whatever the setting is, so Lighting draws here, with the same parameter. */
        Picture litPicture() {
            Spatial subject = control.getSpatial();
            MatParam parameter = material.getParam("LodPixelNormals");
            if (parameter != null) {
                subject.addMatParamOverride(
                        new MatParamOverride(parameter.getVarType(), parameter.getName(), parameter.getValue()));
            }
            subject.setMaterial(Props.material(Materials.LIGHTING));
            if (!(control instanceof TerrainControl)) {
                ((Geometry) ((Node) subject).getChild(0)).setMesh(RELIEF);
                control.startBake();
                stage.frame();
                Stage.await(() -> control.getStats().bakeState() != BakeState.BAKING);
            }
            return picture();
        }

        Picture picture() {
            settleAt(NEAR);
            return stage.view().picture();
        }

        long triangles() {
            settleAt(NEAR);
            return control.getStats().drawnTriangles();
        }

        boolean hidesOnFoot() {
            TerrainControl ground = (TerrainControl) control;
            if (control instanceof NssControl detailed) {
                // Its detail could reach above the eye.
                detailed.setDetailLevels(0);
            }
            float z = 0.9f * ((BoundingBox) bound).getZExtent();
            Camera camera = stage.view().camera();
            camera.setFrustumPerspective(45, 4 / 3f, 0.1f, 1000);
            camera.setLocation(new Vector3f(0, ground.getWorldHeight(0, z) + 1, z));
            camera.lookAtDirection(Vector3f.UNIT_Z.negate(), Vector3f.UNIT_Y);
            stage.frameUntil(control::isSettled);
            return control.getStats().hiddenTriangles() > 0;
        }

        String path() {
            control.setPixelError(0.1f);
            settleAt(NEAR);
            return control.getStats().path();
        }

        int facesAfterOneFrame() {
            control.setPixelError(0.1f);
            oneFrameAt(NEAR);
            return ((PatchStats) control.getStats()).frontFaces();
        }

        long mergesInOneFrame() {
            settleAt(NEAR);
            long before = terrain().merges();
            oneFrameAt(FAR);
            return terrain().merges() - before;
        }

        boolean rebuildsOnReturn() {
            settleAt(NEAR);
            settleAt(FAR);
            long before = terrain().builds();
            settleAt(NEAR);
            return terrain().builds() > before;
        }

        boolean evaluatesMuchInOneFrame() {
            long before = terrain().evaluations();
            oneFrameAt(NEAR);
            return terrain().evaluations() - before > 100;
        }

        boolean evaluatesWhileStill() {
            settleAt(NEAR);
            long before = terrain().evaluations();
            stage.frame();
            return terrain().evaluations() > before;
        }

        private TerrainStats terrain() {
            return (TerrainStats) control.getStats();
        }

        private void oneFrameAt(float radii) {
            stage.view().lookAt(bound, radii);
            stage.frame();
        }

        private void settleAt(float radii) {
            oneFrameAt(radii);
            stage.frameUntil(control::isSettled);
        }
    }
}
