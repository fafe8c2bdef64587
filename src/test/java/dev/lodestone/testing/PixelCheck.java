package dev.lodestone.testing;

import com.jme3.math.Vector3f;
import com.jme3.renderer.Camera;
import com.jme3.scene.Spatial;
import dev.lodestone.testing.PixelReport.Errors;

/** Measures pictures against a full-detail model: error both ways, cracks and flipped faces. */
public final class PixelCheck {
    private static final double PERCENTILE = 0.9999;

    private final Spatial fullDetail;
    private DrawnTriangles source;
    private Camera referenceCamera;
    private Surface reference;

    /**
     * Takes a model with no level of detail, placed and posed like the one to measure. The check
     * draws it on a stage of its own, so it must be in no other scene and must not change later.
     */
    public PixelCheck(Spatial fullDetail) {
        this.fullDetail = fullDetail;
    }

    /**
     * Draws a frame and measures the view.
     *
     * @param allowedError in pixels: how far the outline may move before that counts as a crack
     */
    public PixelReport measure(View view, float allowedError) {
        Surface drawn = Probe.surface(view);
        Surface full = reference(view.camera());
        int reach = (int) Math.ceil(allowedError) + 1;
        int cracks = 0;
        int flipped = 0;
        for (int pixel : drawn.pixels().filter(p -> differs(drawn, full, p)).toArray()) {
            if (looksThrough(drawn, full, pixel, reach)) {
                cracks += full.isAtFrame(pixel, reach) || full.anyNear(pixel, reach, full::isOutline) ? 0 : 1;
            } else if (!full.anyNear(pixel, reach, full::isUnderside)) {
                flipped++;
            }
        }
        DrawnTriangles triangles = drawn.triangles();
        return new PixelReport(
                drawn.drawnPixels(),
                errors(drawn, source.bvh()),
                errors(full, triangles.bvh()),
                cracks,
                flipped,
                triangles.submitted(),
                triangles.live());
    }

    /** Returns what the camera sees of the full-detail model. */
    public Surface reference(Camera camera) {
        if (reference == null || !seesTheSame(camera, referenceCamera)) {
            try (Stage stage = new Stage(camera.getWidth(), camera.getHeight())) {
                // A part just outside the view can still be the surface nearest to a point inside it.
                stage.root().setCullHint(Spatial.CullHint.Never);
                stage.show(fullDetail);
                stage.view().camera().copyFrom(camera);
                reference = Probe.surface(stage.view());
            }
            referenceCamera = camera.clone();
            if (source == null || !source.isSameAs(reference.triangles())) {
                source = reference.triangles();
            }
        }
        if (reference.drawnPixels() == 0) {
            throw new IllegalStateException("The camera sees nothing of '" + fullDetail.getName() + "'");
        }
        return reference;
    }

    private static boolean seesTheSame(Camera first, Camera second) {
        return first.getWidth() == second.getWidth()
                && first.getHeight() == second.getHeight()
                && first.getViewProjectionMatrix().equals(second.getViewProjectionMatrix());
    }

    private static boolean differs(Surface drawn, Surface full, int pixel) {
        return drawn.isDrawn(pixel) ? drawn.isUnderside(pixel) && !full.isUnderside(pixel) : full.isFront(pixel);
    }

    /** An underside far behind the surface is seen through a hole; one at the surface is a flip. */
    private static boolean looksThrough(Surface drawn, Surface full, int pixel, int reach) {
        if (!drawn.isDrawn(pixel) || !full.isDrawn(pixel)) {
            return !drawn.isDrawn(pixel);
        }
        PixelScale scale = full.scale();
        double behind = scale.depth(drawn.point(pixel)) - scale.depth(full.point(pixel));
        return behind > Surface.STEEP * reach * scale.pixelSize(full.point(pixel));
    }

    private static Errors errors(Surface shown, TriangleBvh other) {
        double[] sorted = shown.pixels()
                .parallel()
                .filter(shown::isDrawn)
                .mapToDouble(pixel -> {
                    Vector3f point = shown.point(pixel);
                    return other.distance(point) / shown.scale().pixelSize(point);
                })
                .sorted()
                .toArray();
        if (sorted.length == 0) {
            return new Errors(0, 0);
        }
        int rank = (int) Math.ceil(PERCENTILE * sorted.length);
        return new Errors(sorted[rank - 1], sorted[sorted.length - 1]);
    }
}
