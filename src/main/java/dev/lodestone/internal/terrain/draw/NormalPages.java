package dev.lodestone.internal.terrain.draw;

import com.jme3.math.FastMath;
import dev.lodestone.internal.render.LocalView;
import dev.lodestone.internal.render.UniformBinder;
import dev.lodestone.internal.terrain.bintree.BintreeField;
import dev.lodestone.internal.terrain.field.PagePyramid;
import dev.lodestone.internal.terrain.paging.PageCache;

/**
 * The pages round an eye from which shaders take the normals of a paged field. Each level reaches the same number of
 * its own samples, so that one of them covers about a pixel at any distance, or a few where the field is large.
 */
final class NormalPages {

    private static final float LEAST_RADIUS = 64;

    /** Any field gets this much if the view has a use for it, whatever the pages come to. */
    private static final float GRANTED_RADIUS = 384;

    /** Beyond that, the radius grows only while all levels together take about this many pages, of 32 KiB. */
    private static final int AFFORDABLE_PAGES = 1536;

    /** Pages are read this much further out than shaders use them. */
    private static final float READ_AHEAD = 1.125f;

    // All in samples.
    private float x;
    private float z;
    private float above;
    private float radius = LEAST_RADIUS;

    void look(LocalView seen, BintreeField ground, PageCache pages) {
        x = seen.eye[0] / ground.cellX + ground.lastX / 2f;
        z = seen.eye[2] / ground.cellZ + ground.lastZ / 2f;
        radius = FastMath.clamp(1 / seen.pixelPerDistance, LEAST_RADIUS, mostRadius(ground));
        float under = pages.heightNear(
                FastMath.clamp(x, 0, (float) ground.lastX), FastMath.clamp(z, 0, (float) ground.lastZ));
        float cell = Math.max(seen.axes[0] * ground.cellX, seen.axes[2] * ground.cellZ);
        above = seen.pixelPerDistance > 0 && cell > 0 ? Math.abs(seen.eye[1] - under) * seen.axes[1] / cell : 0;
    }

    private static float mostRadius(BintreeField ground) {
        int levels = Math.max(1, Math.getExponent(Math.max(ground.lastX, ground.lastZ) / GRANTED_RADIUS));
        float pagesOut = FastMath.sqrt(AFFORDABLE_PAGES / (FastMath.PI * levels));
        return Math.max(GRANTED_RADIUS, pagesOut * (1 << PagePyramid.SAMPLE_SHIFT) / READ_AHEAD);
    }

    /** Returns whether its pages are all there. */
    boolean require(PageCache pages) {
        return pages.requireAround(x, z, above, radius * READ_AHEAD);
    }

    void bind(UniformBinder to) {
        to.vector("g_LodestoneHalo", x, z, above, 1 / radius);
    }
}
