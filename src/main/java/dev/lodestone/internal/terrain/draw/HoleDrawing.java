package dev.lodestone.internal.terrain.draw;

import com.jme3.material.Material;
import com.jme3.renderer.Camera;
import com.jme3.renderer.RendererException;
import com.jme3.renderer.TextureUnitException;
import com.jme3.renderer.ViewPort;
import dev.lodestone.internal.render.UniformBinder;
import dev.lodestone.internal.render.shader.SplicedProgram;
import dev.lodestone.internal.terrain.bintree.TerrainPiece;
import dev.lodestone.internal.terrain.field.GroundSnapshot;
import dev.lodestone.internal.terrain.field.Holes;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What a pass needs to leave a terrain's holes out. It sorts the pieces into those without a hole and those with some.
 * Only the latter are drawn by a program that discards, since a GPU cannot write depth early for such a one; pieces
 * that are all holes are not drawn.
 */
@SuppressWarnings("ReferenceEquality") // Materials and programs are told apart by identity.
final class HoleDrawing {
    private static final String CLOSED = "is drawn with its holes closed: ";

    /** In the order in which they were given. */
    final List<TerrainPiece> whole = new ArrayList<>();

    final List<TerrainPiece> cut = new ArrayList<>();

    private final TerrainContext context;
    private final PixelUnprojection unprojection = new PixelUnprojection();

    /** Null while the terrain has no holes. */
    private @Nullable GpuHoles gpu;

    /** The material that has left no texture unit for the holes. */
    private @Nullable Material withoutUnit;

    // So that a complaint is not put into words again in every frame.
    private @Nullable SplicedProgram lastRefused;
    private @Nullable Material lastRefusedFor;

    HoleDrawing(TerrainContext context) {
        this.context = context;
    }

    /** Returns false, and sorts nothing, if there are no holes. It may take texture unit 0. */
    boolean sort(List<? extends TerrainPiece> pieces) {
        whole.clear();
        cut.clear();
        Holes holes = upload();
        GroundSnapshot ground = context.live().ground();
        if (holes.isEmpty()) {
            return false;
        }
        for (int i = 0; i < pieces.size(); i++) {
            TerrainPiece piece = pieces.get(i);
            int minX = piece.minCellX - ground.extent.minX();
            int minZ = piece.minCellZ - ground.extent.minZ();
            int maxX = piece.maxCellX - ground.extent.minX();
            int maxZ = piece.maxCellZ - ground.extent.minZ();
            if (!holes.anyIn(minX, minZ, maxX, maxZ)) {
                whole.add(piece);
            } else if (!holes.allIn(minX, minZ, maxX, maxZ)) {
                cut.add(piece);
            }
        }
        return true;
    }

    /** Whether the strips along the terrain's seams have to leave holes out. It may take texture unit 0. */
    boolean reachAnEdge() {
        Holes holes = upload();
        int lastX = holes.columns - 1;
        int lastZ = holes.rows - 1;
        return holes.anyIn(0, 0, lastX, 0)
                || holes.anyIn(0, lastZ, lastX, lastZ)
                || holes.anyIn(0, 0, 0, lastZ)
                || holes.anyIn(lastX, 0, lastX, lastZ);
    }

    /** Returns whether a program that was asked to discard does so, and says why if it does not. */
    boolean accept(SplicedProgram program) {
        Material material = context.surface().getMaterial();
        if (!program.usable() && (program != lastRefused || material != lastRefusedFor)) {
            lastRefused = program;
            lastRefusedFor = material;
            context.notes().warn(CLOSED + program.refusal());
        }
        return program.usable();
    }

    /** False once {@link #bind} has failed for the terrain's material. */
    boolean canBeBound() {
        return withoutUnit != context.surface().getMaterial();
    }

    /** Sets the uniforms of a program that discards; false if that cannot be done. */
    boolean bind(UniformBinder to, TerrainView view, boolean ofStrips, boolean unprojects) {
        // A strip stands upright, but has to close with the holes of the ground beside it.
        to.vector("g_LodestoneLeastFlatness", ofStrips ? 1 : 0, 0, 0, 0);
        Camera camera = context.hook().renderManager().getCurrentCamera();
        if (unprojects && camera != null) {
            ViewPort viewer = view.viewPort();
            float scale = viewer != null && viewer.getCamera() == camera
                    ? context.hook().pixelsPerCameraPixel()
                    : 1;
            unprojection.bind(to, camera, scale, context.surface().getWorldMatrix(), view.holeDetail);
        }
        GroundSnapshot ground = context.live().ground();
        try {
            if (gpu != null) {
                gpu.bind(to, view.holeDetail, ground.cellSizeX, ground.cellSizeZ);
            }
            return true;
        } catch (TextureUnitException | RendererException e) {
            withoutUnit = context.surface().getMaterial();
            context.notes()
                    .warn(CLOSED
                            + (e instanceof RendererException
                                    ? "the driver refuses their texture: " + e.getMessage()
                                    : "its material leaves no texture unit free for them"));
            return false;
        }
    }

    long gpuBytes() {
        return gpu == null ? 0 : gpu.gpuBytes();
    }

    void addNotes(Consumer<String> notes) {
        if (gpu != null && gpu.hasOverflowed()) {
            notes.accept("is drawn with some of its holes closed, as their outlines do not fit the GPU");
        }
    }

    void release() {
        if (gpu != null) {
            gpu.release();
            gpu = null;
        }
    }

    private Holes upload() {
        GroundSnapshot ground = context.live().ground();
        Holes holes = ground.holes();
        if (holes.isEmpty()) {
            release();
        } else {
            gpu = gpu == null ? new GpuHoles(holes, context.hook().renderer()) : gpu;
            gpu.update(holes);
        }
        return holes;
    }
}
