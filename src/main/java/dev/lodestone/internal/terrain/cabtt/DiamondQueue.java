package dev.lodestone.internal.terrain.cabtt;

import java.util.Arrays;

/**
 * Diamonds ordered by how far the eye must have travelled before they are tested again: a binary heap in which any
 * entry can be moved or taken out.
 */
final class DiamondQueue {
    private Diamond[] heap = new Diamond[64];
    private int size;

    boolean hasDue(double travelled) {
        return size > 0 && heap[0].due <= travelled;
    }

    Diamond pop() {
        Diamond first = heap[0];
        remove(first);
        return first;
    }

    /** Adds a diamond, or moves one that is in the queue already. */
    void schedule(Diamond diamond, double due) {
        if (diamond.queued < 0) {
            if (size == heap.length) {
                heap = Arrays.copyOf(heap, size * 2);
            }
            diamond.queued = size++;
        }
        diamond.due = due;
        sift(diamond, diamond.queued);
    }

    void remove(Diamond diamond) {
        int hole = diamond.queued;
        if (hole >= 0) {
            diamond.queued = -1;
            if (hole < --size) {
                sift(heap[size], hole);
            }
        }
    }

    /** Makes everything due. Equal keys are a valid heap, so nothing has to move. */
    void expireAll(double travelled) {
        for (int i = 0; i < size; i++) {
            heap[i].due = travelled;
        }
    }

    private void sift(Diamond diamond, int from) {
        int hole = from;
        while (hole > 0 && heap[(hole - 1) / 2].due > diamond.due) {
            hole = move((hole - 1) / 2, hole);
        }
        for (int child = hole * 2 + 1; child < size; child = hole * 2 + 1) {
            int sooner = child + 1 < size && heap[child + 1].due < heap[child].due ? child + 1 : child;
            if (heap[sooner].due >= diamond.due) {
                break;
            }
            hole = move(sooner, hole);
        }
        heap[hole] = diamond;
        diamond.queued = hole;
    }

    private int move(int from, int to) {
        heap[to] = heap[from];
        heap[to].queued = to;
        return from;
    }
}
