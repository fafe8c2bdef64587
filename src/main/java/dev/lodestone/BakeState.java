package dev.lodestone;

/** How far a control has come with its background work. Something valid is drawn in every state. */
public enum BakeState {
    BAKING,
    READY,
    CANCELLED,
    /** Nothing under the control could be baked; {@link LodStats#notes} says why. */
    FAILED
}
