package dev.lodestone.internal.patch.select;

import dev.lodestone.internal.patch.baked.Patches;

/**
 * Walks a {@link Front} a little in each frame, and asks for the displacement maps of its faces and of the coarser and
 * finer faces next to them in the hierarchy. A map's priority falls with its distance from the front, and rises as the
 * error that would call for it comes near.
 */
public final class MapPrefetcher {
    /** The priority that one level of the hierarchy takes off. */
    static final int STEP = 200;

    private static final int IN_FRONT = MapSlots.DRAWN - STEP;
    private static final int LEVELS = 2;
    private static final int FACES_A_FRAME = 256;

    /** Takes the maps that may soon be drawn. */
    public interface Requests {
        /** False once there is no time left in this frame. */
        boolean request(int face, int priority);
    }

    private final Front front;
    private int version = -1;
    private int cursor;
    private int left;

    public MapPrefetcher(Front front) {
        this.front = front;
    }

    /** Does nothing once it has been round a front that has not changed since. */
    public void advance(Requests requests) {
        if (version != front.version) {
            version = front.version;
            left = front.count;
        }
        for (int done = 0; done < FACES_A_FRAME && left > 0; done++, left--) {
            cursor = cursor + 1 >= front.count ? 0 : cursor + 1;
            int face = front.faces[cursor];
            if (!(requests.request(face, IN_FRONT) && below(face, 1, requests) && above(face, 1, requests))) {
                cursor--;
                return;
            }
        }
    }

    private boolean below(int face, int distance, Requests requests) {
        Patches patches = front.patches;
        int split = patches.faces.splitBy[face];
        float urgency = Math.min(1, front.criteria.share(patches.faces, face, front.cap));
        if (split < 0 || !isWorthFetching(urgency, distance)) {
            return true;
        }
        boolean timeLeft = true;
        for (int fine = patches.firstFine[split]; timeLeft && fine < patches.firstFine[split + 1]; fine++) {
            timeLeft = requests.request(fine, priority(distance, urgency)) && below(fine, distance + 1, requests);
        }
        return timeLeft;
    }

    private boolean above(int face, int distance, Requests requests) {
        Patches patches = front.patches;
        int split = patches.madeBy[face];
        if (split < 0 || distance > LEVELS || (distance == 1 && face != patches.firstFine[split])) {
            return true;
        }
        float worst = 1;
        for (int i = patches.coarse.start[split]; i < patches.coarse.start[split + 1]; i++) {
            worst = Math.max(worst, front.criteria.share(patches.faces, patches.coarse.items[i], front.cap));
        }
        boolean timeLeft = true;
        for (int i = patches.coarse.start[split]; timeLeft && i < patches.coarse.start[split + 1]; i++) {
            int coarse = patches.coarse.items[i];
            timeLeft = !isWorthFetching(1 / worst, distance)
                    || (requests.request(coarse, priority(distance, 1 / worst))
                            && above(coarse, distance + 1, requests));
        }
        return timeLeft;
    }

    /** The first level is fetched if the view must change by under four times to need it, the second by under two. */
    private static boolean isWorthFetching(float urgency, int distance) {
        return distance <= LEVELS && urgency > 0.25f * (float) distance;
    }

    private static int priority(int distance, float urgency) {
        return IN_FRONT - distance * STEP + (int) (urgency * STEP) - STEP / 2;
    }
}
