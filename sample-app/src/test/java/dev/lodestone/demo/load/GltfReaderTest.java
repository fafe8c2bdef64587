package dev.lodestone.demo.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.within;

import com.jme3.anim.AnimComposer;
import com.jme3.math.Vector3f;
import com.jme3.scene.Geometry;
import com.jme3.scene.Spatial;
import com.jme3.scene.VertexBuffer.Type;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.Timeout.ThreadMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GltfReaderTest extends ModelFolder {
    private final GltfText gltf = new GltfText();

    private Path file() throws IOException {
        return write("a.gltf", gltf.toString());
    }

    private void assertRefused(Path file, String cause) {
        assertThatIOException()
                .isThrownBy(() -> loadModel(file))
                .withMessageContaining(cause)
                .withMessageNotContaining("Exception");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            extensionsRequired: [KHR_texture_basisu]                | requires KHR_texture_basisu
            asset: {version: '1.0'}                                 | glTF version 1.0
            nodes: [{mesh: 3}]                                      | nodes[0].mesh is 3, but there are only 1 meshes
            nodes: [{mesh: 0, scale: [1, 1]}]                       | nodes[0].scale must be 3 finite numbers
            nodes: [{mesh: 0, children: [1]}, {children: [0]}]      | nodes[0] is among its own descendants
            nodes: [{}]                                             | its scene holds no triangles
            meshes: [{}]                                            | meshes[0] has no primitives
            accessors: [{type: VEC3, componentType: 5126, count: 6, bufferView: 0}] | accessors[0] needs 72 bytes
            buffers: [{byteLength: 36, uri: 'data:;base64,AAAA'}]   | buffers[0] is cut short at 3
            buffers: [{byteLength: 36, uri: 'gone.bin'}]            | buffers[0]: the file gone.bin is missing
            cameras: [{}]                                           | a camera lacks a value
            """)
    void aFaultIsNamedWithItsElement(String members, String cause) throws IOException {
        gltf.with(members);

        assertRefused(file(), cause);
    }

    @Test
    void badDataAndBadJsonAreLocated() throws IOException {
        gltf.bytes("SCALAR", 0, 1, 7).primitive("attributes: {POSITION: 0}, indices: 1");
        assertRefused(file(), "meshes[0].primitives[0]: index 2 is 7");

        gltf.floats("VEC3", 0, 0, 0, 1, Float.NaN, 0, 0, 1, 0).primitive("attributes: {POSITION: 2}");
        assertRefused(file(), "meshes[0].primitives[0]: vertex 1 has the coordinate NaN");

        assertRefused(write("b.gltf", "{\n\"scene\": 0\n\"nodes\": []}"), "line 3");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            scenes: null                                            |
            scenes: null, nodes: null                               |
            nodes: [{mesh: 0, extras: 'a note', camera: null}]      |
            scene: 1, scenes: [{}, {nodes: [0]}, {nodes: [0]}]      | all but scenes[1]
            extensionsUsed: [KHR_materials_sheen]                   | KHR_materials_sheen is left out
            meshes: [{primitives: [{attributes: {POSITION: 0, _ID: 0}}]}]           | _ID is left out
            meshes: [{primitives: [{attributes: {}}, {attributes: {POSITION: 0}}]}] | no POSITION
            """)
    void aQuirkIsAcceptedAndAnyLossIsNamed(String members, String warning) throws IOException {
        gltf.with(members);

        assertThat(load(file()).getTriangleCount()).isOne();
        assertThat(warnings).hasSize(warning == null ? 0 : 1).allMatch(line -> line.contains(warning));
    }

    @Test
    void sparseAndQuantisedPositionsAreApplied() throws IOException {
        gltf.bytes("VEC3", 0, 0, 0, 200, 0, 0, 0, 1, 0).bytes("SCALAR", 2).bytes("VEC3", 0, 250, 0);
        String sparse = "{count: 1, indices: {bufferView: 2, componentType: 5121}, values: {bufferView: 3}}";
        gltf.with("accessors", 1, "sparse: " + sparse).primitive("attributes: {POSITION: 1}");

        assertThat(SurfaceMeasure.of(loadModel(file())).size()).isEqualTo(new Vector3f(200, 250, 0));
    }

    @Test
    void aLongInterleavedViewIsReadInStep() throws IOException {
        int vertices = 3000;
        float[] interleaved = new float[11 * vertices];
        for (int i = 0; i < interleaved.length; i++) {
            interleaved[i] = i % 11 == 0 ? i / 11f : i % 11 == 1 ? i / 11 % 2 : 0;
        }
        gltf.floats("VEC3", interleaved).with("accessors", 1, "count: " + vertices);
        gltf.with("bufferViews", 1, "byteStride: 44").primitive("attributes: {POSITION: 1}");

        assertThat(atCorner(load(file()), Type.Position, vertices - 1)).containsExactly(vertices - 1, 1, 0);
    }

    @Test
    void anUnlitMaterialTakesVertexColours() throws IOException {
        gltf.bytes("VEC3", 255, 0, 0, 0, 255, 0, 0, 0, 255).with("accessors", 1, "normalized: true");
        gltf.with("materials: [{extensions: {KHR_materials_unlit: {}}}]");
        gltf.primitive("attributes: {POSITION: 0, COLOR_0: 1}, material: 0");

        Geometry part = load(file());

        assertThat(atCorner(part, Type.Color, 1)).containsExactly(0, 1, 0, 1);
        assertThat(part.getMaterial().<Boolean>getParamValue("VertexColor")).isTrue();
    }

    @Test
    void everyMeshGetsItsTextureTransformAndAMissingPictureIsNamed() throws IOException {
        writePng("a+b c.png", 5, 0);
        String map = "{index: 0, texCoord: 1, extensions: {KHR_texture_transform: {offset: [1, 2], scale: [3, 4]}}}";
        String primitive = "{attributes: {POSITION: 0, TEXCOORD_1: 1}, material: 0}";
        gltf.floats("VEC2", 0, 0, 1, 1, 0, 1).with("meshes: [{primitives: [" + primitive + ", " + primitive + "]}]");
        gltf.with("images: [{uri: 'a+b%20c.png'}, {uri: 'gone.png'}], textures: [{source: 0}, {source: 1}]");
        gltf.with("materials: [{normalTexture: " + map + ", emissiveTexture: " + map.replace("x: 0", "x: 1") + "}]");

        assertThat(loadParts(file())).hasSize(2).allSatisfy(part -> {
            assertThat(atCorner(part, Type.TexCoord, 1)).containsExactly(4, 6);
            assertThat(textureWidth(part, "NormalMap")).isEqualTo(5);
        });
        assertThat(warnings).singleElement().asString().contains("textures[1]", "gone.png is missing");
    }

    @Test
    void aMirroredNodeKeepsItsPlaceAndItsOutside() throws IOException {
        gltf.with("nodes", 0, "matrix: [-2,0,0,0, 0,2,0,0, 0,0,2,0, 5,0,0,1]");

        Geometry part = load(file());

        assertThat(triangle(part, 0).getCenter().distance(new Vector3f(13 / 3f, 2 / 3f, 0)))
                .isLessThan(1e-5f);
        assertThat(triangle(part, 0).getNormal().z).isCloseTo(1, within(1e-5f));
    }

    @Test
    void instancesAreAllThere() throws IOException {
        gltf.floats("VEC3", 0, 0, 1, 0, 0, 2);
        gltf.with("nodes", 0, "extensions: {EXT_mesh_gpu_instancing: {attributes: {TRANSLATION: 1}}}");

        assertThat(loadParts(file()))
                .extracting(part -> part.getWorldTranslation().z)
                .containsExactly(1f, 2f);
    }

    @Test
    @Timeout(value = 30, threadMode = ThreadMode.SEPARATE_THREAD)
    void oneClipMayMorphSeveralPartsThatHangOnJoints() throws IOException {
        gltf.floats("SCALAR", 0, 1).primitive("attributes: {POSITION: 0}, targets: [{POSITION: 0}]");
        gltf.with("""
                skins: [{joints: [0]}], nodes: [{children: [1, 2]}, {mesh: 0}, {mesh: 0}],
                animations: [{samplers: [{input: 1, output: 1}],
                              channels: [{sampler: 0, target: {node: 1, path: weights}},
                                         {sampler: 0, target: {node: 2, path: weights}}]}]
                """);

        assertThat(loadParts(file())).hasSize(2);
        assertThat(warnings).isEmpty();
    }

    /** A skeleton of one joint, under a node that scales by 10, which carries its own mesh and two more. */
    @Test
    void allThatASkeletonCarriesIsKeptInItsPlace() throws IOException {
        gltf.bytes("VEC4", new int[12]).floats("VEC4", 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0);
        gltf.floats("MAT4", 2, 0, 0, 0, 0, 2, 0, 0, 0, 0, 2, 0, 0, 0, 0, 1);
        gltf.floats("SCALAR", 0, 1).floats("VEC3", 9, 9, 9, 0, 0, 3, 9, 9, 9, 9, 9, 9, 0, 0, 5, 9, 9, 9);
        gltf.with("""
                scenes: [{nodes: [0, 4]}], skins: [{joints: [1], inverseBindMatrices: 3}],
                meshes: [{primitives: [{attributes: {POSITION: 0}}]},
                         {primitives: [{attributes: {POSITION: 0, JOINTS_0: 1, WEIGHTS_0: 2}}]}],
                nodes: [{scale: [10, 10, 10], children: [1]},
                        {name: arm, mesh: 0, translation: [0, 0, 1], children: [2, 3]},
                        {mesh: 0, translation: [0, 0, 1]}, {name: arm, mesh: 0, translation: [0, 0, 3]},
                        {mesh: 1, skin: 0, scale: [7, 7, 7]}],
                animations: [{name: reach, samplers: [{input: 4, output: 5, interpolation: CUBICSPLINE}],
                              channels: [{sampler: 0, target: {node: 3, path: translation}}]}]
                """);

        Spatial model = loadModel(file());
        List<Geometry> parts = ModelFiles.triangleParts(model);
        assertThat(parts)
                .extracting(part -> triangle(part, 0).get2())
                .containsExactlyInAnyOrder(
                        new Vector3f(20, 0, 10),
                        new Vector3f(10, 0, 10),
                        new Vector3f(10, 0, 20),
                        new Vector3f(10, 0, 40));
        assertThat(warnings).singleElement().asString().contains("CUBICSPLINE");

        model.depthFirstTraversal(spatial -> {
            if (spatial.getControl(AnimComposer.class) != null) {
                spatial.getControl(AnimComposer.class).setCurrentAction("reach");
            }
        });
        model.updateLogicalState(0.5f);
        assertThat(parts).extracting(part -> part.getWorldTranslation().z).contains(50f);
    }
}
