package dev.lodestone.internal.math;

import java.util.Arrays;

/** Union-find over the numbers 0 to n-1. A set is named by its lowest member. */
public final class DisjointSets {
    private final int[] parent;

    public DisjointSets(int count) {
        parent = new int[count];
        Arrays.setAll(parent, i -> i);
    }

    /** The connected components of a mesh's vertices. */
    public static DisjointSets connectedBy(int[] triangles, int count) {
        DisjointSets sets = new DisjointSets(count);
        for (int corner = 0; corner < triangles.length; corner += 3) {
            sets.join(triangles[corner], triangles[corner + 1]);
            sets.join(triangles[corner], triangles[corner + 2]);
        }
        return sets;
    }

    public int find(int member) {
        int at = member;
        while (parent[at] != at) {
            parent[at] = parent[parent[at]];
            at = parent[at];
        }
        return at;
    }

    public void join(int a, int b) {
        int first = find(a);
        int second = find(b);
        parent[Math.max(first, second)] = Math.min(first, second);
    }

    /** For each member, the number of its set, counting from 0 without gaps. */
    public int[] numbered() {
        int[] numbers = new int[parent.length];
        int count = 0;
        for (int member = 0; member < parent.length; member++) {
            int root = find(member);
            numbers[member] = root == member ? count++ : numbers[root];
        }
        return numbers;
    }
}
