package dev.lodestone.internal.crowd.draw;

import com.jme3.material.Material;
import com.jme3.material.RenderState;
import com.jme3.material.RenderState.FaceCullMode;
import com.jme3.material.TechniqueDef;
import com.jme3.math.Vector3f;
import com.jme3.post.FilterPostProcessor;
import com.jme3.post.SceneProcessor;
import com.jme3.renderer.Camera;
import com.jme3.renderer.RenderManager;
import com.jme3.renderer.Renderer;
import com.jme3.renderer.TextureUnitException;
import com.jme3.renderer.ViewPort;
import com.jme3.scene.Mesh;
import com.jme3.scene.VertexBuffer;
import com.jme3.shader.Shader;
import com.jme3.shadow.AbstractShadowFilter;
import com.jme3.texture.Texture2D;
import com.jme3.util.BufferUtils;
import dev.lodestone.DebugView;
import dev.lodestone.internal.crowd.impostor.ImpostorAtlas;
import dev.lodestone.internal.crowd.impostor.ImpostorGroup;
import dev.lodestone.internal.crowd.select.CellThinning;
import dev.lodestone.internal.render.IndexedMesh;
import dev.lodestone.internal.render.LocalView;
import dev.lodestone.internal.render.RenderHook;
import dev.lodestone.internal.render.Substitute;
import dev.lodestone.internal.render.UniformBinder;
import dev.lodestone.internal.render.shader.NormalSplice;
import dev.lodestone.internal.render.shader.SplicedProgram;
import dev.lodestone.internal.render.shader.Splicer;
import java.nio.IntBuffer;
import org.jspecify.annotations.Nullable;

/** Draws the impostors of one group of parts, with the material of the first of those. It needs no instancing. */
@SuppressWarnings({"NullAway.Init", "ReferenceEquality"}) // Nothing is read before the set methods have been called.
final class ImpostorDraw implements Substitute {
    private static final int BLOCKS_A_CALL = 4096;

    /**
     * How many radii a point is moved away from a light. The light and the eye see different views, which disagree by
     * about so much, and a surface would otherwise shadow itself.
     */
    private static final float SHADOW_BIAS = 0.04f;

    /** Later passes must find the depth of the first, though another program may round it differently. */
    private static final float LATER_PASS_BIAS = -0x1p-22f;

    /** Why the last draw failed, and will fail for as long as the material has its definition; or null. */
    @Nullable
    String refusal;

    private final CrowdUniforms crowd;
    private final Vector3f direction = new Vector3f();
    private ImpostorAtlas atlas;
    private Texture2D atlasTexture;
    private Texture2D resident;

    // What holds while a group is drawn.
    private RenderHook hook;
    private CrowdPart part;
    private PartLook look;
    private DebugView colors;
    private boolean forLight;
    private float slopeFactor;
    private long key;
    private int firstBlock;
    private int blocks;
    private int lightBatches;

    /** The indices of as many quads as one call draws, which a renderer has once. */
    private static final class Quads {
        final IndexedMesh mesh = IndexedMesh.withoutAttributes(Mesh.Mode.Hybrid);

        Quads() {
            IntBuffer indices = BufferUtils.createIntBuffer(BLOCKS_A_CALL * CellThinning.BLOCK_TRIANGLES * 3);
            for (int first = 0; indices.hasRemaining(); first += 4) {
                indices.put(first).put(first + 1).put(first + 2);
                indices.put(first + 2).put(first + 1).put(first + 3);
            }
            mesh.setBuffer(VertexBuffer.Type.Index, 3, VertexBuffer.Format.UnsignedInt, indices.flip());
        }
    }

    ImpostorDraw(CrowdUniforms crowd) {
        this.crowd = crowd;
    }

    static int callsFor(int blocks) {
        return (blocks + BLOCKS_A_CALL - 1) / BLOCKS_A_CALL;
    }

    void setData(ImpostorAtlas baked, Texture2D bakedTexture, Texture2D residentCopies) {
        atlas = baked;
        atlasTexture = bakedTexture;
        resident = residentCopies;
    }

    void setGroup(CrowdPart leader, PartLook bakedLook, CrowdPass pass) {
        part = leader;
        look = bakedLook;
        firstBlock = pass.firstBlock(leader.group);
        blocks = pass.blocks(leader.group);
    }

    /** False if nothing was drawn: see {@link #refusal}. */
    boolean render(RenderHook with, ViewPort viewer, boolean hasColorMap) {
        RenderManager manager = with.renderManager();
        hook = with;
        refusal = null;
        colors = part.settings.colors(manager);
        forLight = manager.getCurrentCamera() != viewer.getCamera();
        boolean ownMaterial = manager.getForcedTechnique() == null && manager.getForcedMaterial() == null;
        key = Splicer.debugging(colors == DebugView.NONE ? 0 : 1, part.settings.showsWireframe(manager))
                | Splicer.PIXEL_NORMALS
                | (ownMaterial && colors == DebugView.NONE ? ImpostorSplicer.COLORED : 0)
                | (hasColorMap ? 0 : ImpostorSplicer.KEEPS_COLOR_MAP)
                | (forLight || shadowsFromDepth(viewer) ? ImpostorSplicer.WRITES_DEPTH : 0);
        return with.render(part.placeholder, this);
    }

