package dev.lodestone.internal.evolution.draw;

import com.jme3.math.Matrix4f;
import com.jme3.math.Vector3f;
import com.jme3.renderer.Camera;
import dev.lodestone.internal.control.ResolvedSettings;
import dev.lodestone.internal.control.Setting;
import dev.lodestone.internal.evolution.select.CopyLevels;
import dev.lodestone.internal.math.ErrorAllowance;
import dev.lodestone.internal.render.LocalView;
import dev.lodestone.internal.render.NormalLookup;
import dev.lodestone.internal.render.UniformBinder;
import org.jspecify.annotations.Nullable;

/**
 * The error that one view allows, in the world, so that it serves any number of copies. {@code CopyVertex.glsllib}
 * takes it into each copy's own space, where it is what a {@link MeshInstance} would have worked out.
 */
public final class CopyDetail {
    public final Vector3f eye = new Vector3f();

    /** The view's morph range, silhouette gain and error for each unit of distance. */
    final ErrorAllowance allowance = new ErrorAllowance();

    private final Vector3f forward = new Vector3f();
    private boolean parallel;
    private boolean floorsEnabled;
    private float pixelError;
    private float leastInWorld;

    /** Above 0 at a uniform level. */
    private float leastInModel;

    /**
     * Takes a view; false if it is meaningless, as with a NaN camera or an empty viewport.
     *
     * @param camera the one that chooses the detail, in every pass
     * @param pixels the pixel error, times any share that {@link NormalLookup#errorShare} asks for
     * @param group null for meshes that have no bake
     */
    public boolean set(Camera camera, ResolvedSettings settings, float pixels, @Nullable BakedMeshGroup group) {
        eye.set(camera.getLocation());
        camera.getDirection(forward);
        parallel = camera.getProjectionMatrix().m32 == 0;
        floorsEnabled = settings.isOn(Setting.FLOORS_ENABLED);
        allowance.morphRange = settings.number(Setting.MORPH_RANGE);
        allowance.silhouette = settings.number(Setting.SILHOUETTE_WEIGHT) * ErrorAllowance.SILHOUETTE_GAIN;
        boolean uniform = settings.isOn(Setting.UNIFORM_LEVEL);
        pixelError = uniform ? 0 : pixels;
        leastInModel = uniform && group != null ? group.levels.errorAt(settings.number(Setting.UNIFORM_LEVEL)) : 0;
        float pixel = LocalView.pixelSize(camera);
        float error = pixel * pixelError / (allowance.overshoot() * (1 + Capture.MOST_DRIFT));
        allowance.perDistance = parallel ? 0 : error;
        leastInWorld = parallel ? error : error * Math.max(0, camera.getFrustumNear());
        return pixel > 0 && Float.isFinite(pixel + leastInWorld + forward.x + eye.lengthSquared());
    }

    /**
     * The level to draw a copy at. For several copies at once, give the least distance and the largest scale among
     * them.
     *
     * @param distance in the world, from the eye to where the copy has {@link CopyLevels#centre}
     * @param scale the length of the longest column of the copy's matrix
     */
    public int levelOf(CopyLevels levels, float distance, float scale) {
        float least = Math.max(leastInModel, leastInWorld / scale);
        return floorsEnabled ? levels.levelAt(distance / scale, allowance.perDistance, least) : 0;
    }

    /** The same for one copy with the given world matrix. */
    public int levelOf(CopyLevels levels, Matrix4f world) {
        float[] centre = levels.centre;
        float x = world.m03 - eye.x + world.m00 * centre[0] + world.m01 * centre[1] + world.m02 * centre[2];
        float y = world.m13 - eye.y + world.m10 * centre[0] + world.m11 * centre[1] + world.m12 * centre[2];
        float z = world.m23 - eye.z + world.m20 * centre[0] + world.m21 * centre[1] + world.m22 * centre[2];
        float first = world.m00 * world.m00 + world.m10 * world.m10 + world.m20 * world.m20;
        float second = world.m01 * world.m01 + world.m11 * world.m11 + world.m21 * world.m21;
        float third = world.m02 * world.m02 + world.m12 * world.m12 + world.m22 * world.m22;
        float scale = (float) Math.sqrt(Math.max(first, Math.max(second, third)));
        return levelOf(levels, (float) Math.sqrt(x * x + y * y + z * z), scale);
    }

    /** The factor by which a matrix scales volumes, negative if it mirrors; 0 if a shader could not invert it. */
    static float volumeOf(Matrix4f world) {
        float volume = world.m00 * (world.m11 * world.m22 - world.m12 * world.m21)
                + world.m01 * (world.m12 * world.m20 - world.m10 * world.m22)
                + world.m02 * (world.m10 * world.m21 - world.m11 * world.m20);
        return Math.abs(volume) > 1e-30f && Float.isFinite(volume + world.m03 + world.m13 + world.m23) ? volume : 0;
    }

    /** How far the triangles may be off, in pixels. */
    float pixelError() {
        return pixelError;
    }

    /** The same as a length in the model, where a uniform level takes the place of the pixel error. */
    float leastInModel() {
        return leastInModel;
    }

    void bind(UniformBinder to, float radius) {
        float sign = parallel ? -1 : 1;
        Vector3f from = parallel ? forward : eye;
        to.vector("g_LodestoneCopyEye", sign * from.x, sign * from.y, sign * from.z, allowance.perDistance);
        float back = parallel ? 2 * radius * MeshInstance.FAR_AWAY : 0;
        to.vector("g_LodestoneCopyError", leastInWorld, leastInModel, back, 0);
    }
}
