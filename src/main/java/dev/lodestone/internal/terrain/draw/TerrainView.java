package dev.lodestone.internal.terrain.draw;

import com.jme3.renderer.ViewPort;
import dev.lodestone.internal.math.ErrorAllowance;
import dev.lodestone.internal.render.LocalView;
import dev.lodestone.internal.terrain.bintree.TerrainPiece;
import dev.lodestone.internal.terrain.field.EdgeProfile;
import dev.lodestone.internal.terrain.horizon.PlacedGround;
import java.lang.ref.WeakReference;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** The detail of one terrain in one viewport. */
abstract class TerrainView {
    final ErrorAllowance detail = new ErrorAllowance();

    /** How narrow a hole may be before it closes. */
    final ErrorAllowance holeDetail = new ErrorAllowance();

    final NormalPages normalPages = new NormalPages();

    /** How many times the requested error is allowed, because there is no room for more detail. */
    float coarsening = 1;

    /** Which of the pieces in view were hidden, how many were tested, and the version of the horizon then. */
    final BitSet hiddenPieces = new BitSet();

    int testedPieces;
    long hiddenBy;

    /** How its vertices read the field. */
    FieldSampling vertexSampling = FieldSampling.NONE;

    /** The frame in which it has been updated ahead of its first pass, or -1. */
    long preparedIn = -1;

    boolean settled;
    int framesUnseen;

    /** Null until the terrain has a seam to close. */
    @Nullable
    SeamStrips strips;

    /** The terrain's edges, by side, as neighbours last asked for them. */
    final EdgeProfile[] edges = {new EdgeProfile(), new EdgeProfile(), new EdgeProfile(), new EdgeProfile()};

    /** The stamp of the hook at which each was traced. */
    final long[] edgeStamps = new long[edges.length];

    private final WeakReference<ViewPort> viewPort;
    private @Nullable PageTableTexture pageTable;

    TerrainView(ViewPort viewPort) {
        this.viewPort = new WeakReference<>(viewPort);
    }

    @Nullable
    ViewPort viewPort() {
        return viewPort.get();
    }

    /** For endless ground. */
    PageTableTexture pageTable() {
        pageTable = pageTable == null ? new PageTableTexture() : pageTable;
        return pageTable;
    }

    /** The surface that it draws now, for a horizon; null while that cannot be told. */
    abstract @Nullable PlacedGround ground();

    /** Whether a piece is sure to be drawn within its boxes. */
    boolean isWithinBoxes(TerrainPiece piece) {
        return true;
    }

    /** An error of zero cannot be scaled up, so a view that lacks room starts from a small one. */
    float coarsened(float pixelError) {
        return coarsening > 1 ? Math.max(pixelError, 0.05f) * coarsening : pixelError;
    }

    /** Sets the detail to that of a camera and an error in pixels. */
    void look(LocalView seen, float pixels) {
        allow(detail, seen, pixels);
    }

    /** Holes cost no triangles and close only so as not to flicker, so a larger error than a pixel leaves them open. */
    void lookAtHoles(LocalView seen, float pixels) {
        allow(holeDetail, seen, Math.min(pixels, 1));
    }

    private static void allow(ErrorAllowance detail, LocalView seen, float pixels) {
        System.arraycopy(seen.eye, 0, detail.eye, 0, 3);
        System.arraycopy(seen.axes, 0, detail.axes, 0, 3);
        detail.perDistance = pixels * seen.pixelPerDistance;
        detail.least = pixels * seen.leastPixel;
        detail.reach = seen.reach;
    }

    /** Gives back whatever it holds on the GPU. */
    void release() {
        releaseStrips();
        if (pageTable != null) {
            pageTable.release();
        }
    }

    final void releaseStrips() {
        if (strips != null) {
            strips.mesh.release();
            strips = null;
        }
    }
}
