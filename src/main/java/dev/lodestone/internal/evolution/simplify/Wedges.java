package dev.lodestone.internal.evolution.simplify;

import dev.lodestone.internal.math.Buckets;
import dev.lodestone.internal.math.RowIds;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The <i>wedges</i> (positions with one set of attributes each) of the source, followed by those that collapses create.
 * When a seam vertex collapses across its seam, the far side has no wedge with its attributes to merge with, so it gets
 * a new one: the position of one source wedge with the normal or the paint of another. That lets flat-shaded faces keep
 * their own normals, while their texture stays in its place.
 */
final class Wedges {
    private static final int ANCHORED = -2;

    private final InputSurface surface;
    private final WeldedMesh mesh;

    final int sourceCount;
    int count;

    /** The source wedge that gives each wedge its position and deformation. */
    int[] positionSource;

    /** The source wedge that gives each wedge its normal and tangents. */
    int[] normalSource;

    /** The source wedge that gives each wedge everything else, such as texture coordinates and colours. */
    int[] paintSource;

    /** The wedge that each wedge merges into, or -1. */
    int[] target;

    /** The collapse that merges each wedge; negative for none. */
    int[] collapse;

    Wedges(InputSurface surface, WeldedMesh mesh) {
        this.surface = surface;
        this.mesh = mesh;
        sourceCount = mesh.wedgeSource.length;
        count = sourceCount;
        positionSource = new int[count];
        Arrays.setAll(positionSource, wedge -> wedge);
        normalSource = positionSource.clone();
        paintSource = positionSource.clone();
        target = RowIds.filled(count, -1);
        collapse = RowIds.filled(count, -1);
    }

    /**
     * Makes room for all that one sweep can create, as the arrays must not move while threads share them. A collapse
     * creates fewer wedges than it removes, so the surplus of wedges over vertices never grows.
     */
    void reserveForSweep() {
        reserve(sourceCount - mesh.vertexCount);
    }

    synchronized int create(int positionOf, int normalOf, int paintOf) {
        positionSource[count] = positionSource[positionOf];
        normalSource[count] = normalSource[normalOf];
        paintSource[count] = paintSource[paintOf];
        target[count] = -1;
        collapse[count] = -1;
        return count++;
    }

    void merge(int wedge, int into, int by) {
        target[wedge] = into;
        collapse[wedge] = by;
    }

    /** A new wedge at the position of another, which nothing will ever move. */
    int createAnchor(int at) {
        reserve(1);
        int anchor = create(at, at, at);
        collapse[anchor] = ANCHORED;
        return anchor;
    }

    /** Call after the last collapse. */
    void finish() {
        int[] vertexOf = new int[count];
        Arrays.setAll(vertexOf, wedge -> mesh.wedgeVertex[positionSource[wedge]]);
        Buckets byVertex = new Buckets(vertexOf, mesh.vertexCount);
        mergeOrphans(vertexOf, byVertex);
        renumber(byVertex.items);
    }

    /** Threads create wedges in any order, except for those of one vertex; so they are numbered by vertex. */
    private void renumber(int[] byVertex) {
        int[] before = IntStream.concat(
                        IntStream.range(0, sourceCount), IntStream.of(byVertex).filter(wedge -> wedge >= sourceCount))
                .toArray();
        int[] after = new int[count];
        for (int wedge = 0; wedge < count; wedge++) {
            after[before[wedge]] = wedge;
        }
        positionSource = picked(positionSource, before);
        normalSource = picked(normalSource, before);
        paintSource = picked(paintSource, before);
        collapse = picked(collapse, before);
        target = picked(target, before);
        Arrays.setAll(target, wedge -> target[wedge] < 0 ? -1 : after[target[wedge]]);
    }

    private static int[] picked(int[] values, int[] indices) {
        return IntStream.of(indices).map(at -> values[at]).toArray();
    }

    private void reserve(int more) {
        if (count + more > positionSource.length) {
            int capacity = count + more + count / 2;
            positionSource = Arrays.copyOf(positionSource, capacity);
            normalSource = Arrays.copyOf(normalSource, capacity);
            paintSource = Arrays.copyOf(paintSource, capacity);
            target = Arrays.copyOf(target, capacity);
            collapse = Arrays.copyOf(collapse, capacity);
        }
    }

    /**
     * Merges each wedge that lost all its faces when another of its vertex that deforms alike is merged. If it stayed
     * behind, removed triangles would open up again.
     */
    private void mergeOrphans(int[] vertexOf, Buckets byVertex) {
        for (int wedge = 0; wedge < count; wedge++) {
            int end = byVertex.start[vertexOf[wedge] + 1];
            for (int i = end - 1; i >= byVertex.start[vertexOf[wedge]] && collapse[wedge] == -1; i--) {
                int sibling = byVertex.items[i];
                if (collapse[sibling] >= 0 && rig(sibling) == rig(wedge)) {
                    merge(wedge, target[sibling], collapse[sibling]);
                }
            }
        }
    }

    int part(int wedge) {
        return surface.part[mesh.wedgeSource[positionSource[wedge]]];
    }

    int rig(int wedge) {
        return surface.rig[mesh.wedgeSource[positionSource[wedge]]];
    }

    int normalId(int wedge) {
        return surface.normalIds[mesh.wedgeSource[normalSource[wedge]]];
    }

    int paintId(int wedge) {
        return surface.paintIds[mesh.wedgeSource[paintSource[wedge]]];
    }
}
