package dev.lodestone.testing;

import com.jme3.math.Vector3f;
import com.jme3.renderer.Camera;

/** Turns world distances into pixels at the centre of the screen, for a camera as it is now. */
public final class PixelScale {
    private final Vector3f eye;
    private final Vector3f direction;
    private final boolean parallel;
    private final double pixelsPerUnit;

    /** Copies what it needs of the camera. */
    public PixelScale(Camera camera) {
        eye = camera.getLocation().clone();
        direction = camera.getDirection();
        parallel = camera.isParallelProjection();
        double height = camera.getHeight() * (camera.getViewPortTop() - camera.getViewPortBottom());
        double onNearPlane = height / (camera.getFrustumTop() - camera.getFrustumBottom());
        pixelsPerUnit = parallel ? onNearPlane : onNearPlane * camera.getFrustumNear();
    }

    /** Returns the size of a pixel at the point, in world units. */
    public double pixelSize(Vector3f point) {
        return (parallel ? 1 : point.distance(eye)) / pixelsPerUnit;
    }

    /** Returns how far along its line of sight the point lies, in world units. */
    double depth(Vector3f point) {
        return parallel ? point.subtract(eye).dot(direction) : point.distance(eye);
    }
}
