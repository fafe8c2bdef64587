package dev.lodestone;

import com.jme3.scene.control.AbstractControl;

/**
 * A control that draws its spatial with few triangles, within an error given in pixels. Like the scene graph itself, it
 * belongs to the render thread once attached. Subclasses outside this library are not supported.
 */
public abstract class LodestoneControl extends AbstractControl {
    protected LodestoneControl() {}

    /** The error allowed, in pixels at the centre of the viewport. The default is 1. */
    public abstract float getPixelError();

    /**
     * Sets the error allowed, from the next frame on.
     *
     * @param pixels finite and not negative; 0 draws full detail
     */
    public abstract void setPixelError(float pixels);

    /** Whether all the work for the last view drawn is done and drawn, so that the next frame would be the same. */
    public abstract boolean isSettled();

    /** A live view of what the control is doing. The same object comes back every time. */
    public abstract LodStats getStats();
}
