package dev.lodestone;

import java.util.function.Consumer;
import java.util.function.DoubleConsumer;

/**
 * Has work to do in the background before it can draw within its error. Adding a control to a spatial, or
 * loading it, starts that <i>bake</i>. {@link LodStats#bakeState} tells how far it is. Only
 * this library implements this interface, and may add methods.
 */
public interface Bakeable {
    /** Starts a bake that is due, cancelled or failed. What was finished is kept; unfinished work starts over. */
    void startBake();

    /**
     * Stops waiting for the bake, and starts no other until {@link #startBake}. The work itself stops unless another
     * instance is waiting for it. With nothing baking, this does nothing.
     */
    void cancelBake();

    /**
     * Waits until the bake is ready, has failed or is cancelled. It needs no renderer, so a build tool can call it.
     *
     * @param progress hears on the calling thread how far the bake is, from 0 to 1
     */
    void awaitBake(DoubleConsumer progress) throws InterruptedException;

    /**
     * Calls back once, with the state in which the bake has ended: in the first update, or at the end of the first
     * {@link #awaitBake}, that finds nothing baking. So the callback may change the scene. It is not cloned or saved.
     */
    void whenBaked(Consumer<BakeState> callback);
}
