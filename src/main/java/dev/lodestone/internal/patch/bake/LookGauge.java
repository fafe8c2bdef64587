package dev.lodestone.internal.patch.bake;

import dev.lodestone.internal.patch.Channel;
import dev.lodestone.internal.patch.Tile;
import dev.lodestone.internal.simplify.Vectors;

/** Turns what a patch gets wrong about colours and textures into a length, so that it counts beside the distance. */
final class LookGauge {
    /** A texture that has slid shows less than an outline that has moved. */
    private static final float SLIDE_WEIGHT = 0.7f;

    private final Scan scan;
    private final Looks looks;
    private final float[] lengthPerUnit;
    private float size;

    LookGauge(Plan plan) {
        scan = plan.scan();
        looks = plan.looks();
        lengthPerUnit = new float[looks.values.length];
    }

    /** Turns to a patch; false if there is nothing to measure. */
    boolean begin(Patch patch, Prism prism) {
        size = (float) Math.sqrt(Vectors.length(prism.normal(0), prism.normal(1), prism.normal(2)));
        for (int channel = 0; channel < lengthPerUnit.length; channel++) {
            float lengths = 0;
            float units = 0;
            for (int corner = 0;
                    corner < 3 && looks.channels.get(channel).kind().isTexCoord();
                    corner++) {
                int next = (corner + 1) % 3;
                int from = scan.mesh.wedgeSource[patch.wedges[corner]] * 2;
                int to = scan.mesh.wedgeSource[patch.wedges[next]] * 2;
                float[] values = looks.values[channel];
                lengths += scan.mesh.distance(patch.corners[corner], patch.corners[next]);
                units += Vectors.length(values[from] - values[to], values[from + 1] - values[to + 1], 0);
            }
            lengthPerUnit[channel] = units > 0 ? lengths / units : 0;
        }
        return looks.isPainted();
    }

    /** Of the vertex's wedges, the one that the patch comes closest to; none is worse than a triangle is wide. */
    float error(Patch patch, int vertex, TilePoint at, int cap) {
        int[] shown = Tile.stitched(patch.shape, cap);
        float width = size / (float) (1 << cap);
        float least = width;
        int last = -1;
        for (int i = scan.cornersOfVertex.start[vertex]; i < scan.cornersOfVertex.start[vertex + 1]; i++) {
            int corner = scan.cornersOfVertex.items[i];
            if (scan.mesh.cornerWedge[corner] != last) {
                last = scan.mesh.cornerWedge[corner];
                least = Math.min(least, error(patch, scan.source(corner), shown, at, width));
            }
        }
        return least * SLIDE_WEIGHT;
    }

    private float error(Patch patch, int source, int[] shown, TilePoint at, float width) {
        float worst = 0;
        for (int index = 0; index < lengthPerUnit.length; index++) {
            Channel channel = looks.channels.get(index);
            int[] words = patch.words[index];
            float squared = 0;
            for (int i = 0; i < channel.kind().size && channel.kind() != Channel.Kind.TANGENT; i++) {
                float drawn = at.blend(
                        channel.unpack(words[shown[at.a]], i),
                        channel.unpack(words[shown[at.b]], i),
                        channel.unpack(words[shown[at.c]], i));
                float miss = drawn - looks.values[index][source * channel.kind().size + i];
                squared += miss * miss;
            }
            // A colour that is wholly wrong over a triangle is like a border between two that has moved across it.
            float scale = channel.kind().isTexCoord() ? lengthPerUnit[index] : width;
            worst = Math.max(worst, (float) Math.sqrt(squared) * scale);
        }
        return worst;
    }
}
