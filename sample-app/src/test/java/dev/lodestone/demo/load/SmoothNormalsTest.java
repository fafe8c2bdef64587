package dev.lodestone.demo.load;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.math.Vector3f;
import com.jme3.scene.Mesh;
import com.jme3.scene.VertexBuffer.Type;
import com.jme3.util.BufferUtils;
import org.junit.jupiter.api.Test;

class SmoothNormalsTest {
    /** Two unindexed faces, towards +z and +x, that meet on the y axis; one spells zero with a minus. */
    private static final float[] CORNER = {0, 0, 0, 1, 0, 0, 0, 1, 0, -0f, 0, 0, 0, 1, 0, 0, 0, 1};

    @Test
    void verticesAtOnePositionShareANormal() {
        Mesh mesh = new Mesh();
        mesh.setBuffer(Type.Position, 3, CORNER);

        SmoothNormals.addTo(mesh);

        Vector3f between = new Vector3f(1, 0, 1).normalizeLocal();
        assertThat(BufferUtils.getVector3Array(mesh.getFloatBuffer(Type.Normal)))
                .containsExactly(between, Vector3f.UNIT_Z, between, between, between, Vector3f.UNIT_X);
    }

    @Test
    void aSkinnedMeshGetsThemInItsBindPoseToo() {
        Mesh mesh = new Mesh();
        mesh.setBuffer(Type.Position, 3, CORNER);
        mesh.setBuffer(Type.BindPosePosition, 3, CORNER);

        SmoothNormals.addTo(mesh);

        assertThat(BufferUtils.getFloatArray(mesh.getFloatBuffer(Type.BindPoseNormal)))
                .containsExactly(BufferUtils.getFloatArray(mesh.getFloatBuffer(Type.Normal)));
    }
}