    @Override
    public @Nullable Shader shader(Material material, TechniqueDef technique, Shader original) {
        SplicedProgram program =
                hook.programs().get(ImpostorSplicer.INSTANCE, key, material, technique, original, false);
        refusal = program.usable() ? null : program.refusal();
        RenderState forced = technique.getForcedRenderState();
        slopeFactor = forLight && forced != null ? forced.getPolyOffsetFactor() : 0;
        if (program.usable()
                && (key & ImpostorSplicer.COLORED) != 0
                && technique.getLightMode() != TechniqueDef.LightMode.Disable
                && (program.outcome() & (NormalSplice.PER_PIXEL | NormalSplice.NOT_NEEDED)) == 0) {
            part.notes.add("has impostors that are lit flatly, as its shader cannot take normals at each pixel");
        }
        return program.shaderOr(original);
    }

    @Override
    public boolean bind(UniformBinder to) {
        try {
            crowd.bind(to);
            to.texture("g_LodestoneCrowdResident", resident);
            to.texture("g_LodestoneImpostorAtlas", atlasTexture);
        } catch (TextureUnitException e) {
            refusal = "its material leaves too few texture units free";
            return false;
        }
        Camera camera = hook.renderManager().getCurrentCamera();
        bindCamera(to, camera);
        lightBatches = 0;
        ImpostorGroup group = atlas.groups.get(part.group);
        to.vector("g_LodestoneImpostorSphere", atlas.centre[0], atlas.centre[1], atlas.centre[2], atlas.radius);
        to.vector("g_LodestoneImpostorCentre", group.centre[0], group.centre[1], group.centre[2], group.depth);
        float winding = part.isMirrored() == (look.culled() == FaceCullMode.Front) ? 1 : -1;
        to.vector("g_LodestoneImpostorExtent", group.radius, group.girth, group.halfHeight, winding);
        to.vector("g_LodestoneImpostorColor", group.color[0], group.color[1], group.color[2], (float) colors.ordinal());
        to.vector("g_LodestoneImpostorAlpha", group.alphas[0], group.alphas[1], group.alphas[2], group.alphas[4]);
        float texels = LocalView.pixelSize(camera) * atlas.tileHeight / 2;
        to.vector("g_LodestoneImpostorMap", group.texCoord[0], group.texCoord[1], texels, 0);
        PartLook.BakedMap map = look.colorMap();
        boolean decoded = map != null && map.isSrgb() && hook.renderer().isLinearizeSrgbImages();
        to.vector("g_LodestoneImpostorTile", (float) atlas.tileHeight, part.group + 1f, decoded ? 1 : 0, 0);
        boolean later = !forLight && hook.renderManager().getForcedTechnique() != null;
        to.vector("g_LodestoneImpostorBias", forLight ? SHADOW_BIAS : 0, later ? LATER_PASS_BIAS : 0, slopeFactor, 0);
        return true;
    }

    @Override
    public void draw(Renderer renderer, UniformBinder uniforms) {
        IndexedMesh quads = hook.service(Quads.class, Quads::new).mesh;
        // The engine culls back faces in every batch of lights after the first, whatever the material says.
        uniforms.vector("g_LodestoneImpostorBatch", lightBatches++ > 0 ? 1 : 0, 0, 0, 0);
        for (int done = 0; done < blocks; done += BLOCKS_A_CALL) {
            int triangles = Math.min(BLOCKS_A_CALL, blocks - done) * CellThinning.BLOCK_TRIANGLES;
            uniforms.vector("g_LodestoneFirstCopy", (float) (firstBlock + done), 0, 0, 0);
            uniforms.resend();
            quads.setCounts(2 * triangles, triangles);
            renderer.renderMesh(quads, 0, 1, null);
        }
    }

    private void bindCamera(UniformBinder to, Camera camera) {
        to.matrix("g_LodestoneView", camera.getViewMatrix());
        to.matrix("g_LodestoneViewProjection", camera.getViewProjectionMatrix());
        to.matrix("g_LodestoneImpostorClip", camera.getViewProjectionMatrix());
        boolean parallel = camera.getProjectionMatrix().m32 == 0;
        Vector3f eye = parallel ? camera.getDirection(direction).negateLocal() : camera.getLocation();
        to.vector("g_LodestoneImpostorEye", eye.x, eye.y, eye.z, parallel ? 0 : 1);
    }

    /**
     * A shadow filter takes each pixel's place from the depth buffer, where a flat quad would lie in its own shadow.
     */
    private static boolean shadowsFromDepth(ViewPort viewer) {
        for (SceneProcessor processor : viewer.getProcessors().getArray()) {
            if (processor instanceof FilterPostProcessor filters
                    && filters.getFilter(AbstractShadowFilter.class) != null) {
                return true;
            }
        }
        return false;
    }
}
