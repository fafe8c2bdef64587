package dev.lodestone.internal.terrain.draw;

import com.jme3.math.Matrix4f;
import com.jme3.renderer.Camera;
import dev.lodestone.internal.math.ErrorAllowance;
import dev.lodestone.internal.render.UniformBinder;

/**
 * Lets a fragment shader find its place on a terrain from {@code gl_FragCoord}, for a material whose own geometry or
 * tessellation stage passes no varying on that it does not know.
 */
final class PixelUnprojection {
    private final Matrix4f toClip = new Matrix4f();

    /** Places come out measured from the view's eye and times its axes. The scale is from the camera's pixels. */
    void bind(UniformBinder to, Camera camera, float scale, Matrix4f world, ErrorAllowance view) {
        Matrix4f projection = camera.getViewProjectionMatrix();
        boolean parallel = camera.getProjectionMatrix().m32 == 0;
        toClip.loadIdentity();
        for (int row = 0; row < 3; row++) {
            // In perspective, w keeps the digits that depth loses.
            int source = row == 2 && !parallel ? 3 : row;
            double atEye = 0;
            for (int column = 0; column < 4; column++) {
                double sum = 0;
                for (int k = 0; k < 4; k++) {
                    sum += (double) projection.get(source, k) * world.get(k, column);
                }
                atEye += column < 3 ? sum * view.eye[column] : sum;
                toClip.set(row, column, (float) (column < 3 ? sum / view.axes[column] : atEye));
            }
        }
        toClip.invertLocal();
        to.matrix("g_LodestoneClipToViewer", toClip);
        to.vector("g_LodestoneParallel", parallel ? 1 : 0, 0, 0, 0);
        float width = camera.getWidth() * scale;
        float height = camera.getHeight() * scale;
        // Cut to whole pixels as the engine does.
        int left = (int) (camera.getViewPortLeft() * width);
        int bottom = (int) (camera.getViewPortBottom() * height);
        int right = (int) (camera.getViewPortRight() * width);
        int top = (int) (camera.getViewPortTop() * height);
        to.vector("g_LodestoneWindow", (float) left, (float) bottom, (float) (right - left), (float) (top - bottom));
    }
}
