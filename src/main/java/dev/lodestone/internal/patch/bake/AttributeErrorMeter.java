package dev.lodestone.internal.patch.bake;

import dev.lodestone.internal.math.Vectors;
import dev.lodestone.internal.patch.baked.GenericTile;
import dev.lodestone.internal.patch.baked.PatchChannel;
import dev.lodestone.internal.patch.baked.SamplePacking;

/**
 * Turns what a patch gets wrong about normals, colours and textures into a length, so that it counts beside the
 * distance.
 */
final class AttributeErrorMeter {
    /** A texture that has slid shows less than an outline that has moved. */
    private static final float SLIDE_WEIGHT = 0.7f;

    /** A triangle whose normal is off by a tenth of a radian may be some 60 pixels wide at an error of one. */
    private static final float SHADING_WEIGHT = 0.15f;

    private final float[] normals = new float[GenericTile.samples(GenericTile.MOST_LEVEL) * 3];
    private final float[] wanted = new float[3];
    private final SourceSurface surface;
    private final AttributeSampler attributes;
    private final float[] lengthPerUnit;
    private float size;

    AttributeErrorMeter(SamplingContext context) {
        surface = context.surface();
        attributes = context.attributes();
        lengthPerUnit = new float[attributes.values.length];
    }

    void begin(PatchDraft patch, Prism prism) {
        for (int sample = 0; sample < patch.normals.length; sample++) {
            SamplePacking.unpackNormal(patch.normals[sample], normals, sample * 3);
        }
        size = (float) Math.sqrt(Vectors.length(prism.normal(0), prism.normal(1), prism.normal(2)));
        for (int channel = 0; channel < lengthPerUnit.length; channel++) {
            float lengths = 0;
            float units = 0;
            for (int corner = 0;
                    corner < 3 && attributes.channels.get(channel).kind().isTexCoord();
                    corner++) {
                int next = (corner + 1) % 3;
                int from = surface.mesh.wedgeSource[patch.wedges[corner]] * 2;
                int to = surface.mesh.wedgeSource[patch.wedges[next]] * 2;
                float[] values = attributes.values[channel];
                lengths += surface.mesh.distance(patch.corners[corner], patch.corners[next]);
                units += Vectors.length(values[from] - values[to], values[from + 1] - values[to + 1], 0);
            }
            lengthPerUnit[channel] = units > 0 ? lengths / units : 0;
        }
    }

    /** Selects the source vertex that {@link #error} is then asked about. */
    void beginVertex(int vertex) {
        int source = surface.source(surface.cornersOfVertex.items[surface.cornersOfVertex.start[vertex]]);
        System.arraycopy(attributes.normals, source * 3, wanted, 0, 3);
    }

    /**
     * The error at a vertex when the tile is drawn at level {@code cap}, from the given samples. Shading is not counted
     * on a crease, which has no single normal.
     */
    float error(PatchDraft patch, int vertex, int[] drawnSamples, TilePoint at, int cap) {
        float width = size / (float) (1 << cap);
        float squared = 0;
        for (int axis = 0; axis < 3 && !attributes.creased[vertex]; axis++) {
            float miss = wanted[axis]
                    - at.blend(
                            normals[drawnSamples[at.a] * 3 + axis],
                            normals[drawnSamples[at.b] * 3 + axis],
                            normals[drawnSamples[at.c] * 3 + axis]);
            squared += miss * miss;
        }
        float shading = (float) Math.sqrt(squared) * width * SHADING_WEIGHT;
        return attributes.hasChannels()
                ? Math.max(shading, channelError(patch, vertex, drawnSamples, at, width))
                : shading;
    }

    /** The least error over the vertex's wedges (its sets of attributes), and at most the width of a triangle. */
    private float channelError(PatchDraft patch, int vertex, int[] drawnSamples, TilePoint at, float width) {
        float least = width;
        int last = -1;
        for (int i = surface.cornersOfVertex.start[vertex]; i < surface.cornersOfVertex.start[vertex + 1]; i++) {
            int corner = surface.cornersOfVertex.items[i];
            if (surface.mesh.cornerWedge[corner] != last) {
                last = surface.mesh.cornerWedge[corner];
                least = Math.min(least, wedgeError(patch, surface.source(corner), drawnSamples, at, width));
            }
        }
        return least * SLIDE_WEIGHT;
    }

    private float wedgeError(PatchDraft patch, int source, int[] drawnSamples, TilePoint at, float width) {
        float worst = 0;
        for (int index = 0; index < lengthPerUnit.length; index++) {
            PatchChannel channel = attributes.channels.get(index);
            int[] words = patch.words[index];
            float squared = 0;
            for (int i = 0; i < channel.kind().size && channel.kind() != PatchChannel.Kind.TANGENT; i++) {
                float drawn = at.blend(
                        channel.unpack(words[drawnSamples[at.a]], i),
                        channel.unpack(words[drawnSamples[at.b]], i),
                        channel.unpack(words[drawnSamples[at.c]], i));
                float miss = drawn - attributes.values[index][source * channel.kind().size + i];
                squared += miss * miss;
            }
            // A colour that is wholly wrong over a triangle is like a border between two that has moved across it.
            float scale = channel.kind().isTexCoord() ? lengthPerUnit[index] : width;
            worst = Math.max(worst, (float) Math.sqrt(squared) * scale);
        }
        return worst;
    }
}
