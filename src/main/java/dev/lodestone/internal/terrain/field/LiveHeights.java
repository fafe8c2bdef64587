package dev.lodestone.internal.terrain.field;

/** The heights of one terrain, finite or endless, as its edits have left them. Only the update thread may ask. */
public interface LiveHeights {
    /** The ground now. It is the same object until the next edit. */
    GroundSnapshot ground();

    /** Takes a later version of {@link GroundSnapshot#holes}. */
    void setHoles(Holes edited);
}
