package dev.lodestone.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import com.jme3.anim.Armature;
import com.jme3.anim.Joint;
import com.jme3.anim.MorphControl;
import com.jme3.anim.SkinningControl;
import com.jme3.math.ColorRGBA;
import com.jme3.math.Vector3f;
import com.jme3.post.FilterPostProcessor;
import com.jme3.post.filters.ColorOverlayFilter;
import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import com.jme3.scene.Node;
import com.jme3.scene.VertexBuffer;
import com.jme3.scene.VertexBuffer.Type;
import com.jme3.scene.mesh.MorphTarget;
import com.jme3.util.BufferUtils;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lwjgl.opengl.GL11;

/** Proves the instruments that the drawing tests trust. */
class StageTest {
    private final Stage stage = new Stage(160, 120);
    private final Mesh mesh = Shapes.tetrahedron().mesh();
    private final Geometry model = Scenes.geometry("model", mesh);

    @BeforeEach
    void show() {
        Scenes.light(stage.root());
        stage.show(model);
        stage.view().lookAt(model, 4);
    }

    @AfterEach
    void close() {
        stage.close();
    }

    @Test
    void anOpenGlErrorFailsTheFrame() {
        GL11.glEnable(-1);

        assertThatIllegalStateException().isThrownBy(stage::frame).withMessageContaining("0x500");
    }

    @Test
    void countsEachViewApartWithEitherQuery() {
        View away = stage.addView(64, 64);
        away.camera().setLocation(new Vector3f(0, 500, 0));

        assertThat(stage.view().submittedTriangles()).isEqualTo(4);
        assertThat(stage.view().submittedTriangles(false)).isEqualTo(4);
        assertThat(away.submittedTriangles()).isZero();
    }

    @Test
    void countsUploads() {
        stage.frame();
        long before = GlContext.get().uploadedBytes();
        mesh.getBuffer(Type.Position).setUpdateNeeded();
        mesh.getBuffer(Type.Index).setUpdateNeeded();

        stage.frame();

        assertThat(GlContext.get().uploadedBytes() - before).isEqualTo(12 * 4 + 12 * 4);
    }

    @Test
    void drawsThroughFiltersAndSaves(@TempDir Path folder) throws IOException {
        Picture plain = stage.view().picture();
        FilterPostProcessor filters = new FilterPostProcessor(GlContext.assets());
        filters.addFilter(new ColorOverlayFilter(ColorRGBA.Red));
        stage.view().viewPort().addProcessor(filters);

        Picture red = stage.view().picture();
        red.save(folder.resolve("red.png"));

        assertThat(plain.mismatchShare(plain)).isZero();
        assertThat(red.mismatchShare(plain)).isGreaterThan(0.5);
        int centre = ImageIO.read(folder.resolve("red.png").toFile()).getRGB(80, 59);
        assertThat(centre & 0xffffff).isPositive().isEqualTo(red.argb(80, 60) & 0xff0000);
    }

    @Test
    void probeReadsVerticesByNumberInWorldSpace() {
        model.move(0.5f, 0, 0);

        assertThat(Probe.triangles(stage.view()).vertices())
                .containsExactly(
                        new Vector3f(1.5f, 1, 1),
                        new Vector3f(1.5f, -1, -1),
                        new Vector3f(-0.5f, 1, -1),
                        new Vector3f(-0.5f, -1, 1));
    }

    @Test
    void probeFollowsMorphTargetsBesideAPlainMesh() {
        MorphTarget lift = new MorphTarget();
        Vector3f[] offsets = Collections.nCopies(4, Vector3f.UNIT_Y).toArray(Vector3f[]::new);
        lift.setBuffer(Type.Position, BufferUtils.createFloatBuffer(offsets));
        mesh.addMorphTarget(lift);
        model.setMorphState(new float[] {0.5f});
        model.addControl(new MorphControl());
        stage.frame();

        assertThat(Probe.triangles(stage.view()).vertices()[0]).isEqualTo(new Vector3f(1, 1.5f, 1));
        stage.root().attachChild(Scenes.geometry("plain", Shapes.icosphere(0).mesh()));
        assertThat(Probe.triangles(stage.view()).submitted()).isEqualTo(24);
    }

    @Test
    void probeFollowsHardwareSkinning() {
        mesh.setBuffer(Type.BoneIndex, 4, new byte[16]);
        mesh.setBuffer(Type.BoneWeight, 4, new float[] {1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0});
        mesh.setBuffer(new VertexBuffer(Type.HWBoneIndex));
        mesh.setBuffer(new VertexBuffer(Type.HWBoneWeight));
        mesh.setMaxNumWeights(1);
        mesh.generateBindPose();
        Joint joint = new Joint("joint");
        Armature armature = new Armature(new Joint[] {joint});
        armature.saveBindPose();
        SkinningControl skinning = new SkinningControl(armature);
        Node body = new Node("body");
        body.attachChild(model);
        body.addControl(skinning);
        stage.show(body);
        joint.setLocalTranslation(new Vector3f(0, 0, 0.25f));
        stage.frame();

        assertThat(Probe.triangles(stage.view()).vertices()[0]).isEqualTo(new Vector3f(1, 1, 1.25f));
        assertThat(skinning.isHardwareSkinningUsed()).isTrue();
    }
}
