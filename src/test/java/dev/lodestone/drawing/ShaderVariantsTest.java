package dev.lodestone.drawing;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.material.Material;
import com.jme3.material.Materials;
import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.scene.VertexBuffer.Type;
import dev.lodestone.DebugView;
import dev.lodestone.LodestoneControl;
import dev.lodestone.height.HeightField;
import dev.lodestone.height.HeightFields;
import dev.lodestone.height.WorldFile;
import dev.lodestone.mesh.DrawMode;
import dev.lodestone.mesh.MeshLodControl;
import dev.lodestone.terrain.NssControl;
import dev.lodestone.terrain.TerrainControl;
import dev.lodestone.testing.Controls;
import dev.lodestone.testing.Fields;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.Glslang;
import dev.lodestone.testing.Length;
import dev.lodestone.testing.Shapes;
import dev.lodestone.testing.Stage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every shader that the library makes is valid GLSL, in the version that it names and in 3.30 core. */
class ShaderVariantsTest {
    private static final List<String> TERRAIN_DEFINITIONS = List.of(
            "MatDefs/Lodestone/Terrain.j3md",
            "Common/MatDefs/Terrain/TerrainLighting.j3md",
            "Common/MatDefs/Terrain/PBRTerrain.j3md");

    @TempDir
    private Path folder;

    private final Warnings warnings = new Warnings();
    private final DryRun run = new DryRun();
    private Glslang glslang;

    @BeforeEach
    void findTheCompiler() throws InterruptedException {
        glslang = new Glslang(folder);
    }

    @AfterEach
    void nothingWasRefused() {
        warnings.close();
        assertThat(warnings.messages()).isEmpty();
    }

