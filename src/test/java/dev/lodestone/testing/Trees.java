package dev.lodestone.testing;

import com.jme3.material.Material;
import com.jme3.material.Materials;
import com.jme3.material.RenderState.FaceCullMode;
import com.jme3.math.ColorRGBA;
import com.jme3.math.Quaternion;
import com.jme3.math.Vector3f;
import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import com.jme3.scene.Node;
import com.jme3.scene.VertexBuffer.Type;
import com.jme3.scene.shape.Cylinder;
import com.jme3.texture.Image;
import com.jme3.texture.Texture;
import com.jme3.texture.Texture2D;
import com.jme3.texture.image.ColorSpace;
import com.jme3.util.BufferUtils;
import java.nio.ByteBuffer;
import java.util.Random;

/** Generated trees, 12 units tall and standing on the origin: a plain trunk, and a crown of alpha-tested cards. */
public final class Trees {
    private static final int TEXTURE_SIDE = 32;

    private Trees() {}

    /** Returns a Node with the Geometries "trunk", of 160 triangles, and "leaves", of two for each leaf. */
    public static Node tree(int leaves) {
        Geometry trunk = new Geometry("trunk", new Cylinder(9, 10, 0.2f, 0.45f, 8, false, false));
        trunk.setMaterial(Scenes.lighting(new ColorRGBA(0.5f, 0.3f, 0.15f, 1)));
        trunk.rotate((float) -Math.PI / 2, 0, 0).move(0, 4, 0);
        Material material = new Material(GlContext.assets(), Materials.LIGHTING);
        material.setTexture("DiffuseMap", leafTexture());
        material.setBoolean("UseVertexColor", true);
        material.setFloat("AlphaDiscardThreshold", 0.5f);
        material.getAdditionalRenderState().setFaceCullMode(FaceCullMode.Off);
        Geometry crown = new Geometry("leaves", crown(leaves));
        crown.setMaterial(material);
        Node tree = new Node("tree");
        tree.attachChild(trunk);
        tree.attachChild(crown);
        return tree;
    }

    /** However many they are, the leaves cover about as much. They are lighter toward the top. */
    private static Mesh crown(int leaves) {
        Random random = new Random(1);
        float half = 6.5f / (float) Math.sqrt(leaves);
        Vector3f[] positions = new Vector3f[leaves * 4];
        Vector3f[] normals = new Vector3f[leaves * 4];
        ColorRGBA[] colours = new ColorRGBA[leaves * 4];
        float[] texCoords = new float[leaves * 8];
        int[] indices = new int[leaves * 6];
        for (int leaf = 0; leaf < leaves; leaf++) {
            Vector3f at = new Vector3f(1, 1, 1);
            while (at.length() > 1) {
                at.set(random.nextFloat(-1, 1), random.nextFloat(-1, 1), random.nextFloat(-1, 1));
            }
            Quaternion turn = new Quaternion().fromAngles(random.nextFloat(-3, 0), random.nextFloat(7), 0);
            for (int corner = 0; corner < 4; corner++) {
                int vertex = leaf * 4 + corner;
                positions[vertex] = turn.mult(new Vector3f(corner % 2 * 2 - 1, corner / 2 * 2 - 1, 0).mult(half))
                        .addLocal(3.5f * at.x, 7.5f + 4.2f * at.y, 3.5f * at.z);
                normals[vertex] = turn.mult(Vector3f.UNIT_Z);
                colours[vertex] = new ColorRGBA(0.7f + 0.3f * at.y, 0.85f + 0.15f * at.y, 0.8f, 1);
                texCoords[vertex * 2] = corner & 1;
                texCoords[vertex * 2 + 1] = corner >> 1;
            }
            int first = leaf * 4;
            System.arraycopy(
                    new int[] {first, first + 1, first + 2, first + 2, first + 1, first + 3}, 0, indices, leaf * 6, 6);
        }
        Mesh mesh = new Mesh();
        mesh.setBuffer(Type.Position, 3, BufferUtils.createFloatBuffer(positions));
        mesh.setBuffer(Type.Normal, 3, BufferUtils.createFloatBuffer(normals));
        mesh.setBuffer(Type.Color, 4, BufferUtils.createFloatBuffer(colours));
        mesh.setBuffer(Type.TexCoord, 2, texCoords);
        mesh.setBuffer(Type.Index, 3, indices);
        mesh.updateBound();
        return mesh;
    }

    /** An oval, which is yellower toward its tip. */
    private static Texture leafTexture() {
        ByteBuffer texels = BufferUtils.createByteBuffer(TEXTURE_SIDE * TEXTURE_SIDE * 4);
        for (int i = 0; i < TEXTURE_SIDE * TEXTURE_SIDE; i++) {
            int row = i / TEXTURE_SIDE;
            boolean inside = Math.hypot((i % TEXTURE_SIDE - 15.5) / 12, (row - 15.5) / 16) < 1;
            texels.put(new byte[] {(byte) (50 + 3 * row), (byte) 200, 50, (byte) (inside ? 255 : 0)});
        }
        Texture texture = new Texture2D(
                new Image(Image.Format.RGBA8, TEXTURE_SIDE, TEXTURE_SIDE, texels.flip(), ColorSpace.Linear));
        texture.setMinFilter(Texture.MinFilter.Trilinear);
        return texture;
    }
}
