package dev.lodestone.internal.patch.draw;

import dev.lodestone.internal.patch.select.Front;
import dev.lodestone.internal.patch.select.FrontCulling;
import dev.lodestone.internal.patch.select.MapSlots;
import org.jspecify.annotations.Nullable;

/** What one Geometry keeps of one viewport: the faces that its passes draw, and what those were chosen from. */
final class PatchViewList {
    final FrontCulling culled = new FrontCulling();
    final PatchList list = new PatchList();

    /**
     * The last frames in which the control was rendered for the viewport, and in which the Geometry was drawn there.
     */
    long announcedIn = -1;

    long drawnIn = -2;

    /** The last section that any pass has needed since the list was last chosen. */
    int sectionNeeded;

    /** The last section that has been chosen. */
    int lastSection;

    /** The front, for the Geometries that this one leads. */
    @Nullable
    PatchView led;

    /** How many of the culled faces, from the first, have their maps in the cache. */
    int held;

    // What the faces were chosen and listed from.
    private @Nullable Front front;
    private int viewCount;
    private boolean byCones;
    private @Nullable MapSlots slots;
    private int epoch;
    private int batch;

    /** Chooses the faces again if anything that they depend on has changed. */
    void choose(Front now, int part, float[] planes, boolean cones, int section) {
        boolean aimed = culled.keepPlanesCrossing(planes, now);
        if (aimed || front != now || viewCount != now.viewCount || byCones != cones || lastSection != section) {
            culled.select(now, part, cones, section);
            front = now;
            viewCount = now.viewCount;
            byCones = cones;
            lastSection = section;
            slots = null;
        }
    }

    /** Whether the list has all the chosen faces, at the addresses that their maps have now. */
    boolean isListed(MapSlots cache) {
        return isPinned(cache) || (slots == cache && epoch == cache.epoch);
    }

    /** Whether it is listed, and its maps are sure to keep their addresses. */
    boolean isPinned(MapSlots cache) {
        return slots == cache && batch == cache.batch();
    }

    /** Null says that the list is not to be used again. */
    void setListed(@Nullable MapSlots cache) {
        slots = cache;
        epoch = cache == null ? 0 : cache.epoch;
        batch = cache == null ? 0 : cache.batch();
    }

    /**
     * Moves the faces whose maps are held, or can be loaded if that is asked for, to the end of those that are pinned.
     */
    void pin(VideoCache maps, boolean load) {
        for (int i = held; i < culled.count; i++) {
            int face = culled.faces[i];
            if (maps.slots.touch(face, MapSlots.DRAWN) || (load && maps.load(face, MapSlots.DRAWN))) {
                culled.swap(i, held++);
            }
        }
    }
}