    @Test
    void theCompilerRefusesWhatOnlyALaterVersionAllows() throws Exception {
        String shader = "#version 330 core\n#define VERTEX_SHADER 1\nvoid main() { uint x = %s; }\n";

        assertThat(glslang.errors(List.of(shader.formatted("1u")))).isEmpty();
        assertThat(glslang.errors(List.of(shader.formatted("1")))).isNotEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void everyTechniqueOfEveryKindOfMaterial(Controls kind) throws Exception {
        List<String> definitions = new ArrayList<>(List.of(Props.everyKindOfDefinition()));
        definitions.addAll(kind.isTerrain() ? TERRAIN_DEFINITIONS : List.of());
        LodestoneControl control = kind.create();
        Spatial subject = kind.isTerrain() ? kind.subject(control) : controlled(rock(), control);

        for (String definition : definitions) {
            Material material = Props.material(definition);
            subject.setMaterial(material);
            for (DebugView view : List.of(DebugView.LEVEL, DebugView.WIREFRAME, DebugView.NONE)) {
                control.setDebugView(view);
                run.settle(subject);
            }
            for (String technique : material.getMaterialDef().getTechniqueDefsNames()) {
                run.manager.setForcedTechnique(technique);
                run.settle(subject);
            }
            run.manager.setForcedTechnique(null);
        }

        assertValid(generated(), "lodestoneBarycentric", "lodestoneDebugColor");
    }

    @Test
    void everyLayoutModeAndViewOfAMesh() throws Exception {
        for (String definition : List.of(Props.LIT_NODES, Materials.PBR)) {
            Node onTheCpu = Rigs.cylinder(Props.material(definition));
            Rigs.skinning(onTheCpu).setHardwareSkinningPreferred(false);
            Node morphing = Rigs.morphingBall(Props.material(definition), 2);
            Rigs.morph(morphing, 0.5f, 0.5f);
            Spatial rigid = rock();
            rigid.setMaterial(Props.material(definition));
            for (Spatial model : List.of(rigid, Rigs.cylinder(Props.material(definition)), onTheCpu, morphing)) {
                MeshLodControl control = new MeshLodControl();
                controlled(model, control);
                for (float silhouette : new float[] {0, 1}) {
                    control.setSilhouetteWeight(silhouette);
                    control.setDrawMode(DrawMode.SINGLE_PASS);
                    showEveryView(model);
                    control.setDrawMode(DrawMode.FILTERED);
                    showEveryView(model);
                }
            }
        }

        assertValid(generated(), "#define LODESTONE_SILHOUETTE", "STAGE_DegenerateFilter", "#define NUM_BONES");
    }

    @Test
    void copiesInEveryTechniqueOfEveryKindOfMaterial() throws Exception {
        Node copies = new Node("copies");
        Geometry original = rock();
        for (int i = 0; i < 4; i++) {
            copies.attachChild(original.clone().move(3 * i, 0, 0));
        }
        copies.addControl(new MeshLodControl());
        for (String definition : Props.everyKindOfDefinition()) {
            Material material = Props.material(definition);
            copies.setMaterial(material);
            for (String technique : material.getMaterialDef().getTechniqueDefsNames()) {
                run.manager.setForcedTechnique(technique);
                run.settle(copies);
            }
            run.manager.setForcedTechnique(null);
            if (material.getMaterialDef().getMaterialParam("UseInstancing") != null) {
                material.setBoolean("UseInstancing", true);
                run.settle(copies);
            }
        }

        assertValid(generated(), "lodestone_placeCopy", "#define LODESTONE_HAS_inInstanceData");
    }

    @Test
    void bothPassesOfStreamOutput() throws Exception {
        Set<String> shaders = new LinkedHashSet<>();
        for (Spatial model : List.of(rock(), Rigs.cylinder(Props.material(Materials.UNSHADED)))) {
            MeshLodControl control = new MeshLodControl();
            control.setDrawMode(DrawMode.STREAM_OUTPUT);
            try (Stage stage = new Stage(32, 32)) {
                stage.show(controlled(model, control));
                stage.view().lookAt(model, 3);
                GlContext.get()
                        .editingShaders(text -> noted(text, shaders), () -> stage.frameUntil(control::isSettled));
            }
        }

        assertValid(shaders, "capturedIndices");
    }

    @Test
    void everySetOfChannelsAndViewOfPatches() throws Exception {
        for (String definition : List.of(Props.LIT_NODES, Materials.PBR)) {
            for (Mesh mesh : List.of(Shapes.bumpySphere(1).mesh(), rock().getMesh())) {
                Geometry model = Props.geometry(mesh, Props.material(definition));
                showEveryView(controlled(model, Controls.PATCH.create()));
            }
        }

        assertValid(generated(), "lodestone_tangent(at", "lodestone_color(at", "lodestone_texCoord(at");
    }

    @ParameterizedTest
    @EnumSource(names = {"CABTT", "NSS"})
    void everyFormOfFieldAndViewOfTerrain(Controls kind) throws Exception {
        Path file = folder.resolve("world.lwf");
        HeightField fractions = Fields.mountains(33, 33);
        WorldFile.of(fractions).writeTo(file);
        for (HeightField field : List.of(Fields.of(33, 33, (x, z) -> x * z % 7), fractions, HeightFields.read(file))) {
            for (int levels = 0; levels < (kind == Controls.NSS ? 2 : 1); levels++) {
                TerrainControl control = (TerrainControl) kind.create();
                control.setHeightField(field);
                if (control instanceof NssControl morphing) {
                    morphing.setDetailLevels(levels);
                }
                Spatial terrain = controlled(new Node("terrain"), control);
                showEveryViewNearAndFar(terrain);
                control.adjustSamples(3, 3, 1, 1, new float[] {1});
                showEveryViewNearAndFar(terrain);
            }
        }

        assertValid(
                generated(),
                "#define LODESTONE_SAMPLER usampler2D\n#define LODESTONE_EDITED",
                "#define LODESTONE_SAMPLER sampler2D\n#define LODESTONE_EDITED",
                "#define LODESTONE_PAGED",
                "lodestone_projectFromEye");
    }

    @ParameterizedTest
    @EnumSource
    void aFullPbrMaterialStaysWithinWhatOpenGl33Promises(Controls kind) throws Exception {
        Material material = FullMaterials.textured(FullMaterials.pbr(), FullMaterials.GLOSS_MAPS);
        List.of("UseVertexColor", "SeparateTexCoord", "UseFog").forEach(on -> material.setBoolean(on, true));
        FullMaterials.addProbes(run.root, 1);
        LodestoneControl control = kind.create();
        Spatial subject = kind == Controls.MESH
                ? controlled(Rigs.morphingBall(material, 4), control)
                : kind.isTerrain() ? kind.subject(control) : controlled(rock(), control);
        subject.setMaterial(material);
        if (control instanceof NssControl morphing) {
            morphing.setDetailLevels(1);
            morphing.adjustSamples(3, 3, 1, 1, new float[] {1});
        } else if (kind == Controls.MESH) {
            Rigs.morph(subject, 1, 1, 1, 1);
        }
        run.settle(subject);
        run.programs.clear();

        for (DebugView view : List.of(DebugView.ERROR, DebugView.WIREFRAME)) {
            control.setDebugView(view);
            run.settle(subject);
        }

        assertValid(generated(), "#define NB_PROBES 1", "#define NORMALMAP");
        for (String shader : generated()) {
            StageNeeds needs = StageNeeds.of(glslang.preprocessed(shader));
            Length.report(kind + " " + Glslang.stageOf(shader) + ": " + needs);
            needs.assertPromised(Glslang.stageOf(shader));
        }
    }

    private void showEveryView(Spatial subject) {
        for (DebugView view : DebugView.values()) {
            subject.getControl(LodestoneControl.class).setDebugView(view);
            run.settle(subject);
        }
    }

    private void showEveryViewNearAndFar(Spatial terrain) {
        for (float x : new float[] {0, 10_000}) {
            terrain.setLocalTranslation(x, 0, 0);
            showEveryView(terrain);
        }
    }

    /** The stages that the library has written or changed. */
    private Set<String> generated() {
        Set<String> shaders = new LinkedHashSet<>();
        run.programs.stream()
                .flatMap(List::stream)
                .filter(shader -> shader.contains("lodestone") || shader.contains("LODESTONE"))
                .forEach(shaders::add);
        return shaders;
    }

    /** The marks show that the scenes have reached the variants that they were meant to. */
    private void assertValid(Set<String> shaders, String... marks) throws IOException, InterruptedException {
        for (String mark : marks) {
            assertThat(shaders.stream().anyMatch(shader -> shader.contains(mark)))
                    .as("some shader has %s", mark)
                    .isTrue();
        }
        Set<String> versions = new LinkedHashSet<>(shaders);
        shaders.forEach(shader -> versions.add(shader.replaceFirst("^#version 150 core", "#version 330 core")));
        Length.report(shaders.size() + " shaders");
        assertThat(glslang.errors(versions)).isEmpty();
    }

    private static String noted(String text, Set<String> shaders) {
        shaders.add(text);
        return text;
    }

    private static Spatial controlled(Spatial model, LodestoneControl control) {
        model.addControl(control);
        return model;
    }

    /** With every attribute that patches carry. */
    private static Geometry rock() {
        Mesh mesh = Props.painted(Shapes.bumpySphere(2).mesh());
        mesh.setBuffer(Type.TexCoord2, 2, mesh.getFloatBuffer(Type.TexCoord));
        mesh.setBuffer(Type.Tangent, 4, mesh.getFloatBuffer(Type.Color));
        return Props.geometry(mesh, Props.material(Materials.UNSHADED));
    }
}
